// What a sweep keeps so that paths can be traced back: its values on evenly spaced anti-diagonals.
#pragma once

#include <limits>
#include <map>
#include <span>
#include <vector>

#include "sweep/recurrence.hpp"

namespace dlpp::sweep {

/// A walk back from a site. If v is ln Z/β, the paths through the west have the share
/// 1/(1 + exp(-β(west - south))) of (1.3), so it goes west if β(west - south) exceeds a logistic
/// variate. At β = ∞ it goes to the larger neighbour, and south in a tie.
struct Walk {
  double beta = std::numeric_limits<double>::infinity();
  Draw draw{};
};

class Checkpoints {
 public:
  Checkpoints() = default;

  /// For a sweep of so many values. Throws InputError if they would not fit in memory.
  Checkpoints(const Recurrence& recurrence, double values);

  /// Takes the columns of a tile that has just been swept. The tiles of a band come in turn.
  void keep(const Tile& tile, std::span<const double> columns);

  /// The path from the first site to `end`. It follows one of the values at each site, `lane`, of
  /// which `alone` is the recurrence. Between two checkpoints, the triangle behind the path is
  /// swept again.
  Path trace(const Recurrence& alone, Index lane, Site end, const Walk& walk = {}) const;

 private:
  /// The values of a checkpoint in the columns from `begin` on. Those that it lacks stay as they
  /// are.
  void read(Index checkpoint, Index lane, Index begin, std::span<double> values) const;

  /// Extends the path back from its last site to the checkpoint before it, or to the first site.
  void retrace(const Recurrence& alone, Index lane, const Walk& walk, Path& path) const;

  Index first_sum_ = 0;
  Index depth_ = 1;
  Index spacing_ = 1;
  /// Checkpoint f is the anti-diagonal first_sum_ + f × spacing_ - 1, in pieces by their first
  /// column.
  std::vector<std::map<Index, std::vector<double>>> checkpoints_;
};

}  // namespace dlpp::sweep
