#!/bin/sh
# Usage: tests/machines.sh [debian12 debian13 libcxx arm prefix conda pip slurm]
# Sets up other people's machines, and tries the checkout on them. It is not part of CI.
#
# It needs root on Debian for x86-64, with debootstrap and iproute2; `prefix`, `conda` and `pip` need
# micromamba. A machine is a chroot under $DLPP_MACHINES, kept so that a second run compiles little.
# The others are compared with `debian12`, so run that first.
# NAME_set_up may download. NAME_try has only loopback, and whatever it starts ends with it.
# shellcheck disable=SC2046,SC2086,SC2317 # lists are to be split, and steps are called by name
set -eu

machines=${DLPP_MACHINES:-/var/tmp/dlpp-machines}

apt_install() {
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "$@"
}
packages() { sh lib/make/packages.sh --list "$@"; }

# One line for each vector kernel at least. Every machine must print what `debian12` does.
answers() {
  "$@" solve --mean '1 + x*y' --n 700 --at 1,0.6 --json
  "$@" solve --mean '2 + sin(5*x*y)' --law geometric --method accurate --n 200 --json
  "$@" solve --mean 'x + 2*y < 1.2 ? 1 : 3' --method polished --n 200 --json
  "$@" simulate --mean '1 + exp(-x) * tanh(y)^1.5' --n 600 --samples 9 --seed 7 --json
  "$@" simulate --mean '1 + x' --law geometric --n 900 --at 0.4,1 --json
  "$@" simulate --law 'normal(u)' --n 500 --json
  "$@" simulate --law '-log(gamma(u, 1.5))' --beta 1 --n 300 --samples 3 --json
}
same_answers() { answers "$@" > build/answers && cmp build/answers /shared/answers; }

# Bare systems, on which make installs all the rest.

debian12_set_up() {
  apt_install make
  make figures
  sh lib/make/packages.sh test mpi package
}
debian12_try() {
  make dlpp
  cksum data/*/*.csv > /shared/tables
  answers build/bin/dlpp > /shared/answers
  make test
}
debian13_set_up() { debian12_set_up; }
debian13_try() {
  make test
  cksum data/*/*.csv | diff - /shared/tables
  same_answers build/bin/dlpp
}

# The standard library of macOS. Debian's libraries were built for another, so nothing is linked.

libcxx_set_up() { apt_install clang-19 libc++-19-dev libc++abi-19-dev $(packages build tables mpi); }
libcxx_try() {
  CXX=clang++-19 cmake -S . -B build -G Ninja -DCMAKE_CXX_FLAGS=-stdlib=libc++ \
    -DCMAKE_BUILD_TYPE=None -DDLPP_BUILD_TESTS=OFF
  ninja -C build -k 0 $(ninja -C build -t targets all | sed -n 's/\.o: .*/.o/p')
}

# 64-bit ARM, cross-compiled and emulated.

arm_set_up() {
  dpkg --add-architecture arm64
  apt_install g++-aarch64-linux-gnu qemu-user cmake ninja-build gnuplot-nox git catch2:arm64 \
    libboost-program-options-dev:arm64 libhwy-dev:arm64 libtbb-dev:arm64 libfmt-dev:arm64 \
    libuchardet-dev:arm64 libxtensor-dev nlohmann-json3-dev librandom123-dev
}
arm_try() {
  cmake -S . -B build -G Ninja -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
    -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 \
    -DDLPP_USE_MPI=OFF -DDLPP_BUILD_EXPERIMENTS=OFF -DDLPP_PYTHON=none \
    -Dxtensor_DIR=/usr/lib/x86_64-linux-gnu/cmake/xtensor # headers alone
  cmake --build build --target dlpp_tests dlpp_command -- -k 0
  qemu-aarch64 build/bin/dlpp info | grep neon
  same_answers qemu-aarch64 build/bin/dlpp
  ctest --test-dir build --tests-regex '^unit/' --output-on-failure --parallel "$(nproc)" --timeout 7200
}

