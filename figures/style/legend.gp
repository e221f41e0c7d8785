# call 'figures/style/legend.gp'
# Ends a multiplot with one legend along its top. The legend has the entries that levels.gp and
# paths.gp have added, and any that the script has added with `eval legend_entry(STYLE, TEXT)`.
# They go down the columns, in the fewest rows that fit. After panels.gp, the scale of the shading
# stands at the right end. Lengths are in centimetres.

has_bar = exists('panel_columns') && !is_mean_constant
if (exists('panel_columns') && !has_bar) {
  eval legend_entry('with boxes fillstyle solid noborder fillcolor palette cb least_mean', sprintf('mean %s = %g', it('μ'), least_mean))
}
legend_room = width - (has_bar ? 3.9 : 0.6)

# column_widths[c] is the width of the widest text in column c. A sample of its style takes 0.95 more.
array column_widths[legend_count + 1]
do for [rows_tried = (has_bar ? 2 : 1):legend_count + 2] {
  used_rows = rows_tried
  used_columns = (legend_count + used_rows - 1)/used_rows
  do for [c_ = 1:used_columns] { column_widths[c_] = 0 }
  do for [e_ = 1:legend_count] {
    c_ = (e_ - 1)/used_rows + 1
    if (text_width(legend_texts[e_]) > column_widths[c_]) { column_widths[c_] = text_width(legend_texts[e_]) }
  }
  legend_slack = legend_room - (sum [c_ = 1:used_columns] column_widths[c_] + 0.95)
  if (legend_slack >= 0.3*(used_columns - 1) || used_columns <= 1) { break }
}
if (exists('panel_columns') && used_rows > legend_rows) {
  exit error sprintf('the legend needs legend_rows = %d, before the call of panels.gp', used_rows)
}

# Some of the spare room goes between the columns, and the rest to both sides.
column_gap = legend_slack >= 0.9*(used_columns - 1) || used_columns <= 1 ? 0.9 : legend_slack/(used_columns - 1)
legend_left = 1.2 + (legend_slack - column_gap*(used_columns - 1))/2
entry_x(e) = (legend_left + (sum [c_ = 1:(e - 1)/used_rows] column_widths[c_] + 0.95 + column_gap))/width
entry_y(e) = row - 0.6*((e - 1)%used_rows)/height

legend_plot = "plot [0:1] [0:1] '+' using (2):(2):(0) with points linecolor ".(has_bar ? 'palette' : "'white'")
do for [e_ = 1:legend_count] {
  legend_plot = legend_plot.sprintf(', keyentry %s title legend_texts[%d] at screen %f, %f', \
    legend_styles[e_], e_, entry_x(e_), entry_y(e_))
}

eval place(0, 0, width, height)
unset label; unset arrow; unset object; unset border; unset logscale; unset colorbox; unset grid
unset xtics; unset ytics; unset xlabel; unset ylabel
set key font ',11'
if (has_bar) { eval colour_bar(width - 2.95, height - 1.02, 2.6, 0.28) }
eval legend_plot
