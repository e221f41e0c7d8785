# Four square panels of the unit box, for Figures 3 to 6. `eval square(k)` begins panel k.

call 'figures/style/style.gp' 17 18.1

set xrange [0:1]
set yrange [0:1]
set xtics 0.25
set ytics 0.25
set cbrange [0:1]
set ylabel norotate offset 2.6, 0
set label 102 at graph 1, 1 right offset 0, 0.7 font ',9' textcolor rgb '#5d6975'
square(k) = place(1.45 + 8.15*((k - 1)%2), 9.55 - 8.45*((k - 1)/2), 7.05, 7.05).'; '.letter(k).sprintf( \
  "; set xlabel '%s'; set ylabel '%s'", k > 2 ? it('x').'_1' : '', k%2 == 1 ? it('x').'_2' : '')

lambda(k) = 'Exponential, mean '.it('λ').'_'.k
set multiplot
