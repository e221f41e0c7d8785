// Scheme (S) and the passage time are both recurrences
//
//     v(i, j) = f(v(i - 1, j), v(i, j - 1), site).
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "base/lanes.hpp"
#include "sweep/kernels.hpp"
#include "sweep/tiles.hpp"

namespace dlpp::sweep {

/// The function f: it fills stencil.here. Each tile gets a rule of its own, which may hold scratch
/// space, and sees its diagonals in order.
using Rule = std::function<void(const Diagonal& diagonal, const Stencil& stencil)>;

struct Recurrence {
  Site first;  ///< the rectangle of sites, both ends included
  Site last;
  std::function<Rule(const Tile&)> rule_for;
  Index depth = 1;     ///< the values at each site, side by side: one for each sample of a batch
  double outside = 0;  ///< v outside the rectangle, except for a 0 just south of `first`
  Region region{};

  Tiling tiling() const { return {first, last, depth, region}; }
};

/// All that a tile needs from the tiles before it.
struct Edges {
  std::span<double> columns;  ///< the latest value in each of its columns; the tile updates it
  std::span<double> west;     ///< the values just west of it, one site for each step
};

/// Sweeps one tile, and calls visit(diagonal, stencil) after each step.
template <class Visit>
void sweep_tile(const Recurrence& recurrence, const Tiling& tiling, const Tile& tile, Edges edges,
                const Visit& visit) {
  const Index depth = recurrence.depth;
  const Rule rule = recurrence.rule_for(tile);
  const Index margin = (depth / max_lanes + 1) * max_lanes;  // for the site to the west
  Buffer<> one(margin + (tile.columns() + 1) * depth);
  Buffer<> other = one;
  double* previous = one.data() + margin;
  double* current = other.data() + margin;
  std::ranges::copy(edges.columns, previous);

  for (Index step = 0; step < tile.steps(); ++step) {
    const Diagonal diagonal = tiling.diagonal(tile, tile.first_sum + step);
    const Index start = (diagonal.first - tile.first_column) * depth;
    if (start == 0) std::copy_n(edges.west.begin() + step * depth, depth, previous - depth);
    const Stencil stencil{previous + start - depth, previous + start, current + start,
                          diagonal.count * depth};
    rule(diagonal, stencil);
    if (diagonal.end() < tile.end_column) {  // the next column has not begun
      std::fill_n(stencil.here + stencil.count, depth, recurrence.outside);
    }
    visit(diagonal, stencil);
    std::swap(previous, current);
  }
  std::copy_n(previous, edges.columns.size(), edges.columns.begin());
}

}  // namespace dlpp::sweep
