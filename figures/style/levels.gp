# call 'figures/style/levels.gp' PANEL DATA SAMPLE TITLE
# The level sets of U and of one sample, 'coarse' or 'fine', from the tables of a Comparison.

eval square(int(ARG1))
set label 101 ARG4
eval lookup('limit_n', ARG2.'limit_size.csv', 'n')
eval lookup('spacing', ARG2.'limit_size.csv', 'level_spacing')
eval lookup('sample_n', ARG2.ARG3.'_size.csv', 'n')
set label 102 sprintf('levels %g apart', spacing)

edge_layer = exists('common_shading') ? edge_strokes(ARG2, 7.05) : ''
plot ARG2.'mean.csv' using 'x':'y':'mean' with image, \
     @edge_layer \
     ARG2.ARG3.'.csv' using 'x':'y' with lines linestyle 12, \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 11

level_keys = "keyentry with lines linestyle 11 linewidth 1.2 title sprintf('%s from (S) on %.0f^2', it('U'), limit_n) at screen entry(3), row, \
  keyentry with lines linestyle 12 linewidth 1.2 title sprintf('%s/%s, one sample on %.0f^2', it('L'), it('N'), sample_n) at screen entry(7.8), row, \
  keyentry ".shading." at screen entry(13.4), row"
if (exists('full_legend') && full_legend) {
  level_keys = "keyentry with lines linestyle 11 linewidth 1.2 \
      title sprintf('level sets of the limit %s, from scheme (S) on %.0f^2 cells', it('U'), limit_n) at screen entry(2.2), row, \
    keyentry with lines linestyle 12 linewidth 1.2 \
      title sprintf('level sets of the passage time %s/%s, in one sample with %s = %.0f', it('L'), it('N'), it('N'), sample_n) at screen entry(2.2), second_row"
}
