# Exact draws from the polymer measure (1.3) in λ2, at three temperatures, and the geodesics of the
# same environments. When it is hot, entropy holds the paths near the diagonal. As it cools, each
# environment chooses one of the two tied maximisers, and its cloud closes in on its geodesic.
call 'figures/style/squares.gp' 2 2
data = 'data/polymer_paths/'
call 'figures/style/shading.gp' data
do for [name in 'n samples draws'] { eval lookup(name, data.'size.csv', name) }

do for [k = 1:4] {
  name = word('hot warm cold frozen', k)
  eval square(k)
  if (k < 4) { eval lookup('beta', data.name.'_beta.csv', 'beta') }
  set label 101 (k < 4 ? sprintf('Inverse temperature %s = %g', it('β'), beta) : it('β').' = ∞: the geodesics')
  if (k == 4) { @legend_bar }
  plot data.'mean.csv' using 'x':'y':'mean' with image, \
       data.name.'.csv' using 'x':'y' with lines linewidth 0.5 linecolor rgb (k < 4 ? '#c0d55e00' : '#28d55e00'), \
       data.'maximisers.csv' using 'x':'y' with lines linestyle 18
}
@legend keyentry with lines linestyle 15 linewidth 0.8 \
    title sprintf('%.0f polymer paths in each of %.0f environments of mean %s_2, %s = %.0f', draws, samples, it('λ'), it('N'), n) \
    at screen entry(2.2), row, \
  keyentry with lines linestyle 18 title 'maximisers of the limit at '.it('β').' = ∞' at screen entry(2.2), second_row
