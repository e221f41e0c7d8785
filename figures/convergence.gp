# The error of scheme (S) against the grid size n = 1/h, with slopes fitted from n = 1000 on. The
# error at a point usually falls like h ln(1/h). It falls like h^(2/3) if the maximiser runs along a
# curved jump, as in Figure 1's medium, or along a source inside the quadrant. In a constant medium,
# the largest error over the square falls like √h. The dashed lines show these three rates. The
# paper gives no rate, so we derived them ourselves.
call 'figures/style/style.gp' 17 18.4
call 'figures/style/loglog.gp'

file(name) = 'data/convergence/'.name.'.csv'
h = it('h')
source_on(y) = 'source on '.it('x').'_2 = '.y
eval lookup('last', file('constant'), 'n')
eval lookup('exact_error', file('axis_source_exact_boundary'), 'error')

array titles = ['The media of Section 5.1, at (1, 1)', 'Jumps that Corollary 6 covers, at a point', \
  'Sources, and the boundary, at (1, 1)', 'Over the whole square']
array names = ['lambda3 q lambda2 lambda1', 'two_phases figure1 band wedge', \
  'interior_source axis_source constant_exact_boundary constant', \
  'constant_steps constant_sup kinked_sup constant_l1']
array keys = [it('λ').'_3', it('q'), it('λ').'_2', it('λ').'_1', \
  'two phases', 'Figure 1', 'slanted band', 'wedge', \
  source_on('½'), source_on('0'), 'no source, with (5.3)', 'no source', \
  'constant, sup for '.it('U^h'), 'constant, sup at nodes', 'kinked, sup at nodes', 'constant, '.it('L').'^1']
array slopes[4]

# Each panel has a dashed line for h ln(1/h), and the last three have one for a power of h too.
array log_heights = [0.17, 0.12, 0.22, 0.22]
array power_heights = [NaN, 1.1, 2.6, 3]
array powers = [0, 2.0/3, 2.0/3, 0.5]
array power_names = ['', h.'^{2/3}', h.'^{2/3}', '√'.h]

set multiplot
set xrange [200:4*last]
set yrange [1e-5:0.3]
set xtics 250, 4, last
set key bottom left

do for [panel = 1:4] {
  is_left = panel%2 == 1
  eval place(is_left ? 1.7 : 9.6, panel > 2 ? 1.1 : 10.0, 7.2, 7.5).'; '.letter(panel)
  set label 101 titles[panel]
  set xlabel (panel > 2 ? 'grid size '.it('n').' = 1/'.h : '')
  set ylabel (is_left ? 'size of the error of (S)' : '') offset 0.8, 0
  set format y (is_left ? '10^{%T}' : '')
  do for [k = 1:4] { eval lookup('slope', file(word(names[panel], k)), 'slope'); slopes[k] = slope }

  unset label 2
  unset label 3
  set label 1 h.' ln(1/'.h.')' at last, log_heights[panel]*log(last)/last left offset 0.6, -0.1 font ',9.5'
  if (panel > 1) {
    set label 2 power_names[panel] at last, power_heights[panel]*last**-powers[panel] left offset 0.6, 0 font ',9.5'
  }
  if (panel == 3) {
    set label 3 "With the boundary condition (5.3), the error\nfor the ".source_on('0').gprintf(' is %.0t × 10^{%T}.', exact_error) \
      at graph 0.97, 0.95 right font ',9.5'
  }
  plot sample [n = 1000:last] '+' using (n):(log_heights[panel]*log(n)/n) with lines linestyle 17, \
       [n = 1000:last] '+' using (n):(panel > 1 ? power_heights[panel]*n**-powers[panel] : 1e-9) with lines linestyle 17, \
       for [k = 1:4] file(word(names[panel], k)) using 'n':'error' with linespoints linetype k \
         title keys[4*(panel - 1) + k].':  slope '.signed(slopes[k])
}
