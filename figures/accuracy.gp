# The errors of scheme (S) and of the accurate method, with fitted slopes. The accurate method is of
# second order in a smooth medium. Behind a jump its error depends on where the jump falls between
# nodes. Dashed lines have slopes −1 and −2. The paper's convergence proof covers (S) only.
call 'figures/style/style.gp' 17 7.8
call 'figures/style/loglog.gp'

array titles = [it('λ').'_2 at (1, ½)', it('λ').'_1 at (1, 1)', 'Source on '.it('x').'_2 = ½, at (1, 1)']
file(k, method) = 'data/accuracy/'.word('lambda2 lambda1 source', k).'_'.method.'.csv'

set multiplot
set xrange [180:*]
set autoscale xfixmax
set offsets 0, graph 0.06, 0, 0
set yrange [1e-9:0.1]
set xtics (250, 1000, 4000, 16000)
set xlabel it('n')
set ylabel 'error' offset 0.8, 0
set key bottom left

do for [k = 1:3] {
  eval place(1.6 + 5.2*(k - 1), 1.1, 4.8, 5.8).'; '.letter(k)
  set label 101 titles[k]
  eval lookup('paper', file(k, 'paper'), 'slope')
  eval lookup('accurate', file(k, 'accurate'), 'slope')
  plot for [order = 1:2] file(k, 'paper') using 'n':(order == 1 ? 0.5/column('n') : 0.6/column('n')**2) with lines linestyle 17, \
       file(k, 'paper') using 'n':'error' with linespoints linetype 1 title '(S):  '.signed(paper), \
       file(k, 'accurate') using 'n':'error' with linespoints linetype 2 title 'accurate:  '.signed(accurate)
  unset ylabel
  set format y ''
}
