// Algorithm 1. From the end point it steps back by (1 - s, s) ε, with the s that maximises
//
//     U(x - (1 - s, s) ε) + 2σ(x) ε sqrt(s(1 - s)),                                     (5.20)
//
// until it meets an axis. By Theorem 9 the curve's energy is within O(ε) of U.
#pragma once

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

struct CurveOptions {
  double eps = 0.01;
  Index directions = 100;  ///< s is searched in steps of 1/directions, as in the paper
};

/// A nearly optimal curve from the origin to `end`, given `value` = solve(medium).
///
/// docs/methods.md lists what it adds to the paper, for sources, jumps and shallow slopes. In a tie
/// the larger s wins, so of two mirror images this finds the one to the lower right.
Curve optimal_curve(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options = {});

}  // namespace dlpp
