// Jumps that pass through many sites of a lattice, so that rounding decides the side of each.
#pragma once

#include <vector>

#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// About a slanting jump of μ or σ whose sites fall on both of its sides, on the way from `from` to
/// any of the points. A jump whose sites all fall on one side is as regular as any other.
std::vector<Warning> sites_on_jump(const Medium& medium, const std::vector<Point>& points, Index n,
                                   Point from = {});

}  // namespace dlpp
