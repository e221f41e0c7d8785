// Sharing the samples of an ensemble among the processes (ranks) of an MPI job.
#pragma once

namespace dlpp {

/// While a Cluster exists, the ranks of an MPI job share each ensemble. Create one at the top of
/// main(), as the command and the experiments do. Without a launcher like mpirun it has no effect.
class Cluster {
 public:
  /// Throws Error if a launcher started several ranks that this build cannot join.
  Cluster();
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  /// Whether this build has MPI.
  static bool available();

  /// The number of this process, from 0, and the number of processes. Without MPI they are 0 and 1.
  static int rank();
  static int ranks();

  /// Ends every rank, if there are several. A rank that fails must call this, or the others wait.
  static void abort(int status);
};

}  // namespace dlpp
