# The same comparison as in Figure 3, with a sample on a finer lattice. The rough level sets of L/N
# lie closer to the smooth level sets of U. We chose the levels, as in Figure 3.
call 'figures/style/panels.gp' 2 2 'data/lambda1/ data/geometric_q/ data/lambda2/ data/lambda3/'

call 'figures/style/levels.gp' 1 'data/lambda1/' 'fine' (lambda(1))
call 'figures/style/levels.gp' 2 'data/geometric_q/' 'fine' ('Geometric, parameter '.it('q'))
call 'figures/style/levels.gp' 3 'data/lambda2/' 'fine' (lambda(2))
call 'figures/style/levels.gp' 4 'data/lambda3/' 'fine' (lambda(3))
call 'figures/style/legend.gp'
