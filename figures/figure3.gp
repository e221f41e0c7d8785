# Level sets of the solution U of scheme (S), smooth, and of one sample of L/N, rough, in the four
# media of Section 5.1. L/N lies below U by a multiple of N^(−2/3), so the rough curves sit outside.
# The paper does not give its levels; these are ours. Only λ2 meets the hypotheses of Theorem 1.
call 'figures/style/panels.gp' 2 2 'data/lambda1/ data/geometric_q/ data/lambda2/ data/lambda3/'

call 'figures/style/levels.gp' 1 'data/lambda1/' 'coarse' (lambda(1))
call 'figures/style/levels.gp' 2 'data/geometric_q/' 'coarse' ('Geometric, parameter '.it('q'))
call 'figures/style/levels.gp' 3 'data/lambda2/' 'coarse' (lambda(2))
call 'figures/style/levels.gp' 4 'data/lambda3/' 'coarse' (lambda(3))
call 'figures/style/legend.gp'
