# How fast L/N approaches U as N grows. We take the largest distance between L/N and U over a grid
# of points 1/20 apart, average it over samples, and fit a power of N. (a) Media that Theorem 1
# covers. Most of them have no set Ω, which Section 6 says is not needed. (b) The paper's examples
# that the theorem does not cover. In λ1 and q, we leave out the points at which U jumps. The bars
# show two standard errors. For comparison, the dashed lines show how the fluctuations of L/N
# shrink: like N^(−1/2) on an axis, and like N^(−2/3) in the bulk.
call 'figures/style/style.gp' 17 11.4
call 'figures/style/loglog.gp'
set multiplot
set yrange [0.003:0.3]
set key bottom left
above = 8.6
below = 2.6
show_slopes = 1

eval place(1.6, 1.1, 7.1, 8.6).'; '.letter(1)
set label 101 'Inside the hypotheses of Theorem 1'
set ylabel 'sup |'.it('L').'/'.it('N').' − '.it('U').'| over points 1/20 apart'
array titles = ['source on '.it('x').'_2 = 0', 'band, geometric', 'band', 'Figure 1', it('λ').'_2']
call 'figures/style/distances.gp' 'data/continuum_limit/' 'axis_source geometric_band band figure1 lambda2'

eval place(9.8, 1.1, 6.8, 8.6).'; '.letter(2)
set label 101 'Outside them'
unset ylabel
array titles = [it('λ').'_3', it('q').', off the jump', it('λ').'_1, off the jump']
set label 3 'For '.it('λ').'_1 and '.it('q').', the sup leaves out'."\n".'the points on the jump of '.it('U').'.' \
  at graph 0.04, 0.29 left font ',9.5'
call 'figures/style/distances.gp' 'data/continuum_limit/' 'lambda3 q lambda1'

eval legend_entry('with yerrorbars linetype 1', 'mean over samples ± 2 standard errors')
eval legend_entry('with lines linetype 1 linewidth 0.7', 'fitted power')
eval legend_entry('with lines linestyle 17', 'reference slope')
call 'figures/style/legend.gp'
