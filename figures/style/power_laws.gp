# call 'figures/style/power_laws.gp' FILE
# A log-log plot of a table from power_law_table(): each series with bars of two standard errors, its
# fitted line, and the slope in the key. Call style.gp first, and set the labels of the axes.

call 'figures/style/loglog.gp'
eval lookup('last_curve', ARG1, 'curve')
law_count = int(last_curve) + 1
array law_titles[law_count]
law_title(name, slope, error) = name.':  slope '.(slope < 0 ? '−' : '').sprintf('%.3f', abs(slope)). \
  (error > 0 ? sprintf(' ± %.3f', error) : '')
stats [*:*] [*:*] ARG1 using (law_titles[int(column('curve')) + 1] = \
  law_title(strcol('name'), column('exponent'), column('exponent_stderr')), column('exponent')) nooutput
if (STATS_mean > 0) { set key top left } else { set key top right }

# Each axis reaches a little beyond the data. Over a short range it has tics at 1, 2 and 5.
stats [*:*] [*:*] ARG1 using 'x':'y' name 'LAW' nooutput
law_axis(axis, low, high, headroom) = sprintf('set %srange [%g:%g]; ', axis, low/1.25, 1.25*high*(high/low)**headroom). \
  (high/low > 300 ? sprintf("set format %s '10^{%%T}'", axis) : \
   sprintf("set format %s '%%h'; set %stics (%g); set for [e_ = %d:%d] for [m_ in '1 2 5'] %stics add (m_*10.0**e_)", \
     axis, axis, 10.0**floor(log10(low)), floor(log10(low)) - 1, ceil(log10(high)) + 1, axis))
eval law_axis('x', LAW_min_x, LAW_max_x, 0)
eval law_axis('y', LAW_min_y, LAW_max_y, 0.06*law_count)
set errorbars small

of_curve(k, name) = column('curve') == k - 1 ? column(name) : NaN
plot for [k_ = 1:law_count] ARG1 using 'x':(of_curve(k_, 'fit')) with lines linetype k_ linewidth 0.7, \
     for [k_ = 1:law_count] ARG1 using 'x':(of_curve(k_, 'y')):(2*column('stderr')) with yerrorbars linetype k_, \
     for [k_ = 1:law_count] keyentry with linespoints linetype k_ title law_titles[k_] noenhanced
