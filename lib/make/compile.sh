#!/bin/sh
# Usage: compile.sh TARGET...
# Builds CMake targets in build/, with a line for each step and nothing else unless it is a problem.
set -eu

configure() {
  echo "  cmake    build/"
  rm -f build/state/configured
  if ! cmake -S . -B build -G Ninja "$@" > build/configure.log 2>&1; then
    cat build/configure.log >&2
    exit 1
  fi
  touch build/state/configured
}

mkdir -p build/state
[ -f build/CMakeCache.txt ] || configure -DDLPP_BUILD_TESTS=OFF -DDLPP_LEAN_FIGURES=ON
is_set() { grep -qx "$1:[A-Z]*=$2" build/CMakeCache.txt; }
case " $* " in
  *" dlpp_checks "* | *" dlpp_bench "* | *" dlpp_misses "*)
    python=$(sh lib/make/interpreter.sh numpy pandas matplotlib)
    is_set DLPP_BUILD_TESTS ON || rm -f build/state/configured
    tests=-DDLPP_BUILD_TESTS=ON ;;
  *" dlpp_python "*) python=$(sh lib/make/interpreter.sh numpy) ;;
esac
if [ -n "${python:-}" ] && ! { [ -f build/state/configured ] && is_set DLPP_BUILD_PYTHON ON && is_set DLPP_PYTHON "$python"; }; then
  configure ${tests:+"$tests"} -DDLPP_BUILD_PYTHON=ON -U '_Python_*' -U pybind11_DIR "-DDLPP_PYTHON=$python"
fi
[ -f build/state/configured ] || configure
[ $# -gt 0 ] || exit 0

build() {
  rm -f build/state/compiled
  { NINJA_STATUS='>> ' cmake --build build --target "$@" 2>&1 && touch build/state/compiled; } |
    while IFS= read -r line; do
      case $line in
        '>> Building'*)
          file=${line##*/}
          file=${file#unity_}
          case $file in
            cmake_pch*) file="the shared headers" ;;
            [0-9]*_cxx.cxx.o) file=${line##*CMakeFiles/} && file=${file%%.dir/*} ;;
            *_cxx.cxx.o) file="${file%_cxx.cxx.o}/*.cpp" ;;
          esac
          echo "  compile  ${file%.o}" ;;
        '>> '* | '-- '* | 'ninja: no work to do.' | '') ;;
        *) printf '%s\n' "$line" >&2 ;;
      esac
    done
  [ -f build/state/compiled ]
}

if is_set DLPP_LEAN_FIGURES ON; then
  # The experiments of Figures 1 to 6 are linked with a part of the library. If one was edited and
  # needs more, they all get the whole of it.
  status=0
  build "$@" 2> build/state/problems || status=$?
  if ! grep -qiE 'undefined (reference|symbol)' build/state/problems; then
    cat build/state/problems >&2
    exit $status
  fi
  sh lib/make/packages.sh tables
  configure -DDLPP_LEAN_FIGURES=OFF
fi
build "$@"
