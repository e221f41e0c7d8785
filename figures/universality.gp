# How far the limit shape of other weight distributions is from formula (1.6) with the same μ and σ.
# We plot the ratio (U − μ(1 + α))/(2σ√α) at the point (1, α), which equals 1 if the formula holds.
# U is extrapolated from simulations at two sizes, on the assumption that the bias of L/N is
# proportional to N^(−2/3). For exponential weights the ratio is 1 in every direction, as it must
# be. For the other distributions, a result of Martin that the paper quotes says that the ratio
# tends to 1 as α tends to 0. The picture shows how slowly that happens. The bars show two standard
# errors, plus the amount by which the result would change if the bias were proportional to N^(−1/2)
# or to 1/N instead.
call 'figures/style/style.gp' 15 10

file = 'data/universality/ratios.csv'
names = 'gamma_025 exponential gamma_4 normal uniform bernoulli_50 bernoulli_80'
array titles = ['gamma, shape ¼', 'exponential', 'gamma, shape 4', 'normal', 'uniform', 'Bernoulli(0.5)', 'Bernoulli(0.8)']
array types = [2, 1, 3, 4, 5, 6, 7]
set linetype 7 linecolor rgb sky linewidth 1.1 pointtype 4 pointsize 0.5
of(k) = strcol('law') eq word(names, k) ? column('ratio') : NaN

eval place(1.6, 1.1, 9.2, 8.5)
set logscale x
set yrange [0.47:1.1]
set xrange [0.05:1.2]
set xtics (0.06, 0.12, 0.25, 0.5, 1)
set xlabel 'direction '.it('α').' of the end point (1, '.it('α').')'
set ylabel 'ratio to (1.6):  ('.it('U').' − '.it('μ').'(1 + '.it('α').')) / (2'.it('σ').'√'.it('α').')'
set errorbars small
set key at graph 1.01, 1 top left spacing 1.5 font ',10' title 'law of the weights'
set label 1 it('μ').', '.it('σ').': mean and standard'."\ndeviation of the weights" at graph 1.04, 0.24 font ',9' textcolor rgb '#5d6975'
set label 2 "bars: 2 standard errors, plus\nthe extrapolation error" at graph 1.04, 0.1 font ',9' textcolor rgb '#5d6975'

plot 1 with lines linestyle 17, \
     for [k = 1:7] file using 'aspect':(of(k)):(2*column('stderr') + column('finite_size')) \
       with yerrorlines linetype types[k] title titles[k], \
     keyentry with lines linestyle 17 title 'equal to (1.6)'
