// The comparison that Section 5 makes for each medium: the limit U against samples.
#pragma once

#include <string>
#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/study/run.hpp>

namespace dlpp {

/// Writes the tables that figures/style/levels.gp and paths.gp draw. At the `paper` preset the
/// sizes are the paper's. The names of all its tables, numbers and parameters begin with `prefix`.
class Comparison {
 public:
  /// Solves (S) on 1000², and writes `mean`, `mean_edges`, `sources` and `limit`, which holds the
  /// level sets of U.
  Comparison(Run& run, const Medium& medium, std::string prefix = "");

  /// U.
  const Grid& limit() const { return limit_; }

  /// Figures 3 and 4: `coarse` and `fine`, the level sets of one sample on 1000² and on 5000².
  void level_sets();

  /// Figures 5 and 6: the curves to `ends` of Algorithm 1 as `printed`, all the polished
  /// `maximisers`, and the `geodesics` of 10 samples. Also the `curves` of the modified algorithm,
  /// and the `twins`: the maximisers that those did not follow.
  void paths(const std::vector<Point>& ends);

  /// After paths(): the largest separation() of a printed curve from the maximiser nearest to it.
  double printed_distance() const {
    return run_->findings().numbers.at(prefix_ + "printed_distance");
  }

 private:
  Run* run_;
  std::string prefix_;
  Medium medium_;
  Grid limit_;
  std::vector<double> levels_;
};

}  // namespace dlpp
