#!/bin/sh
# Usage: draw.sh FIGURE
# Draws figures/FIGURE.gp as PDF and PNG. Neither reaches figures/out/ unless both are whole.
set -eu
export LC_ALL=C.UTF-8 # without any locale, as on a fresh machine, gnuplot warns about its encoding

draft=build/state/$1
draw() {
  rm -f "$draft.$2"
  gnuplot -d -e "format = '$2'; output = '$draft.$2'" "figures/$1.gp" \
    -e 'unset multiplot; unset output' < /dev/null && [ -s "$draft.$2" ]
}

# The two are drawn side by side, and whatever one has to say the other would repeat.
draw "$1" pdf 2> "$draft.log" &
if draw "$1" png; then
  wait $! && mv "$draft.pdf" "$draft.png" figures/out/ && exit 0
  cat "$draft.log" >&2
fi
wait
echo "figures/$1.gp could not be drawn" >&2
exit 1
