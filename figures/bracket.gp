# How dlpp computes a lower and an upper bound on U(1, 1). The method cuts the square into cells. In
# each cell, it bounds the mean from above by a linear function. This bounds what a curve can earn
# in that cell, and these bounds combine into an upper bound on U. The energy of one good curve is a
# lower bound. The method then discards the cells that no maximiser can cross, and splits the others
# further. Panels (a) and (b) shade the cells that remain when the gap between the bounds first
# falls below 10%, 1% and 0.1%. The medium of (a) is λ2. In (b), the mean is 0 on a disc and 1 + (x₁
# + x₂)/4 outside it. Outside the disc the mean is linear already, so the cells can stay large.
# Panel (c) plots the gap against the number of operations, for these two media and for λ1, q and
# λ3. In λ1 and q the mean is constant between straight jumps, so the gap falls very quickly. In λ3
# the diagonal earns 4, and no curve can earn more because the mean is at most 1. So the bounds
# agree at the first step, and λ3 has only one marker.
call 'figures/style/style.gp' 17 16.9

array shades = ['#fbe9c9', '#f3c163', '#d55e00']
array names = ['lambda2', 'disc']
array titles = ['Exponential, mean '.it('λ').'_2', 'An empty disc in a smooth medium']
file(k, table) = 'data/bracket/'.names[k].'_'.table.'.csv'

set multiplot
set xrange [0:1]
set yrange [0:1]
set xtics 0.25
set ytics 0.25
set xlabel it('x').'_1'
do for [k = 1:2] {
  eval place(1.45 + 8.15*(k - 1), 7.6, 7.05, 7.05).'; '.letter(k)
  set label 101 titles[k]
  set ylabel (k == 1 ? it('x').'_2' : '') norotate offset 2.6, 0
  if (k == 2) { set object 1 circle at 0.5, 0.5 size 0.25 front fillstyle empty border linecolor rgb '#5d6975' dashtype (4, 4) linewidth 0.6 }
  plot for [stage = 1:3] file(k, 'boxes') \
         using (column('stage') == stage ? column('left') : NaN):'bottom':'left':'right':'bottom':'top' \
         with boxxyerror fillcolor rgb shades[stage] fillstyle solid border linecolor rgb (stage == 1 ? '#e3c590' : shades[stage]) linewidth 0.3, \
       file(k, 'maximisers') using 'x':'y' with lines linestyle 14 linewidth 0.7
}

unset object 1
call 'figures/style/loglog.gp'
eval place(1.75, 1.2, 14.9, 4.6).'; '.letter(3)
set label 101 'The gap between the bounds on '.it('U').'(1, 1), against the work'
set xrange [10:1e9]
set yrange [1e-15:20]
set xtics 1e1, 10
set ytics 1e-15, 1e3
set format x '10^{%T}'
unset mytics
set xlabel 'work (a core does about 10^8 units in a second)'
set ylabel 'gap = (upper − lower)/lower' rotate offset 0.8, 0
set key at graph 0.98, 0.04 bottom right
plot 'data/bracket/disc_gap.csv' using 'work':'gap' with linespoints linetype 2 title 'disc', \
     'data/bracket/lambda2_gap.csv' using 'work':'gap' with linespoints linetype 1 title it('λ').'_2', \
     'data/bracket/lambda1_gap.csv' using 'work':'gap' with linespoints linetype 3 pointtype 6 pointsize 0.9 title it('λ').'_1', \
     'data/bracket/q_gap.csv' using 'work':'gap' with linespoints linetype 4 title it('q'), \
     'data/bracket/lambda3_gap.csv' using 'work':'gap' with points linetype 5 title it('λ').'_3'

swatch(stage) = sprintf('with boxes fillstyle solid noborder fillcolor rgb shades[%d]', stage)
eval legend_entry(swatch(1), 'cells that may hold a maximiser, at a gap of 10%')
eval legend_entry('with lines linestyle 14 linewidth 0.7', 'maximisers')
eval legend_entry(swatch(2), 'of 1%')
eval legend_entry('with lines linestyle 17', 'edge of the disc')
eval legend_entry(swatch(3), 'of 0.1%')
call 'figures/style/legend.gp'
