# call 'figures/style/panel.gp' PANEL DATA TITLE
# Prepares one panel of panels.gp for a plot command: its place, the axes of the box of DATA, and its
# heading. Panels are numbered from 1, along the rows. Labels 102 and 103 are small notes in the heading.
# `plot @mean_layers, ...` then shades the mean under the curves that follow.

mean_file = ARG2.'mean.csv'
mean_layers = "mean_file using 'x':'y':'mean' with image"

# The panels of squares.gp always show the unit box.
if (!exists('panel_columns')) {
  eval square(int(ARG1))
  set label 101 ARG3
  stats [*:*] [*:*] mean_file using 'x':'y' name 'CELLS' nooutput
  if (CELLS_max_x > 1 || CELLS_max_y > 1) {
    printerr 'The box of '.ARG2.' is larger than the unit box that squares.gp shows. panels.gp fits any box.'
  }
  exit
}

panel_number = int(ARG1)
if (panel_number < 1 || panel_number > panel_rows*panel_columns) {
  exit error sprintf('there is no panel %d among the %d by %d of panels.gp', panel_number, panel_rows, panel_columns)
}
panel_row = (panel_number - 1)/panel_columns
panel_column = (panel_number - 1)%panel_columns

call 'figures/style/box.gp' ARG2
panel_width = lesser(cell_width, cell_height/box_shape(box_x, box_y))
panel_height = panel_width*box_shape(box_x, box_y)
eval place((width - panel_columns*column_pitch)/2 + 1.1 + panel_column*column_pitch, \
  1.1 + (panel_rows - 1 - panel_row)*row_pitch + cell_height - panel_height, panel_width, panel_height)

set xrange [0:box_x]
set yrange [0:box_y]
tic_gap = lesser(1.5, greater(panel_width, panel_height)/4.4)
set xtics round_step(box_x*greater(tic_gap, 1)/panel_width)
set ytics round_step(box_y*lesser(tic_gap/panel_height, 0.5))
set xlabel (panel_row == panel_rows - 1 ? it('x').'_1' : '')
set ylabel (panel_column == 0 ? it('x').'_2' : '')

# A single panel needs no letter, and a long title gets smaller type.
if (panel_rows*panel_columns > 1) { eval letter(panel_number) }
title_room = is_narrow ? column_pitch - 1.1 : cell_width - 2.8
set label 101 ARG3 font sprintf(',%.1f', 11*lesser(1, title_room/greater(text_width(ARG3), 1)))
set label 102 ''
set label 103 ''

mean_layers = mean_layers.edge_strokes(ARG2, greater(panel_width, panel_height))
