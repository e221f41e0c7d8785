// Media whose lattices have no limit, or not the one that U describes. No bracket shows that.
#pragma once

#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/warning.hpp>

#include "energy/segment.hpp"

namespace dlpp {

/// About lines of no width on which the mean is heavy, and sources on jumps.
std::vector<Warning> lacks_of_limit(const Medium& medium, const Segment& frame,
                                    const SolveOptions& options);

/// About sources that lie outside the frame by no more than rounding.
std::vector<Warning> missed_by_rounding(const Medium& medium, const Segment& frame);

/// About a formula for the law that ignores the mean which it is given.
std::vector<Warning> unused_mean(const Medium& medium);

/// Of the coordinates across a source that the frame has, the nearest to it.
double nearest_to(const LineSource& source, const Segment& frame);

}  // namespace dlpp
