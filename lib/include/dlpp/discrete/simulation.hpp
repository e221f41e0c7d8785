// One sample of last passage percolation in a medium, built as in Section 1.1.
//
// The weight at (i, j) is mY or, under the geometric law, ⌊Y / ln(1 + 1/m)⌋, where m = μ + μ_s at
// (i/n, j/n). The unit exponential Y is a pure function of (seed, sample, i, j). So a sample is the
// same on every machine, and samples with the same number are coupled across all n and all media.
// If Medium::weight is a formula, it reads u = 1 - exp(-Y), so samples are coupled across laws too.
// If Medium::sigma is set, the weight is m + σ(Y - 1).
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
  Index sample = 0;  ///< the number of the sample, from 0; ensemble() computes many at once
  Index stride = 1;  ///< arrays and grids keep every stride-th site
  /// Paths start at the site of this point, which gives L(M, N; Q, P) of (1.10). The weights do not
  /// depend on it, so several starts share one environment.
  Point from{};

  DLPP_BINDS(n, seed, sample, stride)
};

/// Returns the weights X on the whole box. It ignores `options.from`.
Array sample_weights(const Medium& medium, const SampleOptions& options = {});

/// Returns the scaled passage time L/n at every site from `options.from` to the far corner.
Grid simulate(const Medium& medium, const SampleOptions& options = {});

/// Returns the geodesic from `options.from` to each end, using at most one byte for every 64 sites.
/// Throws InputError if the medium has a finite β; use polymer_paths() then.
std::vector<Geodesic> geodesics(const Medium& medium, const std::vector<Point>& ends,
                                const SampleOptions& options = {});

/// Returns independent, exact draws from the polymer measure (1.3) of one sample, as
/// result[end][draw]. At β = ∞ each is the geodesic. The draws share no random numbers with the
/// weights.
std::vector<std::vector<Path>> polymer_paths(const Medium& medium, const std::vector<Point>& ends,
                                             const SampleOptions& options = {}, Index draws = 1);

/// Scales a path by 1/n to give a curve, which keeps every stride-th site and the last.
Curve to_curve(const Path& path, Index n, Index stride = 1);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::SampleOptions, 4);
