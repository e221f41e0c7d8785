# The curves of Algorithm 1 (black), drawn over the geodesics of independent samples (orange). We run
# the algorithm as the paper prints it, with U from scheme (S). The true maximisers are dashed, and
# each panel gives the algorithm's largest distance from them. In (a) to (c), the end point on the
# diagonal has two maximisers. The geodesics split between the two, and the algorithm finds one of
# them. We chose the end points, because the paper does not list them.
show_printed = 1
call 'figures/style/panels.gp' 2 2 'data/lambda1/ data/geometric_q/ data/lambda2/ data/lambda3/'

call 'figures/style/paths.gp' 1 'data/lambda1/' (lambda(1))
call 'figures/style/paths.gp' 2 'data/geometric_q/' ('Geometric, parameter '.it('q'))
call 'figures/style/paths.gp' 3 'data/lambda2/' (lambda(2))
call 'figures/style/paths.gp' 4 'data/lambda3/' (lambda(3))
call 'figures/style/legend.gp'
