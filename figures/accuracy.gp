# The errors of dlpp's three methods for computing U, against the grid size n, with fitted slopes.
# The first method is the paper's scheme (S), and the paper's proof of convergence covers only that
# one. The “accurate” method is of second order in a smooth medium, as in (a). If the maximiser
# meets a jump of the mean, that method can be little better than (S), as in (b), (e) and (f). The
# “polished” method optimises the curve itself and has no mesh, so its error is the same for every
# n. The dashed lines have slopes −1 and −2.
call 'figures/style/style.gp' 17 15.4
call 'figures/style/loglog.gp'

array titles = [it('λ').'_2 at (1, ½)', it('λ').'_1 at (1, 1)', 'Source on '.it('x').'_2 = ½', \
  'A heavy layer', 'An oblique jump', 'An empty disc']
file(k, method) = 'data/accuracy/'.word('lambda2 lambda1 source layer oblique disc', k).'_'.method.'.csv'
guide(order, n) = order == 1 ? 0.5/n : 0.6/n**2

set multiplot
set xrange [180:*]
set autoscale xfixmax
set offsets 0, graph 0.2, 0, 0
set yrange [1e-16:1]
set ytics 1e-15, 1e3
eval lookup('last', file(1, 'paper'), 'n')
set xtics 250, 4, last
set ylabel offset 0.8, 0
set key at graph 0, 0.22 bottom left
unset mytics
do for [order = 1:2] {
  set label order it('n').'^{−'.order.'}' at last, guide(order, last) left offset 0.7, -0.1 font ',9.5' textcolor rgb '#5d6975'
}

do for [k = 1:6] {
  eval place(1.7 + 5.15*((k - 1)%3), k > 3 ? 1.1 : 8.6, 4.75, 5.9).'; '.letter(k)
  set label 101 titles[k]
  set xlabel (k > 3 ? 'grid size '.it('n') : '')
  set ylabel (k%3 == 1 ? 'error in '.it('U') : '')
  set format y (k%3 == 1 ? '10^{%T}' : '')
  eval lookup('paper', file(k, 'paper'), 'slope')
  eval lookup('accurate', file(k, 'accurate'), 'slope')
  plot for [order = 1:2] file(k, 'paper') using 'n':(guide(order, column('n'))) with lines linestyle 17, \
       file(k, 'paper') using 'n':'error' with linespoints linetype 1 title '(S):  slope '.signed(paper), \
       file(k, 'accurate') using 'n':'error' with linespoints linetype 2 title 'accurate:  slope '.signed(accurate), \
       file(k, 'polished') using 'n':'error' with lines linetype 3 title 'polished'
}
