# call 'figures/style/levels.gp' PANEL DATA SAMPLE TITLE
# The level sets of U and of one sample, 'coarse' or 'fine', from the tables of a Comparison.

call 'figures/style/panel.gp' ARG1 ARG2 ARG4
eval lookup('limit_n', ARG2.'limit_size.csv', 'n')
eval lookup('spacing', ARG2.'limit_size.csv', 'level_spacing')
eval lookup('sample_n', ARG2.ARG3.'_size.csv', 'n')
set label 102 sprintf('levels %g apart', spacing)

plot @mean_layers, \
     ARG2.ARG3.'.csv' using 'x':'y' with lines linestyle 12, \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 11

eval legend_entry('with lines linestyle 11 linewidth 1.2', \
  sprintf('level sets of %s, from (S) with %s = 1/%.0f', it('U'), it('h'), limit_n))
eval legend_entry('with lines linestyle 12 linewidth 1.2', \
  sprintf('level sets of %s/%s in one sample, %s = %.0f', it('L'), it('N'), it('N'), sample_n))

# A figure that began with squares.gp ends with `@legend @level_keys`.
if (exists('panel_columns')) { exit }
level_keys = "keyentry with lines linestyle 11 linewidth 1.2 title sprintf('%s from (S) on %.0f^2', it('U'), limit_n) at screen entry(3), row, \
  keyentry with lines linestyle 12 linewidth 1.2 title sprintf('%s/%s, one sample on %.0f^2', it('L'), it('N'), sample_n) at screen entry(7.8), row, \
  keyentry ".shading." at screen entry(13.4), row"
