// Many independent samples. They are spread over vector lanes, threads and, if a Cluster is alive,
// MPI ranks; every rank gets the whole result, and it is the same however the work was spread.
#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <vector>

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Name the members, as in {.n = 1000, .samples = 50}. In SampleOptions the third is `sample`, so
/// {1000, 1, 50} means 50 samples here, and the sample number 50 there.
struct EnsembleOptions {
  Index n = 1000;  ///< sites per unit length
  std::uint64_t seed = 1;
  Index samples = 1;
  /// A folder that keeps every finished sample, so that a later call goes on from there.
  /// docs/ensembles.md has the format.
  std::filesystem::path store{};
  Point from{};  ///< where paths start, as in SampleOptions

  DLPP_BINDS(n, seed, samples, store)
};

/// L/n, with a row for each sample and a column for each point. Row k is sample k of simulate().
/// estimate_means() and estimate_variances() give an estimate for each point, whereas
/// estimate_mean() and estimate_variance() pool the points.
Array ensemble(const Medium& medium, const std::vector<Point>& points,
               const EnsembleOptions& options);

/// L/n of each sample at one point, as in ensemble(medium, Point{1, 1}, options). It is a template
/// so that {point} stays a list.
template <std::same_as<Point> One>
Vector ensemble(const Medium& medium, One point, const EnsembleOptions& options) {
  return xt::col(ensemble(medium, std::vector{point}, options), 0);
}

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::EnsembleOptions, 4);
