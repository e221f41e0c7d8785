# The curves of Algorithm 1 and geodesics, as in Figure 5, for mean 1 with a source of 2 on a
# horizontal line. The true maximisers are dashed. A maximiser rises with slope 4 until it meets the
# source, runs along the source, and then rises with slope 4 again. If the direction of the end
# point is steeper than 4, the maximiser does not use the source. When the source lies inside the
# quadrant, the algorithm's curve meets the line further to the right than the maximiser does. Each
# panel gives the algorithm's largest distance from a maximiser. We chose the end points.
show_printed = 1
data(y) = 'data/horizontal_sources/y'.y.'_'
call 'figures/style/panels.gp' 2 2 (data('00'))    # the four media have the same box and mean
source_on(y) = 'Source of 2 on '.it('x').'_2 = '.y

call 'figures/style/paths.gp' 1 (data('00')) (source_on('0'))
call 'figures/style/paths.gp' 2 (data('25')) (source_on('0.25'))
call 'figures/style/paths.gp' 3 (data('50')) (source_on('0.5'))
call 'figures/style/paths.gp' 4 (data('75')) (source_on('0.75'))
call 'figures/style/legend.gp'
