# What a jump of the mean does to the best curves. Each panel shows every maximiser to each end point,
# drawn over geodesics and the level sets of U. (a) A curve refracts, like a ray of light, where it
# crosses an oblique jump. (b) A curve runs along a layer of larger mean, unless the direction of its
# end point is too steep. (c) A curve goes around the edge of a disc of smaller mean. Directly behind
# the disc, the two ways around it tie. (d) On a checkerboard, several curves tie.
show_maximisers = 1
call 'figures/style/panels.gp' 2 2 'data/jumps/refraction_ data/jumps/layer_ data/jumps/disc_ data/jumps/checkerboard_'

call 'figures/style/paths.gp' 1 'data/jumps/refraction_' 'Refraction'
call 'figures/style/paths.gp' 2 'data/jumps/layer_' 'Channelling along a layer'
call 'figures/style/paths.gp' 3 'data/jumps/disc_' 'The shadow of a light disc'
call 'figures/style/paths.gp' 4 'data/jumps/checkerboard_' 'A checkerboard'
call 'figures/style/legend.gp'
