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

  /// Where values(a, b) lies.
  Point point(Index a, Index b) const;

  /// The value at the last kept site at or before a point: the extension of Theorem 8.
  /// Throws InputError for a point that the grid does not cover.
  double operator()(Point point) const;
};

}  // namespace dlpp
