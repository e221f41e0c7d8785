# The curves of Algorithm 1 over the geodesics of independent samples. In (a) to (c) the end point on
# the diagonal has two maximisers: the geodesics split between them, and the algorithm finds one.
# Its twin, from the polished method, is dashed. Unlike the paper, we run Algorithm 1 with additions:
# it reads U bilinearly, lands exactly on axes and straight jumps, and counts the true energy of a step
# near a jump (docs/methods.md has them all). The end points are ours.
call 'figures/style/squares.gp' 2
show_twins = 1

call 'figures/style/paths.gp' 1 'data/lambda1/' (lambda(1))
call 'figures/style/paths.gp' 2 'data/geometric_q/' ('Geometric, parameter '.it('q'))
call 'figures/style/paths.gp' 3 'data/lambda2/' (lambda(2))
call 'figures/style/paths.gp' 4 'data/lambda3/' (lambda(3))
@legend @path_keys, \
  keyentry with lines linestyle 18 title 'its twin' at screen entry(5.5), row, \
  keyentry @shading at screen entry(15.1), row
