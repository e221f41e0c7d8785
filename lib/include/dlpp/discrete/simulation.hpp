// One sample of last passage percolation in a medium, built as in Section 1.1.
//
// The weight at (i, j) is mY or, under the geometric law, ⌊Y / ln(1 + 1/m)⌋, where m = μ + μ_s at
// (i/n, j/n). The unit exponential Y is a pure function of (seed, sample, i, j). So a sample is the
// same on every machine, and samples with the same number are coupled across all n and all media.
// A formula for the weight gets u = 1 - exp(-Y), so they are coupled across all laws too. With a σ
// of its own, the weight is m + σ(Y - 1).
#pragma once

#include <cstdint>
#include <vector>

#include <dlpp/discrete/passage.hpp>
#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

struct SampleOptions {
  Index n = 1000;  ///< sites per unit length
  std::uint64_t seed = 1;
  Index sample = 0;  ///< which one; ensemble() takes several
  Index stride = 1;  ///< arrays and grids keep every stride-th site
  /// Paths start at the site of this point, which gives L(M, N; Q, P) of (1.10). The weights do not
  /// depend on it, so several starts share one environment.
  Point from{};

  DLPP_BINDS(n, seed, sample, stride)
};

/// The weights X of the whole box, whatever the start.
Array sample_weights(const Medium& medium, const SampleOptions& options = {});

/// The scaled passage time L/n, from the site of the start on.
Grid simulate(const Medium& medium, const SampleOptions& options = {});

/// The geodesic from the start to each end. It needs at most one byte for every 64 sites.
std::vector<Geodesic> geodesics(const Medium& medium, const std::vector<Point>& ends,
                                const SampleOptions& options = {});

/// Independent, exact draws from the polymer measure (1.3) of one sample, as result[end][draw]. At
/// β = ∞ each is the geodesic. They take random numbers that no weight uses.
std::vector<std::vector<Path>> polymer_paths(const Medium& medium, const std::vector<Point>& ends,
                                             const SampleOptions& options = {}, Index draws = 1);

/// A path in the coordinates of the continuum, through every stride-th site and the last.
Curve to_curve(const Path& path, Index n, Index stride = 1);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::SampleOptions, 4);
