// The comparison that Section 5 makes for each medium: the limit U against samples.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/study/run.hpp>

namespace dlpp {

/// The sizes of a comparison. An option that is left out follows the preset. The comments give the
/// values at the preset `paper`, which are the paper's own. Each n counts sites per unit length.
struct ComparisonOptions {
  std::optional<Index> scheme_n{};          ///< n for scheme (S): 1000
  std::optional<Index> coarse_n{};          ///< n for the sample in Figure 3: 1000
  std::optional<Index> fine_n{};            ///< n for the sample in Figure 4: 5000
  std::optional<Index> geodesic_n{};        ///< n for the samples in Figures 5 and 6: 1000
  std::optional<Index> geodesic_samples{};  ///< the number of samples in Figures 5 and 6: 10
  std::optional<double> eps{};              ///< the step ε of Algorithm 1: 0.01
};

/// Writes the tables that figures/style/levels.gp and paths.gp draw. The names of its tables and
/// numbers begin with `prefix`. Each option is also a setting of the run, which the user can
/// override. The setting of an option that you give has the prefix in its name, and so has
/// `level_spacing`. The other settings are shared by all comparisons of the run.
class Comparison {
 public:
  /// Solves (S), and writes the tables `mean`, `mean_edges`, `sources` and `limit`. The last holds
  /// the level sets of U. Throws InputError if the medium has no continuum limit.
  Comparison(Run& run, const Medium& medium, std::string prefix = "",
             const ComparisonOptions& options = {});

  /// Constructs a comparison without a prefix. This is a template so that {} means an empty prefix.
  template <class = void>
  Comparison(Run& run, const Medium& medium, const ComparisonOptions& options)
      : Comparison(run, medium, "", options) {}

  /// The limit U, as scheme (S) computed it.
  const Grid& limit() const { return limit_; }

  /// Writes the tables `coarse` and `fine` of Figures 3 and 4: a sample's level sets at two n.
  void level_sets();

  /// Writes the tables of Figures 5 and 6, with curves to each end. `printed` comes from
  /// algorithm_one(), `curves` from optimal_curve(), `maximisers` from polish(), and `geodesics`
  /// from samples. `twins` holds the maximisers that optimal_curve() did not follow.
  void paths(const std::vector<Point>& ends);

  /// The largest separation() of a `printed` curve from its nearest maximiser. Call paths() first.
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
