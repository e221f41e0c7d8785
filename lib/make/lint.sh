#!/bin/sh
# Usage: lint.sh [--format]
# Checks the layout, the strict warnings and clang-tidy's advice; or lays the sources out.
set -eu

sources() { find lib experiments tests -name '*.[ch]pp' | sort; }
quietly() { "$@" > build/lint.log 2>&1 || { cat build/lint.log >&2; exit 1; }; }

if [ "${1:-}" = --format ]; then
  sources | xargs clang-format -i
  exit
fi

echo "  lint     layout and scripts"
sources | xargs clang-format --dry-run --Werror
shellcheck lib/make/*.sh tests/*.sh .ci/run
# The files left out were written with longer lines than flake8 allows.
flake8 lib/python tests --exclude "support.py$(printf ',test_%s.py' command files floors install mpi new_user pipeline store study)"
mkdir -p build
python=$(sh lib/make/interpreter.sh numpy pandas matplotlib)
# Parts of NumPy 1.24 have no types.
quietly mypy --strict --allow-untyped-calls --python-executable "$python" --cache-dir build/mypy lib/python/dlpp

# DLPP_STRICT_BUILD=build spares a second build, and leaves that one strict.
echo "  lint     strict warnings, as errors"
strict=${DLPP_STRICT_BUILD:-build/strict}
quietly cmake -S . -B "$strict" -G Ninja -DDLPP_STRICT=ON -DDLPP_BUILD_TESTS=OFF \
  -DDLPP_BUILD_PYTHON=ON "-DDLPP_PYTHON=$python"
quietly cmake --build "$strict"

# It sees each file alone, so it also finds an #include that another file of a unit stands in for.
echo "  lint     clang-tidy"
quietly env CXX=clang++-22 cmake -S . -B build/tidy -G Ninja -DDLPP_UNITY=OFF -DCMAKE_BUILD_TYPE=None \
  -DDLPP_BUILD_PYTHON=ON "-DDLPP_PYTHON=$python"
ninja -C build/tidy -t targets all | sed -n 's/\.pch: .*/.pch/p' | quietly xargs ninja -C build/tidy
sources | grep '\.cpp$' | quietly xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
  clang-tidy-22 -p build/tidy --quiet --extra-arg=-w --extra-arg=-Qunused-arguments
