# Corner growth and TASEP, driven by the same weights. (a) Each square shows its passage time, and the
# shaded set A(t) has the squares that are reached by the time t. (b) The boundary of A(t), turned by
# 45°, is the height function of TASEP. The height steps down over a particle and up over a hole.
call 'figures/style/style.gp' 17 8.3
eval lookup('instant', 'data/corner_growth/window.csv', 't')
eval lookup('side', 'data/corner_growth/window.csv', 'side')
squares = 'data/corner_growth/squares.csv'
heights = 'data/corner_growth/heights.csv'
shade = '#c3d8ea'
grown(value) = column('grown') > 0 ? value : NaN
set multiplot

eval place(1.1, 1.1, 5.6, 5.6).'; '.letter(1)
set label 101 sprintf('The set %s(%s) at %s = %g', it('A'), it('t'), it('t'), instant)
set xrange [0:side]
set yrange [0:side]
set xtics 2
set ytics 2
set xlabel it('m')
set ylabel it('n') norotate offset 2.4, 0
plot squares using (column('m') - 0.5):(grown(column('n') - 0.5)):(0.5):(0.5) \
       with boxxyerror fillstyle solid noborder fillcolor rgb shade, \
     squares using (column('m') - 0.5):(column('n') - 0.5):(0.5):(0.5) \
       with boxxyerror fillstyle empty linecolor rgb grey linewidth 0.3, \
     squares using (column('m') - 0.5):(column('n') - 0.5):(sprintf('%.1f', column('passage_time'))) \
       with labels font sprintf(',%f', 60/side) textcolor rgb '#4a5561', \
     heights using 'm':'n' with lines linetype 1 linewidth 2

# One unit is as long on both axes, so that the squares stay square.
eval place(7.9, 1.1, 8.8, 5.6).'; '.letter(2)
set label 101 'The height function '.it('h_j').'('.it('t').')'
set xrange [-side:side]
set yrange [-1.3:2*side*5.6/8.8 - 1.3]
set ytics 0, 2
set xtics 4
set xlabel 'site '.it('j')
set ylabel it('h') offset 2.8, 0
site(kind, y) = column('occupied') == kind && column('j') > -side ? y : NaN
plot heights using 'j':'height':(abs(column('j'))) with filledcurves fillstyle solid noborder fillcolor rgb shade, \
     for [turn = -1:1:2] squares using (column('m') - column('n')):(grown(column('m') + column('n') - 2)):(turn):(1) \
       with vectors nohead linecolor rgb grey linewidth 0.3, \
     heights using (column('j') - 0.5):(column('j') > -side ? -0.65 : NaN):(0):(column('height') + column('occupied') + 0.15) \
       with vectors nohead linecolor rgb grey linewidth 0.4 dashtype (1, 4), \
     heights using 'j':'height' with lines linetype 1 linewidth 2, \
     heights using (column('j') - 0.5):(site(1, -0.65)) with points pointtype 7 pointsize 0.7 linecolor rgb vermilion, \
     heights using (column('j') - 0.5):(site(0, -0.65)) with points pointtype 6 pointsize 0.7 linecolor rgb ink

eval legend_entry("with lines linecolor rgb 'white'", 'numbers: passage times '.it('L'))
eval legend_entry('with boxes fillstyle solid noborder fillcolor rgb shade', it('A').'('.it('t').'), where '.it('L').' ≤ '.it('t'))
eval legend_entry('with lines linetype 1 linewidth 2', 'interface')
eval legend_entry('with points pointtype 7 pointsize 0.7 linecolor rgb vermilion', 'particle')
eval legend_entry('with points pointtype 6 pointsize 0.7 linecolor rgb ink', 'hole')
call 'figures/style/legend.gp'
