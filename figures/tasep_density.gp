# The density of TASEP at time 1, started from the step initial condition, for three choices of the
# jump rate. We compute the density in three independent ways. The first uses the gradient of U, by
# equation (1.28). The second solves the conservation law (1.15) with Godunov's scheme. The third
# simulates the particles one by one.
call 'figures/style/style.gp' 17 7.4

array titles = ['Jump rate '.it('c').' = 1', it('c').' = 2 for '.it('s').' ≤ 0, and 1 beyond', it('c').' = 1/'.it('μ').', varying in time']
file(k) = 'data/tasep_density/'.word('constant two_phases smooth', k)
eval lookup('n', file(1).'_particles.csv', 'n')
from_value = "with lines linecolor rgb '#9fd0ee' linewidth 4"
godunov = 'with lines linetype 1 linewidth 0.8'
particles = 'with points linetype 2 pointtype 7 pointsize 0.35'

set multiplot
set xrange [-2.2:1.6]
set yrange [-0.04:1.04]
set xtics 1
set ytics 0.25
set xlabel 'position '.it('s')
set ylabel 'density '.it('ρ').' at time 1' offset 2.2, 0

do for [k = 1:3] {
  eval place(1.45 + 5.25*(k - 1), 1.1, 4.9, 4.7).'; '.letter(k)
  set label 101 titles[k]
  plot file(k).'.csv' using 's':'from_value' @from_value, \
       file(k).'.csv' using 's':'godunov' @godunov, \
       file(k).'_particles.csv' using 's':'density' @particles
  unset ylabel
  set format y ''
}

eval legend_entry(from_value, 'from the gradient of '.it('U'))
eval legend_entry(godunov, 'conservation law')
eval legend_entry(particles, sprintf('particles, %s = %.0f', it('N'), n))
call 'figures/style/legend.gp'
