// Where the geodesic to one end can be. losses.hpp finds it from the continuum limit, and
// sampling.hpp sweeps it.
#pragma once

#include <cmath>
#include <vector>

#include <dlpp/base/array.hpp>

#include "sweep/tiles.hpp"

namespace dlpp {

/// The loss of a site is how far the limit of the best path through it falls short of the limit of
/// L, in units of `slack`. With its defaults, a corridor is the whole rectangle up to its end.
struct Corridor {
  Site end;
  double least_limit = -HUGE_VAL;  ///< the limit of L is at least this
  double slack = 0;                ///< more than chance can make up for

  /// No site has a loss below that of its cell. The site (i, j) has the cell (a, b) with
  /// a = ⌊i × per_column.x + j × per_row⌋ and b = ⌊i × per_column.y⌋.
  xt::xtensor<float, 2> losses{{0.0F}};
  Point per_column{};
  double per_row = 0;

  /// A bound on the loss of every site of the tile.
  double least_loss(const sweep::Tile& tile) const;

  double greatest_loss(const Path& path) const;
};

/// The tiles that hold a site with a loss up to `width` in one of the corridors. These must outlive
/// the region.
sweep::Region region_of(const std::vector<Corridor>& corridors, double width);

/// The tiles for corridors up to a site, all kept.
sweep::Region tiles_up_to(Site last);

}  // namespace dlpp
