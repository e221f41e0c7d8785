#!/bin/sh
# Usage: draw.sh FIGURE [WIDTH]
# Draws figures/FIGURE.gp as PDF and PNG. Neither reaches figures/out/ unless both are whole.
# With a WIDTH in pixels, it draws only a PNG of that width, into docs/gallery/.
set -eu
export LC_ALL=C.UTF-8 # without any locale, as on a fresh machine, gnuplot warns about its encoding

script=figures/$1.gp
figure=$1
width=${2:-}
draft=build/state/$1${width:+.small}
draw() {
  rm -f "$draft.$1"
  gnuplot -d -e "format = '$1'; output = '$draft.$1'${width:+; png_width = $width}${2:+; legend_rows = $2}" \
    "$script" -e 'unset multiplot; unset output' < /dev/null 2> "$draft.$1.log" && [ -s "$draft.$1" ] && return
  # The height of a picture is fixed before its legend is known, so a long legend takes a second try.
  rows=$(sed -n 's/.*the legend needs legend_rows = \([0-9][0-9]*\).*/\1/p' "$draft.$1.log")
  [ $# -eq 1 ] && [ -n "$rows" ] && draw "$1" "$rows"
}

# gnuplot only warns about these, and draws the rest.
missing() {
  sed -n -e 's/.*Cannot find or open file "\([^"]*\)".*/  It reads the file \1, which does not exist./p' \
    -e 's/.*no column with header "\([^"]*\)".*/  It reads the column \1, which its table does not have./p' \
    "$draft.png.log" | awk '!seen[$0]++'
}

# The two are drawn side by side, and whatever one has to say the other would repeat.
[ -n "$width" ] || draw pdf &
if draw png && [ -z "$(missing)" ]; then
  cat "$draft.png.log" >&2
  [ -z "$width" ] || exec mv "$draft.png" "docs/gallery/$figure.png"
  wait $! && mv "$draft.pdf" "$draft.png" figures/out/ && exit 0
  cat "$draft.pdf.log" >&2
elif [ -z "$(missing)" ]; then
  cat "$draft.png.log" >&2
fi
wait

exec >&2
echo "$script, with the style scripts that it calls, could not be drawn"
[ -n "$(missing)" ] || exit 1
missing
grep -v '^ *#' "$script" | grep -o 'data/[A-Za-z0-9_]*/' | sort -u | while read -r folder; do
  experiment=$(find experiments -name "$(basename "$folder").cpp" | head -n 1)
  [ -n "$experiment" ] || continue
  echo "  Edit $script to read what $experiment writes, or the other way round. Its tables are:"
  for table in "$folder"*.csv; do
    if [ -f "$table" ]; then echo "    $table: $(head -n 1 "$table")"; else echo "    (none)"; fi
  done
done
exit 1
