# call 'figures/style/paths.gp' PANEL DATA TITLE
# Optimal curves over geodesics and level sets, from the tables of a Comparison.

eval square(int(ARG1))
set label 101 ARG3
do for [name in 'n samples eps'] { eval lookup(name, ARG2.'geodesics_size.csv', name) }

sources = exists('show_sources') ? "ARG2.'sources.csv' using 'x':'y' with lines linestyle 16," : ''
plot ARG2.'mean.csv' using 'x':'y':'mean' with image, \
     ARG2.'limit.csv' using 'x':'y' with lines linestyle 13, \
     @sources \
     ARG2.'geodesics.csv' using 'x':'y' with lines linestyle 15, \
     ARG2.'curves.csv' using 'x':'y' with lines linestyle 14, \
     ARG2.'ends.csv' using 'x':'y' with points linestyle 14

path_keys = "keyentry with lines linestyle 14 title sprintf('Algorithm 1, %s = %g', it('ε'), eps) at screen entry(2.2), row, \
  keyentry with lines linestyle 15 linewidth 0.8 title sprintf('%.0f geodesics on %.0f^2', samples, n) at screen entry(6.9), row, \
  keyentry with lines linestyle 13 linewidth 0.8 title 'levels of '.it('U') at screen entry(11.7), row"
