// Where the geodesic to one end can be. losses.cpp finds that corridor from the continuum limit,
// plan.cpp decides whether it saves time, and corridor.cpp sweeps it.
#pragma once

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include <dlpp/base/array.hpp>

#include "discrete/sampling.hpp"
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

/// From the limit U + W of the best path through each site. The medium must have a continuum limit.
Corridor corridor_to(const Medium& medium, const Lattice& lattice, Site end);

/// The nodes that corridor_to() solves the equation on.
double corridor_nodes(Site end);

/// The tiles that hold a site with a loss up to `width` in one of the corridors. These must outlive
/// the region.
sweep::Region region_of(const std::vector<Corridor>& corridors, double width);

/// The tiles for corridors up to a site, all kept.
sweep::Region tiles_up_to(Site last);

struct CorridorPlan {
  std::vector<Corridor> corridors{};  ///< one for each end, or none
  double share = 1;
  std::string why_everything{};
};

/// For so many samples, of which up to `batch` are swept together.
CorridorPlan plan_corridors(const Medium& medium, const LatticeModel& model,
                            const std::vector<Site>& ends, Index samples, Index batch,
                            double width);

/// Takes the geodesic of a sample to the end of a corridor, both by their numbers. A later call
/// for the same two replaces an earlier one.
using GeodesicTaker = std::function<void(Index sample, Index corridor, Geodesic geodesic)>;

/// The samples that were swept again in a wider corridor, and those of them that needed every site.
struct Repeats {
  std::vector<Index> wider;
  std::vector<Index> in_full{};
};

/// Sweeps the sites whose loss is at most `width`. A sample whose best path comes near the edge, or
/// whose L is so low that a path outside might beat it, is swept again in a wider corridor, and at
/// last without one.
Repeats sweep_in_corridors(const LatticeModel& model, sweep::Batch batch,
                           const std::vector<Corridor>& corridors, double width,
                           const GeodesicTaker& take);

}  // namespace dlpp
