# call 'figures/style/distances.gp' DATA NAMES
# The distance of L/N from U against N, from the table of experiments/shared/limit.hpp. The caller has set
# the array `titles`, which goes with the names, and the coefficients `above` and `below` of the
# dashed slopes. If it has set `show_slopes = 1`, the key says that its numbers are fitted slopes.

file = ARG1.'distance.csv'
names = ARG2
count = words(names)
of(k, name) = strcol('medium') eq word(names, k) ? column(name) : NaN
array exponents[count]
do for [k = 1:count] { stats [*:*] [*:*] file using (of(k, 'exponent')) nooutput; exponents[k] = STATS_max }

set xrange [480:8000]
set xtics (500, 1000, 2000, 4000)
set ytics (0.003, 0.01, 0.03, 0.1, 0.3, 1)
set format y '%h'
set xlabel it('N')
set errorbars small
set label 1 it('N').'^{−1/2}' at 2500, above/42 left
set label 2 it('N').'^{−2/3}' at 1000, below/125 right

plot sample [n = 1000:6000] '+' using (n):(above*n**-0.5) with lines linestyle 17, \
     [n = 600:2000] '+' using (n):(below*n**(-2.0/3)) with lines linestyle 17, \
     for [k = 1:count] file using 'n':(of(k, 'fit')) with lines linetype k linewidth 0.7, \
     for [k = 1:count] file using 'n':(of(k, 'distance')):(2*column('stderr')) with yerrorbars linetype k, \
     for [k = 1:count] keyentry with linespoints linetype k title titles[k].(exists('show_slopes') ? ':  slope ' : ':  ').signed(exponents[k])
