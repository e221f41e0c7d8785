# The constant κ(r) of Section 5.3, which is the inverse of the current of TASEP with one slow bond
# of rate r. (a) The simulated κ lies between the bounds (5.34). It is below both the value 4/r of
# the variational problem and the value of scheme (S). The black curve is the power series of
# Janowsky and Lebowitz, which holds for small r. (b) The excess of κ over 4, on a logarithmic axis.
# Hollow markers are only upper limits, because there the run cannot tell κ from 4. We simulate only
# a band around the diagonal, and add a correction for the sites outside it. That correction may be
# too large. So each bar extends up by two standard errors, and down by two standard errors plus the
# correction.
call 'figures/style/style.gp' 17 9.2
kappa = 'data/slow_bond/kappa.csv'
theory = 'data/slow_bond/theory.csv'
low(shift) = column('kappa') - shift - 2*column('stderr') - column('bias_estimate')
high(shift) = column('kappa') - shift + 2*column('stderr')
resolved(yes, value) = column('resolved') == yes ? value : NaN
bounds = "with filledcurves fillstyle solid noborder fillcolor rgb '#dce8f3'"
variational = 'with lines linetype 3 dashtype (6, 4)'
scheme = 'with linespoints linetype 4 linewidth 0.8'
series = 'with lines linetype 1 linewidth 0.8'
simulated = 'with yerrorbars linetype 2 pointtype 7 pointsize 0.5'

set multiplot
set xrange [0.05:1.03]
set xtics 0.2
set xlabel 'rate '.it('r').' of the slow bond'
set errorbars 1.2
set tics front

eval place(1.2, 1.1, 6.8, 5.9).'; '.letter(1)
set label 101 'The inverse current '.it('κ').'('.it('r').')'
set yrange [3.5:13.5]
plot theory using 'r':'lower_bound':'upper_bound' @bounds, \
     theory using 'r':'variational' @variational, \
     kappa using 'r':'scheme' @scheme, \
     theory using 'r':(column('r') <= 0.5 ? column('series') : NaN) @series, \
     kappa using 'r':'kappa':(low(0)):(high(0)) @simulated

eval place(9.8, 1.1, 6.8, 5.9).'; '.letter(2)
set label 101 it('κ').'('.it('r').') − 4'
set logscale y
floor = 1e-5
set yrange [floor:40]
set format y '10^{%T}'
above(value) = value > floor ? value : floor
set label 1 "not resolved:\nupper limits" at 0.85, 1.2e-4 center front font ',9' textcolor rgb vermilion
plot theory using 'r':(above(column('lower_bound') - 4)):(above(column('upper_bound') - 4)) @bounds, \
     theory using 'r':(above(column('variational') - 4)) @variational, \
     kappa using 'r':(column('r') < 1 ? column('scheme') - 4 : NaN) @scheme, \
     theory using 'r':(column('r') <= 0.5 ? column('series') - 4 : NaN) @series, \
     kappa using 'r':(resolved(1, column('kappa') - 4)):(above(low(4))):(high(4)) @simulated, \
     kappa using 'r':(resolved(0, above(high(4)))):(0):(-0.65*high(4)) with vectors head filled size screen 0.008, 20 fixed linetype 2, \
     kappa using 'r':(resolved(0, above(high(4)))) with points pointtype 7 pointsize 0.5 linecolor rgb 'white', \
     kappa using 'r':(resolved(0, above(high(4)))) with points linetype 2 pointtype 6 pointsize 0.5

eval legend_entry(simulated, 'simulated; bars span ± 2 standard errors and the bias')
eval legend_entry(series, 'series for small '.it('r'))
eval legend_entry("with boxes fillstyle solid noborder fillcolor rgb '#dce8f3'", 'bounds (5.34)')
eval legend_entry(scheme, 'scheme (S)')
eval legend_entry(variational, 'variational value 4/'.it('r'))
call 'figures/style/legend.gp'
