// Many independent samples. They are spread over vector lanes, threads and, if a Cluster is alive,
// MPI ranks; every rank gets the whole result, and it is the same however the work was spread.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include <dlpp/model/medium.hpp>

namespace dlpp {

struct EnsembleOptions {
  Index n = 1000;  ///< sites per unit length
  std::uint64_t seed = 1;
  Index samples = 1;
  /// A folder that keeps every finished sample, so that a later call goes on from there.
  /// docs/ensembles.md has the format.
  std::filesystem::path store{};
};

/// L/n, with a row for each sample and a column for each point. Row k is sample k of simulate().
Array ensemble(const Medium& medium, const std::vector<Point>& points,
               const EnsembleOptions& options);

}  // namespace dlpp
