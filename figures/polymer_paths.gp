# Paths drawn exactly from the polymer measure (1.3) in the medium λ2, at three temperatures. The last
# panel shows the geodesics of the same environments, that is, of the same samples of the weights. At
# a high temperature, entropy keeps the paths near the diagonal. As the temperature falls, each
# environment favours one of the two tied maximisers, and its paths close in on its geodesic.
data = 'data/polymer_paths/'
call 'figures/style/panels.gp' 2 2 data
do for [name in 'n samples draws'] { eval lookup(name, data.'size.csv', name) }

do for [k = 1:4] {
  name = word('hot warm cold frozen', k)
  if (k < 4) { eval lookup('beta', data.name.'_beta.csv', 'beta') }
  call 'figures/style/panel.gp' (k) (data) (k < 4 ? sprintf('Inverse temperature %s = %g', it('β'), beta) : it('β').' = ∞: the geodesics')
  plot data.'mean.csv' using 'x':'y':'mean' with image, \
       data.name.'.csv' using 'x':'y' with lines linewidth 0.5 linecolor rgb (k < 4 ? '#c0d55e00' : '#28d55e00'), \
       data.'maximisers.csv' using 'x':'y' with lines linestyle 18
}
eval legend_entry('with lines linestyle 15 linewidth 0.8', \
  sprintf('%.0f polymer paths in each of %.0f environments of mean %s_2, %s = %.0f', draws, samples, it('λ'), it('N'), n))
eval legend_entry('with lines linestyle 18', 'maximisers of the limit at '.it('β').' = ∞')
call 'figures/style/legend.gp'
