# The style of every figure. A script begins with
#
#     call 'figures/style/style.gp' WIDTH HEIGHT       # in centimetres
#
# and the caller has set `format` ('pdf', 'png' or 'svg') and `output`. A PNG has 100 pixels to the
# centimetre, unless the caller has also set `png_width`, in pixels, as `make manual` does for the gallery.

if (!exists('output')) { exit error "no output: draw figures with make, as in 'make figure3'" }
if (ARGC == 2) { width = ARG1 + 0.0; height = ARG2 + 0.0 }
typeface = 'STIXGeneral,11'

set encoding utf8
if (format eq 'pdf') {
  set terminal pdfcairo enhanced rounded font typeface fontscale 0.65 linewidth 2 dashlength 2 \
    size width cm, height cm
}
if (format eq 'png') {
  png_zoom = exists('png_width') ? png_width/(100.0*width) : 1    # dashes scale with the width of their line
  set terminal pngcairo enhanced rounded font typeface fontscale 2.29*png_zoom linewidth 3.53*png_zoom \
    pointscale 3.53*png_zoom dashlength 3.53 size int(100*width*png_zoom), int(100*height*png_zoom)
}
if (format eq 'svg') {
  set terminal svg enhanced rounded font typeface fontscale 1.22 linewidth 1.41 background 'white' \
    size int(40*width), int(40*height)
}
set output output

set datafile separator comma
set datafile columnheaders
set datafile nofpe_trap    # or else every number read costs two system calls
set minussign

# After Okabe and Ito. They differ in lightness too, so that they survive greyscale.
ink = '#14202e'
blue = '#0072b2'
sky = '#56b4e9'
green = '#009e73'
orange = '#e69f00'
vermilion = '#d55e00'
pink = '#cc79a7'
grey = '#9aa5b1'

# Theory is dark and smooth; samples are lighter.
set linetype 1 linecolor rgb ink linewidth 1.1 pointtype 7 pointsize 0.5
set linetype 2 linecolor rgb vermilion linewidth 1.1 pointtype 5 pointsize 0.45
set linetype 3 linecolor rgb blue linewidth 1.1 pointtype 9 pointsize 0.6
set linetype 4 linecolor rgb green linewidth 1.1 pointtype 13 pointsize 0.6
set linetype 5 linecolor rgb orange linewidth 1.1 pointtype 11 pointsize 0.6
set linetype 6 linecolor rgb pink linewidth 1.1 pointtype 6 pointsize 0.5
set linetype cycle 6
set style line 11 linecolor rgb ink linewidth 0.8                                  # level sets of U
set style line 12 linecolor rgb '#f07f1a' linewidth 0.8                            # level sets of L/N
set style line 13 linecolor rgb '#aeb9c5' linewidth 0.5                            # level sets behind paths
set style line 14 linecolor rgb ink linewidth 1.5 pointtype 7 pointsize 0.45       # optimal curves
set style line 15 linecolor rgb '#28d55e00' linewidth 0.5                          # geodesics
set style line 16 linecolor rgb '#70009e73' linewidth 5                            # line sources
set style line 17 linecolor rgb '#5d6975' linewidth 0.7 dashtype (4, 4)            # reference lines
set style line 18 linecolor rgb ink linewidth 1.2 dashtype (3, 4)                  # other maximisers
set style line 19 linecolor rgb '#1e9be0' linewidth 1.1 dashtype (4, 4)            # maximisers over a curve
set palette defined (0 'white', 1 '#dce8f3')                                       # the mean
unset colorbox

set border linewidth 0.6 linecolor rgb ink
set tics out nomirror scale 0.5, 0.25 textcolor rgb ink
set xtics offset 0, 0.45
set ytics offset 0.6, 0
set xlabel offset 0, 1.1
set ylabel offset 1.6, 0
set pointintervalbox 0.001    # no blank ring around a point with an error bar
set key Left reverse samplen 2 spacing 1.15 noautotitle

# Mathematical text: it('x').'_1'.
it(text) = '{/:Italic '.text.'}'

# `eval lookup('size', FILE, 'n')` sets the variable `size` from the column n of a one-row table.
lookup(variable, file, name) = sprintf( \
  "undefine STATS_*; stats [*:*] [*:*] '%s' using '%s' nooutput; ", file, name).sprintf( \
  "if (exists('STATS_max')) { %s = STATS_max } else { exit error 'no column with header \"%s\"' }", variable, name)

# `eval place(LEFT, BOTTOM, WIDTH, HEIGHT)` puts the next plot there, in centimetres.
place(left, bottom, w, h) = sprintf( \
  'set lmargin screen %f; set rmargin screen %f; set bmargin screen %f; set tmargin screen %f', \
  left/width, (left + w)/width, bottom/height, (bottom + h)/height)

# `eval letter(1)` and `set label 101 TEXT` head a panel with "(a) TEXT".
set label 100 at graph 0, 1 left offset 0, 0.7 front
set label 101 at graph 0, 1 left offset 2.8, 0.7 front
letter(k) = sprintf("set label 100 '{/:Bold (%s)}'", k <= 26 ? 'abcdefghijklmnopqrstuvwxyz'[k:k] : ''.k)

# The width of a text in centimetres, estimated from its letters. The markup of it() takes no room.
letter_width(c) = strstrt('{}^_', c) ? 0 : strstrt(' .,:;/ijl', c) ? 0.27 : strstrt('()-Ifrst', c) ? 0.34 : \
  strstrt('=+−±×≤≥%∞mwABCDGHKMNOQRUVWXYΩ', c) ? 0.73 : 0.49
text_width(text) = 0.34*(sum [i_ = 1:strlen(text)] letter_width(text[i_:i_]) - (text[i_:i_ + 9] eq '{/:Italic ' ? 3.01 : 0))

# `eval legend_entry('with lines linetype 2', TEXT)` adds an entry for legend.gp, unless it is there already.
array legend_styles[100]
array legend_texts[100]
legend_count = 0
legend_entry(style, text) = (sum [i_ = 1:legend_count] (legend_styles[i_] eq style && legend_texts[i_] eq text)) > 0 ? '' : \
  (legend_count = legend_count + 1, legend_styles[legend_count] = style, legend_texts[legend_count] = text, '')

# In place of legend.gp, a script can position the entries itself, in centimetres:
#
#     @legend keyentry with lines title 'U' at screen entry(4), row, keyentry ...
entry(left) = left/width
row = 1 - 0.45/height
legend = "eval place(0, 0, width, height); unset label; unset arrow; unset object; unset border; \
  unset tics; unset xlabel; unset ylabel; unset logscale; unset colorbox; unset grid; \
  plot [0:1] [0:1] 2 linetype nodraw notitle,"
