// Algorithm 1, modified so that it also follows sources, jumps and shallow slopes.
// docs/internals/methods.md lists the changes. algorithm_one() is the algorithm as printed.
#pragma once

#include <dlpp/continuum/algorithm_one.hpp>

namespace dlpp {

/// Returns a nearly optimal curve from the origin to `end`. `value` is the result of solve(medium).
/// In a tie the larger s wins, so of two mirror images this finds the one to the lower right.
Curve optimal_curve(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options = {});

}  // namespace dlpp
