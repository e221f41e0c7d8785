#!/bin/sh
# Usage: interpreter.sh MODULE...
# Prints $PYTHON, or else the first python3 on the PATH that has these modules. That need not be the
# first of all: pyenv's, for one, does not see Debian's packages.
set -eu

has_modules() {
  "$1" -c 'import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1].split())))' "$2" 2> /dev/null
}

modules=$*
if [ -n "${PYTHON:-}" ]; then
  has_modules "$PYTHON" "$modules" || { echo "PYTHON=$PYTHON does not run, or lacks one of: $modules" >&2; exit 1; }
  exec "$PYTHON" -c 'import sys; print(sys.executable)'
fi
IFS=:
for folder in $PATH; do
  if has_modules "$folder/python3" "$modules"; then
    exec "$folder/python3" -c 'import sys; print(sys.executable)'
  fi
done
echo "No python3 on the PATH has all of: $modules. Install them, or name another with PYTHON=" >&2
exit 1
