// Algorithm 1, modified so that it also follows sources, jumps and shallow slopes.
// docs/algorithm-one.md lists the changes, and algorithm_one() is the printed one.
#pragma once

#include <dlpp/continuum/algorithm_one.hpp>

namespace dlpp {

/// A nearly optimal curve from the origin to `end`, given `value` = solve(medium).
///
/// In a tie the larger s wins, so of two mirror images this finds the one to the lower right.
Curve optimal_curve(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options = {});

}  // namespace dlpp
