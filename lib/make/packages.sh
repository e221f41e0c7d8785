#!/bin/sh
# Usage: packages.sh [--list] GROUP...
# Makes sure that the tools and libraries of these groups are there and new enough. It installs
# what is missing with apt if it may, and otherwise names it. --list prints all of Debian's names.
set -eu

# Each line: a group; the package in Debian, in Homebrew and in conda-forge; and a sign that it is
# there, which is a command, a file under a prefix, or a Python module. A group that ends in ? is
# for packages that one can do without. The paper's six figures need only the group `build`.
needs='
build    g++                           llvm           cxx-compiler    c++
build    binutils                      -              binutils        ar
build    cmake                         cmake          cmake           cmake
build    ninja-build                   ninja          ninja           ninja
build    gnuplot-nox                   gnuplot        gnuplot         gnuplot
build?   fonts-stix                    -              -               -
build    libboost-dev                  boost          libboost-devel  include/boost/version.hpp
build    libboost-program-options-dev  boost          libboost-devel  include/boost/program_options
build    libxtensor-dev                xtensor        xtensor         include/xtensor
build    libhwy-dev                    highway        libhwy          include/hwy
build    libtbb-dev                    tbb            tbb-devel       include/tbb
build    libfmt-dev                    fmt            fmt             include/fmt
build    nlohmann-json3-dev            nlohmann-json  nlohmann_json   include/nlohmann
tables   libuchardet-dev               uchardet       uchardet        include/uchardet
python   python3-dev                   python         python          Python.h
python   python3-numpy                 numpy          numpy           numpy.py
python   pybind11-dev                  pybind11       pybind11        include/pybind11
test     python3-matplotlib            -              matplotlib      matplotlib.py
test     catch2                        catch2         catch2          include/catch2
test?    librandom123-dev              -              -               include/Random123
test     git                           git            git             git
test     python3-pandas                -              pandas          pandas.py
mpi?     libopenmpi-dev                -              -               mpicxx
mpi?     openmpi-bin                   -              -               mpirun
package? dpkg-dev                      -              -               dpkg-shlibdeps
package? file                          -              -               file
format   clang-format                  clang-format   clang-format    clang-format
lint     clang-format                  clang-format   clang-format    clang-format
lint     clang-22                      -              -               clang++-22
lint     clang-tidy-22                 -              -               clang-tidy-22
lint     flake8                        flake8         flake8          flake8
lint     mypy                          mypy           mypy            mypy
lint     shellcheck                    shellcheck     shellcheck      shellcheck
sanitize clang-22                      -              -               clang++-22
sanitize libclang-rt-22-dev            -              -               -
'

modules=numpy
case " $* " in *" test "*) modules="numpy pandas matplotlib"; set -- "$@" python ;; esac

has() { command -v "$1" > /dev/null 2>&1; }

# These two ask the interpreter that the build will use.
interpreter() { sh "${0%/*}/interpreter.sh" "$modules" "$@" 2> /dev/null; }
has_module() { interpreter "$1" > /dev/null; }
has_python_headers() {
  [ -f "$("$(interpreter)" -c 'import sysconfig; print(sysconfig.get_path("include"))' 2> /dev/null)/Python.h" ]
}

# Usage: is_under PREFIX:PREFIX... FILE
is_under() (
  IFS=:
  for prefix in $1; do
    [ -z "$prefix" ] || [ ! -e "$prefix/$2" ] || return 0
  done
  return 1
)

own_prefixes=${CMAKE_PREFIX_PATH:-}:${CONDA_PREFIX:-}