# No root. The system has apt, but none of the libraries.

as_guest() {
  id guest > /dev/null 2>&1 || useradd --create-home guest
  chown -R guest .
  setpriv --reuid guest --regid guest --clear-groups env HOME=/home/guest "$@"
}
guest_draws() {
  dpkg --list > /tmp/installed
  as_guest "$@" make dlpp figure2 lambda2
  dpkg --list | cmp - /tmp/installed
  cksum data/*/*.csv > build/tables
  grep -xFf /shared/tables build/tables | cmp - build/tables
  same_answers build/bin/dlpp
}

# The oldest tools that are allowed, and libraries as a module system offers them.
prefix_conda() { echo cmake=3.22; }
prefix_set_up() {
  apt_install make g++-11 ninja-build gnuplot-nox
  (cd /tmp && apt-get download libboost1.74-dev libboost-program-options1.74-dev \
    libboost-program-options1.74.0 libxtensor-dev xtl-dev libxsimd-dev libhwy-dev libhwy1 \
    libtbb-dev libtbb12 libtbbbind-2-5 libtbbmalloc2 libfmt-dev libfmt9 nlohmann-json3-dev \
    libuchardet-dev libuchardet0)
  for package in /tmp/*.deb; do dpkg --extract "$package" /opt/modules; done
}
prefix_try() {
  ln -sf /opt/conda/bin/cmake /usr/local/bin/
  guest_draws CXX=g++-11 CMAKE_PREFIX_PATH=/opt/modules/usr
}

# The newest of everything, with Python for the tests that draw.
conda_conda() {
  echo cxx-compiler binutils cmake ninja gnuplot libboost-devel xtensor libhwy tbb-devel fmt nlohmann_json \
    uchardet python
}
conda_set_up() { apt_install make; }
conda_try() {
  guest_draws CONDA_PREFIX=/opt/conda PATH="/opt/conda/bin:$PATH"
  cd tests/system
  PATH="/opt/conda/bin:$PATH" python3 -B -m unittest test_pictures test_nothing_lost
}

# The Python package, with NumPy 2: from an sdist, from a folder, and from a git URL. Its source is
# removed before the tests, and that of the sdist before its wheel is built.
pip_conda() { echo "$(conda_conda)" pip numpy=2 pandas matplotlib-base pybind11 scikit-build-core python-build; }
pip_set_up() { apt_install git; }
make_clone() {
  rm -rf /tmp/clone
  mkdir /tmp/clone
  cp -R -P CMakeLists.txt lib figures /tmp/clone
  (cd /tmp/clone && git init -q && git add . && git -c user.name=trial -c user.email=trial commit -qm trial)
}
# Usage: package_works SOURCE
package_works() {
  (cd /tmp && pip install --no-build-isolation --no-index --no-deps --force-reinstall "$1")
  rm -rf /tmp/clone
  (cd tests/system && python3 -B -m unittest test_python*.py)
}
pip_try() {
  export CONDA_PREFIX=/opt/conda PATH="/opt/conda/bin:$PATH" DLPP_BUILD=/dlpp/build
  cmake -S . -B build -G Ninja -DDLPP_BUILD_TESTS=OFF
  cmake --build build --target dlpp_command

  make_clone
  rm -rf /tmp/dist
  (cd /tmp && python3 -m build --no-isolation --sdist --outdir dist clone/lib/python > sdist.log 2>&1)
  if grep -i warning /tmp/sdist.log; then return 1; fi
  rm -rf /tmp/clone
  (cd /tmp/dist && pip wheel --no-build-isolation --no-index --no-deps dlpp-*.tar.gz)
  package_works /tmp/dist/dlpp-*.whl

  for source in /tmp/clone/lib/python 'git+file:///tmp/clone#subdirectory=lib/python'; do
    make_clone
    package_works "$source"
  done
}

# Slurm on one node, which confines its jobs with control groups of version 1.

slurm_set_up() { apt_install $(packages build tables mpi) mpich libmpich-dev libpmix-dev slurm-wlm munge procps; }

start_slurm() {
  mkdir -p /run/munge /var/spool/slurm
  rm -rf /var/spool/slurm/*
  cat > /etc/slurm/slurm.conf << END
ClusterName=trial
SlurmctldHost=localhost
StateSaveLocation=/var/spool/slurm
SlurmdSpoolDir=/var/spool/slurm/node
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1000
ProctrackType=proctrack/cgroup
TaskPlugin=task/cgroup
SlurmdParameters=config_overrides
NodeName=localhost CPUs=2 RealMemory=4000
PartitionName=all Nodes=localhost Default=YES
END
  printf '%s\n' CgroupPlugin=cgroup/v1 ConstrainCores=yes ConstrainRAMSpace=yes > /etc/slurm/cgroup.conf
  munged --force
  slurmctld
  slurmd
  srun true
}

# Usage: from_manual PATTERN. Prints the block of docs/reference/machines.md that has it.
from_manual() { awk -v RS='```(sh)?\n' "/$1/" /dlpp/docs/reference/machines.md; }

# Usage: job_resumes [PLUGIN]
job_resumes() {
  from_manual SBATCH > job.sh
  job=$(sbatch --parsable job.sh "$@")
  timeout 60 sh -c 'until [ -s runs/large/samples.bin ]; do sleep 0.1; done'
  [ "$(pgrep --count --exact dlpp)" = 2 ]
  scancel "$job"
  while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done
  [ ! -s result.json ]
  sbatch --wait job.sh "$@"
  [ -f ../alone.json ] || dlpp simulate --n 2000 --samples 4000 --store ../alone --json > ../alone.json
  cmp result.json ../alone.json
  cmp runs/large/samples.bin ../alone/samples.bin
}

farm_runs() {
  from_manual PROCID | sh
  for seed in 0 1; do dlpp simulate --seed $seed --json | cmp - $seed.json; done
}

limits_hold() {
  for cores in 1 2; do srun --mpi=none --ntasks=1 --cpus-per-task=$cores dlpp info | grep "threads  *$cores"; done
  srun --mpi=none --mem=300M dlpp solve --n 10000 --out u.npy 2>&1 | grep 'only 0.31 GB is available'
  mkdir /sys/fs/cgroup/cpu/quota
  echo 100000 > /sys/fs/cgroup/cpu/quota/cpu.cfs_quota_us
  sh -c 'echo $$ > /sys/fs/cgroup/cpu/quota/tasks; exec dlpp info' | grep 'threads  *1'
}

slurm_try() {
  start_slurm
  PATH=/dlpp/build/bin:$PATH
  rm -rf /tmp/jobs
  for mpi in openmpi mpich none; do
    cmake -S . -B build -G Ninja -DDLPP_BUILD_TESTS=OFF -U 'MPI*' -DMPI_CXX_COMPILER="/usr/bin/mpicxx.$mpi" \
      -DDLPP_USE_MPI="$([ $mpi = none ] && echo OFF || echo ON)"
    cmake --build build --target dlpp_command
    mkdir -p /tmp/jobs/$mpi
    cd /tmp/jobs/$mpi
    case $mpi in
      openmpi) ldd /dlpp/build/bin/dlpp | grep 'libmpi\.'; job_resumes ;;
      mpich) ldd /dlpp/build/bin/dlpp | grep libmpich; job_resumes pmi2 ;;
      none) dlpp info | grep 'mpi  *no'; limits_hold ;;
    esac
    farm_runs
    cd /dlpp
  done
}

# The host's side.

# Slurm gets control groups of its own, below those of this process, and sees no others.
controllers="cpu cpuset memory freezer devices"
own_group() { echo "/sys/fs/cgroup/$1$(awk -F: "\$2 ~ /(^|,)$1(,|\$)/ { print \$3 }" /proc/self/cgroup)"; }
in_new_groups() {
  for controller in $controllers; do mkdir -p "$(own_group "$controller")/dlpp-trial"; done
  for file in cpuset.cpus cpuset.mems; do cat "$(own_group cpuset)/$file" > "$(own_group cpuset)/dlpp-trial/$file"; done
  status=0
  sh "$0" --in-groups "$@" || status=$?
  for controller in $controllers; do find "$(own_group "$controller")/dlpp-trial" -depth -type d -delete; done
  return $status
}

# Usage: create NAME SUITE
create() {
  bare=$machines/bare-$2
  if [ ! -d "$bare" ]; then
    # shellcheck disable=SC2016 # apt expands it
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
    debootstrap --variant=minbase "$2" "$bare.part" "$mirror"
    printf '#!/bin/sh\nexit 101\n' > "$bare.part/usr/sbin/policy-rc.d" # no package starts a daemon
    chmod +x "$bare.part/usr/sbin/policy-rc.d"
    echo '127.0.0.1 localhost' > "$bare.part/etc/hosts"
    mv "$bare.part" "$bare"
  fi
  [ -d "$machines/$1" ] || cp -a "$bare" "$machines/$1"
  mkdir -p "$machines/$1/dlpp" "$machines/$1/shared" "$machines/shared" "$machines/$1/opt/conda"
  git ls-files --cached --others --exclude-standard | tar --create --files-from - | tar --extract -C "$machines/$1/dlpp"
}

# Usage: enter NAME STEP, inside new namespaces.
enter() {
  root=$machines/$1
  mount -t proc proc "$root/proc"
  mount --rbind /dev "$root/dev"
  mount -t sysfs -o ro sysfs "$root/sys"
  mount --bind "$machines/shared" "$root/shared"
  if [ "$2" = try ]; then
    ip link set lo up
    ip address add 127.0.0.2/8 dev lo # with 127.0.0.1 alone, glibc tells Slurm that there is no IPv4
    hostname localhost
  fi
  if [ "$1 $2" = "slurm try" ]; then
    mount -t tmpfs tmpfs "$root/sys/fs/cgroup"
    for controller in $controllers; do
      mkdir "$root/sys/fs/cgroup/$controller"
      mount -t cgroup -o "$controller" cgroup "$root/sys/fs/cgroup/$controller"
    done
  fi
  chroot "$root" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin HOME=/root \
    sh -c "cd /dlpp && sh -x tests/machines.sh --step $1_$2"
}

try() {
  create "$1" "$([ "$1" = debian13 ] && echo trixie || echo bookworm)"
  apart="unshare --mount --pid --fork --kill-child"
  if command -v "$1_conda" > /dev/null && [ ! -d "$machines/$1/opt/conda/bin" ]; then
    # The environment must be made under the name that it will have.
    # shellcheck disable=SC2016 # the inner shell expands it
    $apart sh -c 'mount --bind "$0" /opt && rmdir /opt/conda &&
      micromamba create --yes --always-copy --override-channels -c conda-forge -p /opt/conda "$@"' \
      "$machines/$1/opt" $("$1_conda")
  fi
  $apart sh "$0" --step enter "$1" set_up
  $([ "$1" != slurm ] || echo in_new_groups) $apart --net --uts --cgroup sh "$0" --step enter "$1" try
}

case ${1:-} in
  --step) shift; "$@"; exit ;;
  --in-groups)
    shift
    for controller in $controllers; do echo $$ > "$(own_group "$controller")/dlpp-trial/cgroup.procs"; done
    exec "$@" ;;
  '') set -- debian12 debian13 libcxx arm prefix conda pip slurm ;;
esac

[ -f tests/machines.sh ] || { echo "Run this from the top of the checkout." >&2; exit 2; }
for name; do
  command -v "${name}_try" > /dev/null || { echo "There is no machine '$name'." >&2; exit 2; }
done
mkdir -p "$machines"
failed=0
for name; do
  if sh "$0" --step try "$name" > "$machines/$name.log" 2>&1; then
    echo "$name passed"
  else
    echo "$name FAILED: see $machines/$name.log"
    failed=1
  fi
done
exit $failed
