# Every polished maximiser, over geodesics and the level sets of U, where the mean jumps. (a) Curves
# refract at an oblique interface. (b) They run along a heavy layer, unless the end is too steep.
# (c) They hug a light disc, and two tie behind its centre. (d) On a checkerboard several ways tie.
show_maximisers = 1
call 'figures/style/panels.gp' 2 2 'data/jumps/refraction_ data/jumps/layer_ data/jumps/disc_ data/jumps/checkerboard_'

call 'figures/style/paths.gp' 1 'data/jumps/refraction_' 'Refraction'
call 'figures/style/paths.gp' 2 'data/jumps/layer_' 'Channelling along a layer'
call 'figures/style/paths.gp' 3 'data/jumps/disc_' 'The shadow of a light disc'
call 'figures/style/paths.gp' 4 'data/jumps/checkerboard_' 'A checkerboard'
call 'figures/style/legend.gp'