# Usage: is_present PACKAGE SIGN. Any gnuplot or compiler will do, whichever package it came from.
is_present() {
  case $2 in
    c++) [ -n "${CXX:-}" ] || has c++; return ;;
    Python.h) has_python_headers && return ;;
    include/pybind11) has_module pybind11 && return ;;
    - | */* | *.py) ;;
    *) has "$2"; return ;;
  esac
  if has dpkg-query; then
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2> /dev/null | grep -qx installed && return
  elif is_under /usr "$2"; then
    return
  fi
  case $2 in
    *.py) has_module "${2%.py}" ;;
    *) is_under "$own_prefixes:/usr/local:/opt/homebrew:/opt/local" "$2" ;;
  esac
}

# Usage: require_version TOOL MAJOR MINOR
require_version() {
  has "$1" || return 0
  "$1" --version 2> /dev/null | awk -v tool="$1" -v major="$2" -v minor="$3" '
    NR == 1 && match($0, /[0-9]+\.[0-9]+/) {
      split(found = substr($0, RSTART, RLENGTH), part, ".")
      if (part[1] * 1000 + part[2] >= major * 1000 + minor) exit
      printf "dlpp needs %s %d.%d or later, and found %s. Put a newer one first on the PATH.\n",
        tool, major, minor, found
      exit 1
    }' >&2
}

require_versions() {
  case " $* " in *" build "*) require_version cmake 3 22; require_version gnuplot 5 4 ;; esac
}

# Prints why apt is not to be used, if there is a reason.
hindrance() {
  if [ "${DLPP_NO_INSTALL:-0}" != 0 ]; then
    echo "DLPP_NO_INSTALL is set"
  elif ! has apt-get; then
    echo "There is no apt here"
  elif is_under "$own_prefixes" include/hwy || is_under "$own_prefixes" include/xtensor; then
    echo "Your libraries are under a prefix of their own, which apt cannot add to"
  elif case $missing in *libfmt-dev*) apt-cache show --no-all-versions libfmt-dev ;; esac 2> /dev/null |
    grep -q '^Version: [0-8]\.'; then
    echo "The fmt that apt offers here is older than version 9"
  elif [ "$(id -u)" != 0 ] &&
    ! { has sudo && { id -Gn | grep -qwE 'sudo|admin|wheel' || sudo -n -l > /dev/null 2>&1; }; }; then
    echo "You may not use sudo here"
  fi
}

wanted=$(echo "$needs" | while read -r group rest; do
  case " $* " in *" ${group%\?} "*) echo "$group $rest" ;; esac
done)
# Usage: names LINES COLUMN
names() { echo "$1" | awk -v k="$2" 'NF && $k != "-" && !seen[$k]++ { printf " %s", $k }'; }
[ "${1:-}" != --list ] || { names "$wanted" 2; echo; exit; }

require_versions "$@"

# The build may have been configured for the figures alone, before uchardet was installed.
case " $* " in *" tables "*) ! grep -qs 'UCHARDET.*NOTFOUND' build/CMakeCache.txt || rm -f build/state/configured ;; esac

missing=$(echo "$wanted" | while read -r group debian brew conda sign; do
  [ -z "$group" ] || is_present "$debian" "$sign" || echo "$group $debian $brew $conda"
done)
[ -n "$missing" ] || exit 0

reason=$(hindrance)
if [ -n "$reason" ]; then
  missing=$(echo "$missing" | grep -v '^[a-z]*?') || exit 0
  {
    echo "Packages are missing. $reason, so install them yourself and run make again."
    echo "  Debian:     $(names "$missing" 2)"
    echo "  Homebrew:   $(names "$missing" 3)"
    echo "  conda-forge:$(names "$missing" 4)"
    echo "Libraries are also looked for under CMAKE_PREFIX_PATH and in the active conda environment."
  } >&2
  exit 1
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
missing=$(names "$missing" 2)
echo "  install ${missing}${as_root:+ (with sudo)}"
mkdir -p build
# shellcheck disable=SC2086 # the list is to be split
if ! { $as_root apt-get update || :; $as_root env DEBIAN_FRONTEND=noninteractive \
  apt-get install --yes --no-install-recommends $missing; } < /dev/null > build/install.log 2>&1; then
  tail -n 20 build/install.log >&2
  echo "apt-get could not install$missing; build/install.log has all that it said." >&2
  exit 1
fi
rm -f build/state/configured # CMake must look again for what is optional
require_versions "$@"
