#!/bin/sh
# Usage: DLPP_SET='NAME=VALUE ...' overrides.sh ACTION [EXPERIMENT...]
# Handles the words of make's variable SET. The actions are:
#
#   check      fails unless every word is NAME=VALUE, with a name of its own
#   used       prints the words whose names the experiments asked for in their latest runs
#   all-used   fails, and lists the names that they did ask for, unless that is every word
set -euf
export LC_ALL=C
action=$1
shift

refuse() {
  printf '%s\n' "$@" >&2
  exit 2
}

# The names in the list "settings" of each run.json, one on a line.
names_of() {
  for experiment; do
    [ ! -f "data/$experiment/run.json" ] ||
      sed -n '/^  "settings": \[$/,/^  \]/s/^    "\(.*\)",\{0,1\}$/\1/p' "data/$experiment/run.json"
  done
}

is_among() { printf '%s\n' "$2" | grep -qxF -e "$1"; }

case $action in
  check)
    seen=
    for word in $DLPP_SET; do
      case $word in
        =* | *= | *[\"\\]*) false ;;
        *=*) ;;
        *) false ;;
      esac || refuse "SET takes words of the form NAME=VALUE, as in SET='n=300 eps=0.02', and not '$word'"
      case $word in
        *=*,*=*) refuse "SET separates its settings with spaces, not commas: '$word'" ;;
      esac
      ! is_among "${word%%=*}" "$seen" || refuse "SET gives '${word%%=*}' twice"
      seen=$(printf '%s\n%s' "$seen" "${word%%=*}")
    done ;;
  used)
    names=$(names_of "$@")
    for word in $DLPP_SET; do
      ! is_among "${word%%=*}" "$names" || printf '%s\n' "$word"
    done | sort ;;
  all-used)
    # What an experiment that failed would have asked for is not known.
    for experiment; do [ -f "build/state/$experiment.ran" ] || exit 0; done
    names=$(names_of "$@" | sort -u)
    for word in $DLPP_SET; do
      is_among "${word%%=*}" "$names" ||
        refuse "SET gives '${word%%=*}', but none of the experiments that ran has such a setting, so nothing was drawn or judged." \
          "Their settings are: $(printf '%s\n' "${names:-(none)}" | paste -s -d ' ' -)"
    done ;;
esac
