// The only file that knows of MPI.
#include <dlpp/base/cluster.hpp>

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <dlpp/base/error.hpp>
#include <dlpp/base/execution.hpp>

#include "base/control_group.hpp"
#include "base/exchange.hpp"
#include "base/files.hpp"

#if DLPP_WITH_MPI
#include <mpi.h>
#endif

namespace dlpp {
namespace {

int own_rank = 0;
int rank_count = 1;

bool has_terminal() { return std::ifstream("/dev/tty").is_open(); }

/// The variable in which Open MPI, MPICH, Intel MPI, MVAPICH or Slurm says how many ranks it
/// started. Slurm's tasks are ranks only if it offers them a way to meet, and otherwise a farm.
/// They have no terminal, unless this is a command in the shell of `srun --pty`, which runs alone.
const char* ranks_variable() {
  const auto is_set = [](const char* name) { return std::getenv(name) != nullptr; };
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "MV2_COMM_WORLD_SIZE"}) {
    if (is_set(name)) return name;
  }
  // Slurm's pmi2 sets PMI_SIZE. So does the launcher of MPICH and Intel MPI, with MPI_LOCALNRANKS.
  if (is_set("PMI_SIZE") && (is_set("MPI_LOCALNRANKS") || !has_terminal())) return "PMI_SIZE";
  const char* const slurm = "SLURM_STEP_NUM_TASKS";
  return is_set("PMIX_RANK") && is_set(slurm) && !has_terminal() ? slurm : nullptr;
}

#if DLPP_WITH_MPI

/// A number that is the same for processes that may run on the same cores.
int place() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<int>(checksum(bytes_of(&cores, 1)) / 2);
#endif
  return 0;
}

/// The ranks of a machine share its quota, and those in one place share its cores.
int own_threads() {
  MPI_Comm machine{};
  MPI_Comm same_place{};
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_split(machine, place(), 0, &same_place);
  const auto count_and_free = [](MPI_Comm& ranks) {
    int count = 1;
    MPI_Comm_size(ranks, &count);
    MPI_Comm_free(&ranks);
    return count;
  };
  const int cores = threads() / count_and_free(same_place);
  const double quota = group_limits().cores / count_and_free(machine);
  return std::max(1, static_cast<int>(std::min<double>(cores, quota)));
}

void join() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  if (rank_count == 1) {
    MPI_Finalize();
  } else {
    set_threads(own_threads());
  }
}

void leave() { MPI_Finalize(); }
void end_all(int status) { MPI_Abort(MPI_COMM_WORLD, status); }
void send_to_all(std::span<double> values, int from) {
  MPI_Bcast(values.data(), static_cast<int>(values.size()), MPI_DOUBLE, from, MPI_COMM_WORLD);
}

#else

void join() {}
void leave() {}
void end_all(int /*status*/) {}
void send_to_all(std::span<double> /*values*/, int /*from*/) {}

#endif

}  // namespace

Cluster::Cluster() {
  const char* const variable = ranks_variable();
  const long launched = variable == nullptr ? 1 : std::strtol(std::getenv(variable), nullptr, 10);
  if (launched <= 1) return;
  join();
  if (rank_count > 1) return;
  throw Error(fmt::format(
      "{0} says that {1} ranks were started, but this dlpp {2}, so each would repeat the whole "
      "work. Start one process, build dlpp with the launcher's MPI, or start independent tasks "
      "with srun --mpi=none. If this is the only one, unset {0}",
      variable, launched,
      available() ? "found no other through its MPI" : "was built without MPI"));
}

Cluster::~Cluster() {
  if (rank_count > 1) leave();
  own_rank = 0;
  rank_count = 1;
}

bool Cluster::available() { return DLPP_WITH_MPI != 0; }
int Cluster::rank() { return own_rank; }
int Cluster::ranks() { return rank_count; }

void Cluster::abort(int status) {
  if (rank_count > 1) end_all(status);
}

void broadcast(std::span<double> values, int from) {
  constexpr std::size_t most_in_a_message = std::size_t{1} << 27U;
  while (rank_count > 1 && !values.empty()) {
    const std::size_t count = std::min(values.size(), most_in_a_message);
    send_to_all(values.first(count), from);
    values = values.subspan(count);
  }
}

}  // namespace dlpp
