# call 'figures/style/panels.gp' ROWS COLUMNS 'DATA DATA ...'
# Begins a figure whose panels show media. Each DATA is what stands before mean.csv in the name of a
# table, such as data/lambda1/ or data/jumps/disc_. These tables give the shape of the panels, and
# one scale for the shading of the mean.
#
# Draw the panels with levels.gp, paths.gp or panel.gp, and end the figure with legend.gp.
# Lengths are in centimetres. The figure is 17 wide, or wider if it has more than three columns.

panel_rows = int(ARG1)
panel_columns = int(ARG2)
if (ARGC != 3 || panel_rows < 1 || panel_columns < 1 || words(ARG3) < 1) {
  exit error "panels.gp needs the numbers of rows and of columns, and the data, as in: 1 2 'data/ring/'"
}

# A panel has the shape of its box, unless that is too flat or too narrow to read.
lesser(a, b) = a < b ? a : b
greater(a, b) = a > b ? a : b
box_shape(x, y) = lesser(greater(y/x, 0.2), 3)
tallest_shape = 0
do for [panel_data in ARG3] {
  call 'figures/style/box.gp' panel_data
  tallest_shape = greater(tallest_shape, box_shape(box_x, box_y))
}
cell_height = lesser(tallest_shape*(greater(16.3/panel_columns, 5.4) - 1.1), 11)
cell_width = cell_height/tallest_shape
column_pitch = greater(cell_width + 1.1, 5.4)

# A heading has a second line for the distance of paths.gp, or if its note would not fit beside the title.
is_narrow = cell_width < 7
heading_note = is_narrow || exists('show_printed')
row_pitch = cell_height + 1.4 + 0.55*heading_note

# make raises this if the legend needs more rows.
if (!exists('legend_rows')) { legend_rows = 2 }
call 'figures/style/style.gp' (greater(17, 0.7 + panel_columns*column_pitch)) (0.8 + 0.6*legend_rows + panel_rows*row_pitch)
call 'figures/style/shading.gp' ARG3
set ylabel norotate offset 2.6, 0
set label 100 offset 0, 0.7 + 0.95*heading_note
set label 101 offset (panel_rows*panel_columns > 1 ? 2.8 : 0), 0.7 + 0.95*heading_note
do for [note = 102:103] { set label note font ',9' textcolor rgb '#5d6975' }
if (is_narrow) {
  set label 102 at graph 0, 1 left offset 0, 0.6
  set label 103 at graph 1, 1 right offset 0, 0.6
} else {
  set label 102 at graph 1, 1 right offset 0, 0.7 + 0.95*heading_note
  set label 103 at graph 0, 1 left offset 0, 0.6
}

# The least round step that is at least `least`.
round_step(least) = (step_decade = 10.0**floor(log10(least)), step_decade*(least <= step_decade ? 1 : \
  least <= 2*step_decade ? 2 : least <= 2.5*step_decade ? 2.5 : least <= 5*step_decade ? 5 : 10))
lambda(k) = 'Exponential, mean '.it('λ').'_'.k
set multiplot
