# One sample of L/N compared with its limit U, in the four media of Section 5.1. The smooth curves
# are level sets of U, computed by scheme (S), and the rough curves are level sets of L/N. The rough
# curves lie a little further from the origin, because at a finite N the average of L/N is below U.
# The paper does not say which levels it draws, so we chose them. The media λ1, q and λ3 do not
# satisfy the hypotheses of Theorem 1. The medium λ2 lacks only the set Ω, and Section 6 of the
# paper says that Ω can be left out.
call 'figures/style/panels.gp' 2 2 'data/lambda1/ data/geometric_q/ data/lambda2/ data/lambda3/'

call 'figures/style/levels.gp' 1 'data/lambda1/' 'coarse' (lambda(1))
call 'figures/style/levels.gp' 2 'data/geometric_q/' 'coarse' ('Geometric, parameter '.it('q'))
call 'figures/style/levels.gp' 3 'data/lambda2/' 'coarse' (lambda(2))
call 'figures/style/levels.gp' 4 'data/lambda3/' 'coarse' (lambda(3))
call 'figures/style/legend.gp'
