# Log-log axes for errors and distances against the size of the lattice.

set logscale xy
set format y '10^{%T}'
set mxtics 1
set grid ytics linetype 1 linecolor rgb '#e9edf1' linewidth 0.5
set key font ',9.5' spacing 1.05

# A number with a real minus sign.
signed(value) = (value < 0 ? '−' : '').sprintf('%.2f', abs(value))
