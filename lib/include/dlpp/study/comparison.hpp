// The comparison that Section 5 makes for each medium: the limit U against samples.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/study/run.hpp>

namespace dlpp {

/// An option that is left out follows the preset. The comments give the values at `paper`, which
/// are the paper's. Each n counts sites per unit length.
struct ComparisonOptions {
  std::optional<Index> scheme_n{};          ///< of scheme (S): 1000
  std::optional<Index> coarse_n{};          ///< of the sample in Figure 3: 1000
  std::optional<Index> fine_n{};            ///< of the sample in Figure 4: 5000
  std::optional<Index> geodesic_n{};        ///< of the samples in Figures 5 and 6: 1000
  std::optional<Index> geodesic_samples{};  ///< how many of those there are: 10
  std::optional<double> eps{};              ///< the step ε of Algorithm 1: 0.01
};

/// Writes the tables that figures/style/levels.gp and paths.gp draw. The names of its tables and
/// numbers begin with `prefix`. Each option is also a setting of the run. If the option is given,
/// the name of that setting has the prefix too, and otherwise all comparisons share the setting.
class Comparison {
 public:
  /// Solves (S), and writes `mean`, `mean_edges`, `sources` and `limit`, which holds the level
  /// sets of U.
  Comparison(Run& run, const Medium& medium, std::string prefix = "",
             const ComparisonOptions& options = {});

  /// The same without a prefix. It is a template so that {} stays an empty prefix.
  template <class = void>
  Comparison(Run& run, const Medium& medium, const ComparisonOptions& options)
      : Comparison(run, medium, "", options) {}

  /// U.
  const Grid& limit() const { return limit_; }

  /// Figures 3 and 4: `coarse` and `fine`, the level sets of one sample at each of two sizes.
  void level_sets();

  /// Figures 5 and 6: the curves to `ends` of Algorithm 1 as `printed`, all the polished
  /// `maximisers`, and the `geodesics` of some samples. Also the `curves` of the modified
  /// algorithm, and the `twins`: the maximisers that those did not follow.
  void paths(const std::vector<Point>& ends);

  /// After paths(): the largest separation() of a printed curve from the maximiser nearest to it.
  double printed_distance() const {
    return run_->findings().numbers.at(prefix_ + "printed_distance");
  }

  /// The step ε of Algorithm 1, after any override.
  double eps() const;

 private:
  Index size(const std::string& name, std::optional<Index> given, Index quick, Index paper,
             Index high) const;

  Run* run_;
  std::string prefix_;
  ComparisonOptions options_;
  Medium medium_;
  Grid limit_;
  std::vector<double> levels_;
};

}  // namespace dlpp
