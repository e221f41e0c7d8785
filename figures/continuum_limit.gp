# Theorem 1 at work: the largest distance of L/N from U, over points 1/20 apart and averaged over
# samples, with fitted exponents. Bars are two standard errors. The dashed slopes are those of the
# fluctuations along an axis, −1/2, and in the bulk, −2/3.
call 'figures/style/style.gp' 14 9.6
call 'figures/style/loglog.gp'

file = 'data/continuum_limit/distance.csv'
names = 'axis_source q lambda3 lambda1 figure1 lambda2'
array titles = ['source on '.it('x').'_2 = 0', it('q'), it('λ').'_3', it('λ').'_1', 'Figure 1', it('λ').'_2']
of(k, name) = strcol('medium') eq word(names, k) ? column(name) : NaN
array exponents[6]
do for [k = 1:6] { stats [*:*] [*:*] file using (of(k, 'exponent')) nooutput; exponents[k] = STATS_max }

eval place(1.6, 1.1, 8.2, 8.2)
set xrange [80:4000]
set yrange [0.01:1]
set xtics (100, 200, 400, 800, 1600, 3200)
set ytics (0.01, 0.03, 0.1, 0.3, 1)
set format y '%h'
set xlabel it('N')
set ylabel 'sup |'.it('L').'/'.it('N').' − '.it('U').'|'
set errorbars small
set key at graph 1.01, 1 top left spacing 1.5 font ',10'
set label 1 it('N').'^{−1/2}' at 1500, 0.27 left
set label 2 it('N').'^{−2/3}' at 480, 0.026 right

plot sample [n = 400:3200] '+' using (n):(8.6*n**-0.5) with lines linestyle 17, \
     [n = 200:1600] '+' using (n):(2*n**(-2.0/3)) with lines linestyle 17, \
     for [k = 1:6] file using 'n':(of(k, 'fit')) with lines linetype k linewidth 0.7, \
     for [k = 1:6] file using 'n':(of(k, 'distance')):(2*column('stderr')) with yerrorbars linetype k, \
     for [k = 1:6] keyentry with linespoints linetype k title titles[k].':  '.signed(exponents[k])
