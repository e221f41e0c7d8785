# Algorithm 1 as printed, on scheme (S), and geodesics, for mean 1 with a source of 2
# on a horizontal line. The true maximisers are dashed. They join the line and leave it with slope 4,
# and an end point steeper than that has no use for it. The algorithm joins an interior source
# later; each panel gives its largest distance from a maximiser. The end points are ours.
show_printed = 1
data(y) = 'data/horizontal_sources/y'.y.'_'
call 'figures/style/panels.gp' 2 2 (data('00'))    # the four media have the same box and mean
source_on(y) = 'Source of 2 on '.it('x').'_2 = '.y

call 'figures/style/paths.gp' 1 (data('00')) (source_on('0'))
call 'figures/style/paths.gp' 2 (data('25')) (source_on('0.25'))
call 'figures/style/paths.gp' 3 (data('50')) (source_on('0.5'))
call 'figures/style/paths.gp' 4 (data('75')) (source_on('0.75'))
call 'figures/style/legend.gp'
