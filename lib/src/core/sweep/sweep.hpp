// The one engine behind every recurrence. It keeps the latest value of each row and of each column,
// plus what the caller asks for.
#pragma once

#include <optional>
#include <vector>

#include <dlpp/base/array.hpp>

#include "sweep/checkpoints.hpp"
#include "sweep/recurrence.hpp"

namespace dlpp::sweep {

/// The smallest site that none of `sites` lies beyond.
Site bounding_corner(const std::vector<Site>& sites);

struct Wanted {
  std::vector<Site> sites{};
  std::optional<Index> stride{};
  bool checkpoints = false;
};

struct Swept {
  Array values;  ///< v at the wanted sites: a row of `depth` values for each
  Array grid;    ///< the first value of v at the sites first + stride × (a, b)
  Checkpoints checkpoints;
};

/// One sweep of the recurrence's region.
Swept run(const Recurrence& recurrence, const Wanted& wanted);

inline Array values_at(const Recurrence& recurrence, const std::vector<Site>& sites) {
  return run(recurrence, {.sites = sites}).values;
}

inline Array snapshot(const Recurrence& recurrence, Index stride) {
  return run(recurrence, {.stride = stride}).grid;
}

}  // namespace dlpp::sweep
