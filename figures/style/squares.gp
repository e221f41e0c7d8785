# call 'figures/style/squares.gp' ROWS
# Rows of two square panels of the unit box. `eval square(k)` begins panel k.
# New figures use panels.gp, which takes any number of columns and any box.

rows = int(ARG1)
call 'figures/style/style.gp' 17 (1.2 + 8.45*rows)

set xrange [0:1]
set yrange [0:1]
set xtics 0.25
set ytics 0.25
set cbrange [0:1 < *]
set ylabel norotate offset 2.6, 0
set label 102 at graph 1, 1 right offset 0, 0.7 font ',9' textcolor rgb '#5d6975'
square(k) = place(1.45 + 8.15*((k - 1)%2), 1.1 + 8.45*(rows - (k + 1)/2), 7.05, 7.05).'; '.letter(k).sprintf( \
  "; set xlabel '%s'; set ylabel '%s'", k > 2*rows - 2 ? it('x').'_1' : '', k%2 == 1 ? it('x').'_2' : '')

shading = "with boxes fillstyle solid noborder fillcolor palette fraction 1 title 'larger mean'"
lambda(k) = 'Exponential, mean '.it('λ').'_'.k
set multiplot
