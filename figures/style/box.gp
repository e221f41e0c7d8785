# call 'figures/style/box.gp' DATA
# Sets box_x and box_y to the sides of the box, from the centres of the first and last cells of the
# table of the mean. The shell picks out those two rows, which is quicker than reading the rest.

box_cells = system("sed -n '2p;$p' '".ARG1."mean.csv' 2> /dev/null | tr ',\\n' '  '")
if (words(box_cells) < 6) { exit error 'Cannot find or open file "'.ARG1.'mean.csv"' }
box_x = real(word(box_cells, 1)) + real(word(box_cells, words(box_cells)/2 + 1))
box_y = real(word(box_cells, 2)) + real(word(box_cells, words(box_cells)/2 + 2))
