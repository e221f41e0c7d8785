# Algorithm 1 as printed, with ε = 0.01 on scheme (S), and geodesics, for mean 1 with a source of 2
# on a horizontal line. The true maximisers are dashed. They join the line and leave it with slope 4,
# and an end point steeper than that has no use for it. The algorithm joins an interior source
# later; each panel gives its largest distance from a maximiser. The end points are ours.
call 'figures/style/squares.gp' 2 2 2
show_printed = 1
show_sources = 1
source_on(y) = 'Source on '.it('x').'_2 = '.y

call 'figures/style/paths.gp' 1 'data/horizontal_sources/y00_' (source_on('0'))
call 'figures/style/paths.gp' 2 'data/horizontal_sources/y25_' (source_on('0.25'))
call 'figures/style/paths.gp' 3 'data/horizontal_sources/y50_' (source_on('0.5'))
call 'figures/style/paths.gp' 4 'data/horizontal_sources/y75_' (source_on('0.75'))
@legend @path_keys, keyentry with lines linestyle 16 title 'source of strength 2' at screen entry(11.4), second_row, \
  keyentry with boxes fillstyle solid noborder fillcolor palette fraction 1 title 'mean '.it('μ').' = 1' at screen entry(14.7), row
