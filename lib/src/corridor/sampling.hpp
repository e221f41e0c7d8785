// Samples that are swept in corridors alone, and checked.
#pragma once

#include <functional>
#include <vector>

#include "corridor/corridor.hpp"
#include "discrete/sampling.hpp"

namespace dlpp {

/// Takes the geodesic of a sample to the end of a corridor, both by their numbers. A later call
/// for the same two replaces an earlier one.
using GeodesicTaker = std::function<void(Index sample, Index corridor, Geodesic geodesic)>;

/// Sweeps the sites whose loss is at most `width`. A sample whose best path comes near the edge, or
/// whose L is so low that a path outside might beat it, is swept again in a wider corridor, and at
/// last without one.
void sweep_in_corridors(const LatticeModel& model, sweep::Batch batch,
                        const std::vector<Corridor>& corridors, double width,
                        const GeodesicTaker& take);

}  // namespace dlpp
