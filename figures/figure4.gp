# The comparison of Figure 3 with a sample on a finer lattice: the sample closes in on U.
# As there, the levels are ours.
call 'figures/style/panels.gp' 2 2 'data/lambda1/ data/geometric_q/ data/lambda2/ data/lambda3/'

call 'figures/style/levels.gp' 1 'data/lambda1/' 'fine' (lambda(1))
call 'figures/style/levels.gp' 2 'data/geometric_q/' 'fine' ('Geometric, parameter '.it('q'))
call 'figures/style/levels.gp' 3 'data/lambda2/' 'fine' (lambda(2))
call 'figures/style/levels.gp' 4 'data/lambda3/' 'fine' (lambda(3))
call 'figures/style/legend.gp'
