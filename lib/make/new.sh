#!/bin/sh
# Usage: DLPP_NAME=ring DLPP_KIND=medium new.sh
# Starts experiments/NAME.cpp and figures/NAME.gp from a pair of files in templates/.
set -eu
export LC_ALL=C
NAME=${DLPP_NAME:-}
KIND=${DLPP_KIND:-medium}

refuse() {
  printf 'make new: %s\n' "$1" >&2
  exit 2
}

case $NAME in
  '') refuse "give a name, as in: make new NAME=ring" ;;
  [!a-z]* | *[!a-z0-9_]*)
    refuse "'$NAME' is not a valid name: use small letters, digits and _, and begin with a letter" ;;
esac
case $KIND in
  medium | scaling) ;;
  *) refuse "KIND must be medium or scaling, not '$KIND'" ;;
esac
[ ${#NAME} -le 64 ] || refuse "the name has ${#NAME} characters, and the limit is 64"
if grep -hE '^\.PHONY:' Makefile lib/make/pipeline.mk | tr ' ' '\n' | grep -qx "$NAME"; then
  refuse "'$NAME' is a target of the Makefile; choose another name"
fi
for file in "experiments/$NAME.cpp" experiments/*/"$NAME.cpp" "figures/$NAME.gp"; do
  [ ! -e "$file" ] || refuse "$file exists already; choose another name"
done

sed "s/@NAME@/$NAME/g" "lib/make/templates/$KIND.cpp.in" > "experiments/$NAME.cpp"
sed "s/@NAME@/$NAME/g" "lib/make/templates/$KIND.gp.in" > "figures/$NAME.gp"
echo "Wrote experiments/$NAME.cpp and figures/$NAME.gp. Now: make $NAME"
