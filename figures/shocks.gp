# Two media from a paper of Ciech and Georgiou (arXiv:1808.00917). (a) The mean is 4/3 below the
# line x₂ = x₁ − 0.2, and 1 above it. The colour shows the density of particles in the corresponding
# TASEP, computed from the gradient of U. At a point x, this is the density at the position x₁ − x₂
# and the time U(x). The density is exactly 3/4 on the evenly blue region. The straight lower edge
# of that region is the line on which the mean jumps. Its curved left edge is a shock, on which
# every point has two maximisers. (b) The mean is 1 in the grey corner, where (2x₁)^(1/4) +
# (2x₂)^(1/4) < 1. This corner is shaped like a quarter of a four-pointed star, with a thin spike
# along each axis as far as ½. The spikes are so thin that they are hard to see. Elsewhere the mean
# is 1/r, with r ≈ 2.56. For this r, three curves to (1, 1) have the same energy: the diagonal, and
# a route through each spike.
call 'figures/style/style.gp' 18.4 9.9
set multiplot
set xrange [0:1]; set xtics 0.25; set xlabel it('x').'_1'
set yrange [0:1]; set ytics 0.25; set ylabel it('x').'_2' norotate offset 2.6, 0

eval place(1.45, 1.1, 7.05, 7.05); eval letter(1)
set label 101 'A flat piece and a shock'
set palette defined (0 '#b3541e', 0.25 '#eec39a', 0.5 'white', 0.75 '#9cc3e4', 1 '#1f5fa0')
set cbrange [0:1]; set cbtics 0.25 scale 0.3 offset -0.7, 0
set colorbox vertical user origin screen 8.75/width, 1.1/height size screen 0.28/width, 6.4/height
set label 104 it('ρ') at screen 8.89/width, 7.95/height center
plot 'data/shocks/density.csv' using 'x':'y':'density' with image, \
     'data/shocks/shock_routes.csv' using 'x':'y' with lines linestyle 14, \
     'data/shocks/shock.csv' using 'x':'y' with points linestyle 14

eval place(11, 1.1, 7.05, 7.05); eval letter(2)
eval lookup('rate', 'data/shocks/tying_rate.csv', 'rate')
set label 101 sprintf('Three routes tie at %s = %.4f', it('r'), rate)
set palette defined (0 'white', 1 '#b8b8b8'); set cbrange [1/rate:1]
unset colorbox; unset label 104; unset ylabel
plot 'data/shocks/corner_mean.csv' using 'x':'y':'mean' with image, \
     'data/shocks/corner_routes.csv' using 'x':'y' with lines linestyle 14

eval legend_entry('with lines linestyle 14', 'maximisers')
eval legend_entry('with points linestyle 14', 'the shock on '.it('x').'_2 = 1')
eval legend_entry("with boxes fillstyle solid noborder fillcolor rgb '#b8b8b8'", 'mean 1, where the rest has 1/'.it('r'))
call 'figures/style/legend.gp'
