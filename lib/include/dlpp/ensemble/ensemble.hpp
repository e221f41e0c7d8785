// Many independent samples. They are spread over vector lanes, threads and, if a Cluster is alive,
// MPI ranks; every rank gets the whole result, and it is the same however the work was spread.
#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <vector>

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Set these by name, as in {.n = 1000, .samples = 50}. The list {1000, 1, 50} is easy to misread:
/// it means 50 samples here, but the sample number 50 in SampleOptions.
struct EnsembleOptions {
  Index n = 1000;  ///< sites per unit length
  std::uint64_t seed = 1;
  Index samples = 1;
  /// If set, a folder that keeps every finished sample, so that a later call computes only those
  /// that are missing. docs/reference/files.md describes the format.
  std::filesystem::path store{};
  Point from{};  ///< where paths start, as in SampleOptions

  DLPP_BINDS(n, seed, samples, store)
};

/// Returns L/n, with a row for each sample and a column for each point. Row k agrees with
/// simulate() for sample k. Throws InputError if a point is outside the box or cannot be reached
/// from the start.
/// estimate_means() and estimate_variances() give an estimate for each point, whereas
/// estimate_mean() and estimate_variance() pool the points.
Array ensemble(const Medium& medium, const std::vector<Point>& points,
               const EnsembleOptions& options);

/// Returns L/n of each sample at one point, as in ensemble(medium, Point{1, 1}, options). This is a
/// template so that {point} still selects the overload for a list of points.
template <std::same_as<Point> One>
Vector ensemble(const Medium& medium, One point, const EnsembleOptions& options) {
  return xt::col(ensemble(medium, std::vector{point}, options), 0);
}

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::EnsembleOptions, 4);
