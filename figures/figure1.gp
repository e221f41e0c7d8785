# A mean that satisfies the hypotheses (F1) to (F3). The mean is 0 on the set Ω, which lies under the
# decreasing curve Γ. It is Lipschitz on each region Ωᵢ, and it may jump across the increasing curves
# Γᵢ.
call 'figures/style/style.gp' 12.6 12.2
call 'figures/style/shading.gp' 'data/domain/'
set multiplot

eval place(1.1, 1.1, 9.6, 9.6)
set xrange [0:2]
set yrange [0:2]
set xtics 1
set ytics 1
set xlabel it('x').'_1'
set ylabel it('x').'_2' norotate
eval colour_bar(11.4, 1.1, 0.3, 4)

name(text, x, y, colour) = sprintf("set label '%s' at %f, %f center front font ',13' textcolor rgb '%s'", text, x, y, colour)
eval name('Ω', 0.25, 0.25, ink)
eval name('Γ', 0.52, 0.24, vermilion)
eval name('Ω_0', 0.25, 1.78, ink)
eval name('Ω_1', 0.85, 1.5, ink)
eval name('Ω_2', 1.15, 0.88, ink)
eval name('Ω_3', 1.35, 0.35, ink)
eval name('Ω_4', 1.82, 0.22, ink)
eval name('Γ_1', 0.66, 1.67, blue)
eval name('Γ_2', 1.62, 1.69, blue)
eval name('Γ_3', 1.78, 0.94, blue)
eval name('Γ_4', 1.7, 0.39, blue)

plot 'data/domain/mean.csv' using 'x':'y':'mean' with image, \
     'data/domain/interfaces.csv' using 'x':'y' with lines linetype 3 linewidth 1.6, \
     'data/domain/boundary.csv' using 'x':'y' with lines linetype 2 linewidth 2.2

eval legend_entry('with lines linetype 2 linewidth 2.2', 'Γ bounds the set Ω, on which the mean is 0')
eval legend_entry('with lines linetype 3 linewidth 1.6', 'the mean jumps across Γ_{'.it('i').'} and is Lipschitz on each Ω_{'.it('i').'}')
call 'figures/style/legend.gp'
