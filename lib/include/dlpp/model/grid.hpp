// The values of a function on a lattice, as solve() and simulate() return them.
#pragma once

#include <dlpp/base/array.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// A function on the lattice, such as the solution U of scheme (S) or a sample of L/n.
/// values(a, b) belongs to the site first + stride × (a, b).
struct Grid {
  Array values;
  Index n = 1;
  Site first{};
  Index stride = 1;

  /// The point of the plane to which values(a, b) belongs.
  Point point(Index a, Index b) const;

  /// Returns the value at the last kept site at or before the point, which is how Theorem 8 extends
  /// the solution of (S). Throws InputError for a point that the grid does not cover.
  double operator()(Point point) const;
};

}  // namespace dlpp
