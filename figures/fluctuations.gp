# The fluctuations of the passage time L on N × N exponential weights. (a) A histogram of the rescaled
# passage time χ = (L − 4N)/(2^(4/3) N^(1/3)), compared with the Tracy–Widom density of the GUE. (b)
# The same on a logarithmic axis, which shows that the left tail falls faster than the right tail. The
# bars show two standard errors.
call 'figures/style/style.gp' 17 8.4
histogram = 'data/fluctuations/histogram.csv'
limit = 'data/fluctuations/limit.csv'
eval lookup('n', histogram, 'n')
eval lookup('samples', histogram, 'samples')
bars = "with boxes fillstyle solid border rgb 'white' fillcolor rgb '#f6bd85' linewidth 0.5"
errors = "histogram using 'chi':'density':(2*column('stderr')) with yerrorbars linetype 2 pointtype -1 linewidth 0.8"

set multiplot
set xrange [-5:2.4]
set xlabel it('χ').' = ('.it('L').' − 4'.it('N').') / (2^{4/3}'.it('N').'^{1/3})'
set errorbars small
set tics front

eval place(1.5, 1.3, 6.9, 5.5).'; '.letter(1)
set label 101 'Density of the rescaled passage time '.it('χ')
set yrange [0:0.5]
set ytics 0.1
plot histogram using 'chi':'density':'width' @bars, @errors, limit using 'chi':'density' with lines linetype 1

eval place(9.9, 1.3, 6.9, 5.5).'; '.letter(2)
set label 101 'The same on a logarithmic axis'
set logscale y
set yrange [5e-5:1]
set ytics 10 format '10^{%T}'
replot

eval legend_entry(bars, sprintf('%.0f samples of %s on %s × %s sites, %s = %.0f', samples, it('L'), it('N'), it('N'), it('N'), n))
eval legend_entry('with yerrorbars linetype 2 pointtype -1 linewidth 0.8', '± 2 standard errors')
eval legend_entry('with lines linetype 1', 'Tracy–Widom (GUE)')
call 'figures/style/legend.gp'
