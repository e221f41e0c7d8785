// The warnings of assess(), without its values and brackets. Each call solves for itself.
#pragma once

#include <vector>

#include <dlpp/diagnostics/assessment.hpp>

namespace dlpp {

/// About solve_at() with the same arguments. If there is none, each value is within 1% of U.
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SolveOptions& options);

/// About samples of L/n, as a picture of the medium. They are right for their own lattice. It is a
/// template so that options which fit both, such as {.n = 1000}, mean the one above.
template <class = void>
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SampleOptions& options);

/// About a curve, as from Algorithm 1. If there is none, its energy is within 1% of U at its end.
std::vector<Warning> warnings_for(const Medium& medium, const Curve& curve);

}  // namespace dlpp
