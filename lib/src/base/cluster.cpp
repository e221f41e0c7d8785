// The only file that knows of MPI.
#include <dlpp/base/cluster.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

#include <dlpp/base/error.hpp>
#include <dlpp/base/execution.hpp>

#include "base/exchange.hpp"

#if DLPP_WITH_MPI
#include <mpi.h>
#endif

namespace dlpp {
namespace {

int own_rank = 0;
int rank_count = 1;

/// The ranks that Open MPI, MPICH, Intel MPI, MVAPICH or Slurm says it started.
long launched_ranks() {
  for (const char* name :
       {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* value = std::getenv(name)) return std::strtol(value, nullptr, 10);
  }
  return 1;
}

#if DLPP_WITH_MPI

void join() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  if (rank_count == 1) MPI_Finalize();
  if (rank_count == 1) return;

  // The ranks on one machine share its cores.
  MPI_Comm machine{};
  int neighbours = 1;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours);
  MPI_Comm_free(&machine);
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  set_threads(std::clamp(cores / neighbours, 1, threads()));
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
  const long launched = launched_ranks();
  if (launched <= 1) return;
  join();
  if (rank_count > 1) return;
  throw Error(
      fmt::format("{} ranks were started, but this dlpp was built {}, so each would repeat "
                  "the whole work. Start one process, or build dlpp with the launcher's MPI",
                  launched, available() ? "with another MPI" : "without MPI"));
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
