// The one engine behind scheme (S) and the passage time, which are both recurrences
//
//     v(i, j) = f(v(i - 1, j), v(i, j - 1), site).
//
// It keeps the latest value of each row and of each column, plus what the caller asks for.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include <dlpp/base/array.hpp>

#include "sweep/kernels.hpp"
#include "sweep/tiles.hpp"

namespace dlpp::sweep {

/// The function f. Each tile gets a rule of its own, which may hold scratch space.
class Rule {
 public:
  virtual ~Rule() = default;
  /// Fills stencil.here. The diagonals of a tile come in order.
  virtual void apply(const Diagonal& diagonal, const Stencil& stencil) = 0;
};

struct Recurrence {
  Site first;  ///< the rectangle of sites, both ends included
  Site last;
  std::function<std::unique_ptr<Rule>(const Tile&)> rule_for;
  Index depth = 1;     ///< the values at each site, side by side: one for each sample of a batch
  double outside = 0;  ///< v outside the rectangle, except for a 0 just south of `first`
};

/// The smallest site that none of `sites` lies beyond.
Site bounding_corner(const std::vector<Site>& sites);

/// v at the given sites: a row of `depth` values for each.
Array values_at(const Recurrence& recurrence, const std::vector<Site>& sites);

/// The first value of v at the sites first + stride × (a, b).
Array snapshot(const Recurrence& recurrence, Index stride);

struct Trace {
  double value = 0;
  Path path;
};

/// For each end, v there and the path from `first` that always came from the larger neighbour, or
/// from the south in a tie. Only the edges of tiles are kept; those on a path are swept again.
std::vector<Trace> trace_back(const Recurrence& recurrence, const std::vector<Site>& ends);

}  // namespace dlpp::sweep
