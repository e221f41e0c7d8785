# Tests of Theorem 1 beyond its hypotheses. Section 6 states without proof that the mean may jump
# across a decreasing curve, as in (a), or across a curve that turns, as in (b). It only conjectures
# the case (c), a horizontal layer, in which U is discontinuous. (d) U jumps at the lower edge of
# the layer, x₂ = ½. For odd N no row of the lattice lies on that edge, so a sample of L/N has its
# jump at the next row, just above the edge. (e) The largest distance between L/N and U falls with N
# in all three media, provided that we leave out the line on which U jumps. The bars show two
# standard errors.
call 'figures/style/style.gp' 17 15.2
set multiplot

set xrange [0:1]
set yrange [0:1]
call 'figures/style/shading.gp' 'data/extensions/falling_ data/extensions/turning_ data/extensions/layer_'
set xtics 0.5
set ytics 0.5
array media = ['falling', 'turning', 'layer']
array headings = ['A falling jump', 'A turning jump', 'A layer']
do for [k = 1:3] {
  eval place(1.6 + 4.85*(k - 1), 10.4, 3.9, 3.9).'; '.letter(k)
  set label 101 headings[k]
  set xlabel it('x').'_1'
  set ylabel (k == 1 ? it('x').'_2' : '')
  if (k == 3) { eval colour_bar(15.85, 10.4, 0.28, 3.2) }
  data = 'data/extensions/'.media[k].'_'
  eval "plot data.'mean.csv' using 'x':'y':'mean' with image".edge_strokes(data, 3.9)
}
unset colorbox
unset label 104

eval place(1.6, 1.1, 6.4, 7.3).'; '.letter(4)
set label 101 'Across the layer’s edge, at '.it('x').'_1 = 1'
set xrange [0.47:0.53]
set yrange [*:*]
set xtics 0.02
set ytics 0.2
set xlabel it('x').'_2'
set ylabel 'passage time '.it('L').'/'.it('N').' and its limit '.it('U')
set key top left
at(size) = column('n') == size ? column('sample') : NaN
plot 'data/extensions/profiles.csv' using 'y':(at(75)) with lines linetype 2 title it('L').'/'.it('N').', '.it('N').' = 75', \
     '' using 'y':(at(375)) with lines linetype 3 title it('L').'/'.it('N').', '.it('N').' = 375', \
     '' using 'y':'value' with lines linetype 1 title it('U')

eval place(9.8, 1.1, 6.8, 7.3).'; '.letter(5)
call 'figures/style/loglog.gp'
set label 101 'The distance from '.it('U')
set ylabel 'sup |'.it('L').'/'.it('N').' − '.it('U').'|, mean ± 2 standard errors'
set yrange [0.002:0.7]
set key bottom left
above = 5.5
below = 2.6
show_slopes = 1
array titles = ['layer', 'falling', 'turning', 'layer, off the jump']
call 'figures/style/distances.gp' 'data/extensions/' 'layer falling turning layer_off_jump'
