#!/bin/sh
# Usage: gallery.sh FIGURE...
# Draws a small picture of each figure into docs/gallery/, and removes the pictures of other figures.
set -eu

mkdir -p docs/gallery
for picture in docs/gallery/*.png; do
  case " $* " in
    *" $(basename "$picture" .png) "*) ;;
    *) rm -f "$picture" ;;
  esac
done

# These widths keep the pictures under 2 MB in all. Figure 5 is wider because the README shows it.
for figure; do
  if [ "$figure" = figure5 ]; then width=800; else width=560; fi
  sh lib/make/draw.sh "$figure" "$width"
done
echo "The gallery's pictures are in docs/gallery/"
