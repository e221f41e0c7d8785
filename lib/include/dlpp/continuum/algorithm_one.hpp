// Algorithm 1, as the paper prints it. From the end point it steps back by (1 - s, s) ε, with the s
// that maximises
//
//     U(x - (1 - s, s) ε) + 2σ(x) ε sqrt(s(1 - s)),                                     (5.20)
//
// until it meets an axis. In a Lipschitz medium, and with the exact U and s, the curve's energy is
// within O(ε) of U: Theorem 9.
#pragma once

#include <functional>

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

struct CurveOptions {
  double eps = 0.01;       ///< the step ε
  Index directions = 100;  ///< s is searched in steps of 1/directions, as in the paper
};

/// Returns the curve of Algorithm 1 from the origin to `end`. `value` is the result of
/// solve(medium), and is interpolated bilinearly. U counts as 0 outside the quadrant, and in a tie
/// the larger s wins.
///
/// The curve collects a source only if its steps happen to land on the source's line. Otherwise it
/// runs beside the line, and its energy falls short of U. optimal_curve() has no such defect.
Curve algorithm_one(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options = {});

/// Runs Algorithm 1 with U given as a function, such as a closed form. `value` is called only at
/// points between the origin and `end`. Throws InputError if it returns NaN or a negative number.
Curve algorithm_one(const Medium& medium, const std::function<double(Point)>& value, Point end,
                    const CurveOptions& options = {});

}  // namespace dlpp
