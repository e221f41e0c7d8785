#!/bin/sh
# Usage: packages.sh GROUP...
# Installs whichever Debian packages of these groups are missing, and otherwise does nothing.
set -eu

# Each line: a group, a package, and a command or header that shows it is there without dpkg.
needs='
build   g++                           c++
build   cmake                         cmake
build   ninja-build                   ninja
build   gnuplot-nox                   gnuplot
build   fonts-stix                    -
build   libboost-dev                  boost/version.hpp
build   libboost-program-options-dev  boost/program_options.hpp
build   libxtensor-dev                xtensor/
build   libhwy-dev                    hwy/highway.h
build   libtbb-dev                    tbb/version.h
build   libfmt-dev                    fmt/format.h
build   nlohmann-json3-dev            nlohmann/json.hpp
test    catch2                        catch2/
test    librandom123-dev              Random123/philox.h
test    git                           git
test    python3-numpy                 -
test    python3-pandas                -
mpi     libopenmpi-dev                -
mpi     openmpi-bin                   mpirun
package dpkg-dev                      dpkg-shlibdeps
package file                          file
format  clang-format                  clang-format
lint    clang-format                  clang-format
lint    clang-tidy-19                 clang-tidy-19
lint    flake8                        flake8
lint    shellcheck                    shellcheck
'

has() { command -v "$1" > /dev/null 2>&1; }

has_header() (
  IFS=:
  for prefix in ${CMAKE_PREFIX_PATH:-} ${CONDA_PREFIX:-} /usr /usr/local /opt/homebrew /opt/local; do
    [ ! -e "$prefix/include/$1" ] || return 0
  done
  return 1
)

# Any gnuplot or compiler will do, whichever package it came from. Libraries are asked of dpkg,
# since one package holds the headers of all of Boost.
is_present() {
  case $2 in
    - | */*) ;;
    *) has "$2"; return ;;
  esac
  if has dpkg-query; then
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2> /dev/null | grep -qx installed
  else
    [ "$2" = - ] || has_header "$2"
  fi
}

missing=$(echo "$needs" | while read -r group package sign; do
  case " $* " in
    *" $group "*) is_present "$package" "$sign" || printf ' %s' "$package" ;;
  esac
done)
[ -n "$missing" ] || exit 0

stop() {
  echo "These packages are missing (Debian's names):$missing" >&2
  echo "$1" >&2
  exit 1
}
[ "${DLPP_NO_INSTALL:-0}" = 0 ] || stop "DLPP_NO_INSTALL is set, so install them yourself and run make again."
has apt-get || stop "There is no apt here, so install them yourself and run make again."
as_root=
if [ "$(id -u)" != 0 ]; then
  has sudo || stop "There is no sudo here, so have them installed and run make again."
  as_root=sudo
fi

echo "  install ${missing}${as_root:+ (with sudo)}"
mkdir -p build
# shellcheck disable=SC2086 # the list is to be split
if ! { $as_root apt-get update || :; $as_root env DEBIAN_FRONTEND=noninteractive \
  apt-get install --yes --no-install-recommends $missing; } < /dev/null > build/install.log 2>&1; then
  tail -n 20 build/install.log >&2
  stop "apt-get failed; build/install.log has all that it said."
fi
rm -f build/state/configured # CMake must look again for what is optional
