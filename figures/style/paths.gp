# call 'figures/style/paths.gp' PANEL DATA TITLE
# Optimal curves over geodesics and level sets, from the tables of a Comparison. They are
# those of Algorithm 1. `show_twins = 1` adds any other maximiser, dashed, and `show_maximisers = 1`
# draws the polished maximisers instead.

eval square(int(ARG1))
set label 101 ARG3
do for [name in 'n samples eps twins'] { eval lookup(name, ARG2.'geodesics_size.csv', name) }

sources = exists('show_sources') ? "ARG2.'sources.csv' using 'x':'y' with lines linestyle 16," : ''
polished = exists('show_maximisers')
others = exists('show_twins') && twins > 0 ? "ARG2.'twins.csv' using 'x':'y' with lines linestyle 18," : ''
plot ARG2.'mean.csv' using 'x':'y':'mean' with image, \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 13, \
     @sources \
     ARG2.'geodesics.csv' using 'x':'y' with lines linestyle 15, \
     @others \
     ARG2.(polished ? 'maximisers' : 'curves').'.csv' using 'x':'y' with lines linestyle 14, \
     ARG2.'ends.csv' using 'x':'y' with points linestyle 14

places = exists('show_twins') ? '1.2 8.1 12.3' : '2.2 6.9 11.7'    # to leave room for their entry
path_keys = "keyentry with lines linestyle 14 title (polished ? 'polished maximisers' : sprintf('Algorithm 1, %s = %g', it('ε'), eps)) at screen entry(word(places, 1)), row, \
  keyentry with lines linestyle 15 linewidth 0.8 title sprintf('%.0f geodesics on %.0f^2', samples, n) at screen entry(word(places, 2)), row, \
  keyentry with lines linestyle 13 linewidth 0.8 title 'levels of '.it('U') at screen entry(word(places, 3)), row"
