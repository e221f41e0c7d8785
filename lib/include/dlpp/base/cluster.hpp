#pragma once

namespace dlpp {

/// While it lives, ensembles are shared among the ranks of an MPI job. Make one at the top of
/// main(); the command and the experiments do. Outside a launcher it does nothing.
class Cluster {
 public:
  /// Throws Error if a launcher started several ranks that this build cannot join.
  Cluster();
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  /// Whether this build has MPI.
  static bool available();

  static int rank();
  static int ranks();

  /// Ends every rank of a job that has several. A rank that fails must call it, or the others wait.
  static void abort(int status);
};

}  // namespace dlpp
