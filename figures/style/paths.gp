# call 'figures/style/paths.gp' PANEL DATA TITLE
# Optimal curves over geodesics, line sources and level sets, from the tables of a Comparison. The
# curves are those of the modified Algorithm 1, unless the script has set one of these before panels.gp:
#
#     show_printed = 1       Algorithm 1 as printed; every maximiser, dashed; and their distance
#     show_maximisers = 1    the polished maximisers alone
#     show_twins = 1         adds, dashed, the maximisers that the modified algorithm did not follow

call 'figures/style/panel.gp' ARG1 ARG2 ARG3
do for [name in 'n samples eps twins'] { eval lookup(name, ARG2.'geodesics_size.csv', name) }
in_panels = exists('panel_columns')
if (in_panels) {
  eval lookup('spacing', ARG2.'limit_size.csv', 'level_spacing')
  set label 102 sprintf('levels %g apart', spacing)
}

solid = 'curves'
solid_title = sprintf('modified Algorithm 1, %s = %g', it('ε'), eps)
others = exists('show_twins') && twins > 0 ? "ARG2.'twins.csv' using 'x':'y' with lines linestyle 18," : ''
if (exists('show_maximisers')) { solid = 'maximisers'; solid_title = (in_panels ? '' : 'polished ').'maximisers' }
if (exists('show_printed')) {
  solid = 'printed'
  solid_title = 'Algorithm 1 as printed'.(in_panels ? sprintf(', %s = %g', it('ε'), eps) : '')
  others = "ARG2.'maximisers.csv' using 'x':'y' with lines linestyle 19,"
  eval lookup('distance', ARG2.'printed_distance.csv', 'distance')
  has_line = in_panels && heading_note
  set label (has_line ? 103 : 102) sprintf(has_line && !is_narrow ? \
    'largest distance of Algorithm 1 from a maximiser: %.3f' : 'off by %.3f', distance)
}

has_sources = in_panels ? has_rows(ARG2.'sources.csv') : exists('show_sources')
sources = has_sources ? "ARG2.'sources.csv' using 'x':'y' with lines linestyle 16," : ''
plot @mean_layers, \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 13, \
     @sources \
     ARG2.'geodesics.csv' using 'x':'y' with lines linestyle 15, \
     ARG2.solid.'.csv' using 'x':'y' with lines linestyle 14, \
     @others \
     ARG2.'ends.csv' using 'x':'y' with points linestyle 14

eval legend_entry('with lines linestyle 14', solid_title)
eval legend_entry('with lines linestyle 15 linewidth 0.8', \
  sprintf('geodesics of %.0f sample%s, %s = %.0f', samples, samples == 1 ? '' : 's', it('N'), n))
if (others ne '') {
  eval exists('show_printed') ? legend_entry('with lines linestyle 19', 'maximisers') : \
    legend_entry('with lines linestyle 18', 'other maximisers')
}
eval legend_entry('with lines linestyle 13 linewidth 0.8', 'level sets of '.it('U'))
eval legend_entry('with points linestyle 14', 'end point')
if (has_sources) { eval legend_entry('with lines linestyle 16', 'line source') }

# A figure that began with squares.gp ends with `@legend @path_keys`. It shows sources if show_sources is set.
if (in_panels) { exit }
places = exists('show_printed') ? '1.1 8.2 12.3' : exists('show_twins') ? '1.2 8.6 12.6' : '1.6 7.3 11.7'
path_keys = "keyentry with lines linestyle 14 title solid_title at screen entry(word(places, 1)), row, \
  keyentry with lines linestyle 15 linewidth 0.8 title sprintf('%.0f geodesics on %.0f^2', samples, n) at screen entry(word(places, 2)), row, \
  keyentry with lines linestyle 13 linewidth 0.8 title 'levels of '.it('U') at screen entry(word(places, 3)), row"
if (exists('show_printed')) {
  path_keys = path_keys.", keyentry with lines linestyle 19 title 'maximisers' at screen entry(5.4), row"
}
