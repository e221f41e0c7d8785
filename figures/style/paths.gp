# call 'figures/style/paths.gp' PANEL DATA TITLE
# Optimal curves over geodesics and level sets, from the tables of a Comparison. The curves are
# those of the modified Algorithm 1, unless the script has set one of these:
#
#     show_printed = 1       Algorithm 1 as printed; every maximiser, dashed; and their distance
#     show_maximisers = 1    the polished maximisers alone
#     show_twins = 1         adds, dashed, the maximisers that the modified algorithm did not follow
#
# If squares.gp has made a legend of two rows, each panel also gives the spacing of its level sets.
# If it has made headings of two lines, the second line says in full what the distance is.

eval square(int(ARG1))
set label 101 ARG3
do for [name in 'n samples eps twins'] { eval lookup(name, ARG2.'geodesics_size.csv', name) }

solid = 'curves'
solid_title = sprintf('modified Algorithm 1, %s = %g', it('ε'), eps)
others = exists('show_twins') && twins > 0 ? "ARG2.'twins.csv' using 'x':'y' with lines linestyle 18," : ''
places = exists('show_twins') ? '1.2 8.6 12.6' : '1.6 7.3 11.7'    # to leave room for their entry
if (exists('show_maximisers')) { solid = 'maximisers'; solid_title = 'polished maximisers' }
if (exists('show_printed')) {
  solid = 'printed'
  solid_title = 'Algorithm 1 as printed'
  others = "ARG2.'maximisers.csv' using 'x':'y' with lines linestyle 19,"
  places = '1.1 8.2 12.3'
  eval lookup('distance', ARG2.'printed_distance.csv', 'distance')
  if (exists('heading_note') && heading_note) {
    set label 103 sprintf('largest distance of Algorithm 1 from a maximiser: %.3f', distance)
  } else {
    set label 102 sprintf('off by %.3f', distance)
  }
}
full_keys = exists('full_legend') && full_legend
if (full_keys && (heading_note || !exists('show_printed'))) {
  eval lookup('spacing', ARG2.'limit_size.csv', 'level_spacing')
  set label 102 sprintf('levels %g apart', spacing)
}

sources = exists('show_sources') ? "ARG2.'sources.csv' using 'x':'y' with lines linestyle 16," : ''
edge_layer = exists('common_shading') ? edge_strokes(ARG2, 7.05) : ''
plot ARG2.'mean.csv' using 'x':'y':'mean' with image, \
     @edge_layer \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 13, \
     @sources \
     ARG2.'geodesics.csv' using 'x':'y' with lines linestyle 15, \
     ARG2.solid.'.csv' using 'x':'y' with lines linestyle 14, \
     @others \
     ARG2.'ends.csv' using 'x':'y' with points linestyle 14

path_keys = "keyentry with lines linestyle 14 title solid_title at screen entry(word(places, 1)), row, \
  keyentry with lines linestyle 15 linewidth 0.8 title sprintf('%.0f geodesics on %.0f^2', samples, n) at screen entry(word(places, 2)), row, \
  keyentry with lines linestyle 13 linewidth 0.8 title 'levels of '.it('U') at screen entry(word(places, 3)), row"
if (exists('show_printed')) {
  path_keys = path_keys.", keyentry with lines linestyle 19 title 'maximisers' at screen entry(5.4), row"
}
if (full_keys) {
  if (exists('show_printed')) { solid_title = solid_title.sprintf(', %s = %g', it('ε'), eps) }
  path_keys = "keyentry with lines linestyle 14 title solid_title at screen entry(1.2), row, \
    keyentry with lines linestyle 15 linewidth 0.8 \
      title sprintf('geodesics of %.0f samples, %s = %.0f', samples, it('N'), n) at screen entry(1.2), second_row, \
    keyentry with lines linestyle 13 linewidth 0.8 title 'level sets of '.it('U') at screen entry(7.9), second_row, \
    keyentry with points linestyle 14 title 'end point' at screen entry(exists('show_printed') ? 11.4 : 7.9), row"
  if (exists('show_printed')) {
    path_keys = path_keys.", keyentry with lines linestyle 19 title 'maximisers' at screen entry(7.9), row"
  }
}
