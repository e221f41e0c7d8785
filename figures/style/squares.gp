# call 'figures/style/squares.gp' ROWS [LEGEND_ROWS [HEADING_LINES]]
# Rows of two square panels of the unit box. `eval square(k)` begins panel k.
#
# LEGEND_ROWS is 1 or 2. With 2, levels.gp and paths.gp offer fuller keys, at the heights `row` and
# `second_row`, and they leave the right end free for the colour bar of shading.gp.
# HEADING_LINES is 1 or 2. With 2, label 103 is a note between the title of a panel and the panel.

rows = int(ARG1)
full_legend = ARGC >= 2 ? int(ARG2) > 1 : 0
heading_note = ARGC >= 3 ? int(ARG3) > 1 : 0
row_pitch = 8.45 + 0.55*heading_note
call 'figures/style/style.gp' 17 (1.2 + 0.8*full_legend + row_pitch*rows)
second_row = row - 0.65/height

set xrange [0:1]
set yrange [0:1]
set xtics 0.25
set ytics 0.25
set cbrange [0:1 < *]
set ylabel norotate offset 2.6, 0
set label 102 at graph 1, 1 right offset 0, 0.7 font ',9' textcolor rgb '#5d6975'
if (heading_note) {
  set label 100 offset 0, 1.65
  set label 101 offset 2.8, 1.65
  set label 102 offset 0, 1.65
  set label 103 at graph 0, 1 left offset 0, 0.6 font ',9' textcolor rgb '#5d6975'
}
square(k) = place(1.45 + 8.15*((k - 1)%2), 1.1 + row_pitch*(rows - (k + 1)/2), 7.05, 7.05).'; '.letter(k).sprintf( \
  "; set xlabel '%s'; set ylabel '%s'", k > 2*rows - 2 ? it('x').'_1' : '', k%2 == 1 ? it('x').'_2' : '')

shading = "with boxes fillstyle solid noborder fillcolor palette fraction 1 title 'larger mean'"
lambda(k) = 'Exponential, mean '.it('λ').'_'.k
set multiplot
