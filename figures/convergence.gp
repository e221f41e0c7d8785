# The error of scheme (S), with the slopes fitted from n = 1000 on. (a) At the point (1, 1) it falls
# like h ln(1/h), and like h^(2/3) behind an interior source. (b) In a constant medium the L¹ error
# follows the same law, and the sup norm tends to √h. Dashed lines show these laws. They are ours: the
# paper gives no rate.
call 'figures/style/style.gp' 17 10.6
call 'figures/style/loglog.gp'

names = 'interior_source axis_source constant q lambda2 lambda1 constant_sup constant_l1'
array titles = ['source on '.it('x').'_2 = ½', 'source on '.it('x').'_2 = 0', 'constant', it('q'), \
  it('λ').'_2', it('λ').'_1', 'sup norm', it('L').'^1 norm']
file(k) = 'data/convergence/'.word(names, k).'.csv'
array slopes[8]
do for [k = 1:8] { eval lookup('slope', file(k), 'slope'); slopes[k] = slope }
series(k) = titles[k].':  '.signed(slopes[k])
reference = '[n = 1000:8000] "+" using (n)'

set multiplot
set xrange [200:20000]
set yrange [2e-5:6e-2]
set xtics (250, 1000, 4000, 16000)
set xlabel it('n').' = 1/'.it('h')
set key bottom left

eval place(1.6, 1.1, 7.1, 8.6).'; '.letter(1)
set label 101 'At (1, 1)'
set ylabel 'error'
set label 1 it('h').'^{2/3}' at 8700, 6e-3 left
plot sample @reference:(2.4*n**(-2.0/3)) with lines linestyle 17, \
     for [k = 1:6] file(k) using 'n':'error' with linespoints linetype k title series(k)

eval place(9.7, 1.1, 7.1, 8.6).'; '.letter(2)
set label 101 'Over the square, in a constant medium'
unset ylabel
set format y ''
set label 1 '(2 − √2)√'.it('h') at 3200, 1.6e-2 left
set label 2 it('h').' ln(1/'.it('h').')' at 3600, 1.9e-3 left
plot sample @reference:((2 - sqrt(2))/sqrt(n)) with lines linestyle 17, \
     @reference:(0.6*log(n)/n) with lines linestyle 17, \
     for [k = 7:8] file(k) using 'n':'error' with linespoints linetype k - 6 title series(k)
