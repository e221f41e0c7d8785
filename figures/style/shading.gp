# call 'figures/style/shading.gp' 'DATA DATA ...'
# Shades the mean on one scale in all panels, from 0 to the largest mean in their tables. Each DATA
# is what stands before mean.csv in the name of a table, such as data/lambda1/ or data/jumps/disc_.
# panels.gp calls it. A figure with a layout of its own calls it after style.gp.

common_shading = 0    # the top of the scale
least_mean = 1e300
do for [shaded_data in ARG1] {
  eval lookup('largest_mean', shaded_data.'mean.csv', 'mean')
  if (largest_mean > common_shading) { common_shading = largest_mean }
  if (STATS_min < least_mean) { least_mean = STATS_min }
}
is_mean_constant = least_mean == common_shading
if (common_shading == 0) { common_shading = 1 }
set cbrange [0:common_shading]

# The shades are deep enough to be read off a bar, and the level sets behind paths darken with them.
set palette defined (0 'white', 1 '#bfd7ec')
set style line 13 linecolor rgb '#8f9dac' linewidth 0.5

# `eval colour_bar(LEFT, BOTTOM, WIDTH, HEIGHT)` adds the scale to the plots that follow, so it
# belongs before the last shaded panel. The lengths are in centimetres.
colour_bar(left, bottom, w, h) = sprintf( \
  "set colorbox %s user origin screen %f, %f size screen %f, %f; ", w > h ? 'horizontal' : 'vertical', \
  left/width, bottom/height, w/width, h/height).sprintf( \
  "set cbtics %g scale 0.3 font ',9.5' offset %s; ", bar_step(common_shading), w > h ? '0, 0.6' : '-0.7, 0').sprintf( \
  "set label 104 'mean %s' at screen %f, %f center", it('μ'), (left + w/2.0)/width, (bottom + h + 0.33)/height)
bar_step(top) = (bar_decade = 10.0**floor(log10(top)), \
  bar_decade*(top < 2*bar_decade ? 0.5 : top < 5*bar_decade ? 1 : 2))

# edge_strokes(DATA, SIDE) is the part of a plot command that follows the image of the mean, in a
# panel that is SIDE centimetres wide. It draws the table of edge_table() over the steps of the
# image, with lines as wide as one of its 200 cells. It is empty if that table is empty or absent,
# because gnuplot would warn about either.
has_rows(file) = system(sprintf("sed -n 2p '%s' 2> /dev/null || true", file)) ne ''
edge_strokes(data, side) = !has_rows(data.'mean_edges.csv') ? '' : sprintf( \
  ", '%smean_edges.csv' using 'x':'y':'dx':'dy':'mean' with vectors nohead linewidth %f linecolor palette", \
  data, side/200.0*72/2.54)
