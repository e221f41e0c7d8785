// The warnings of assess(), without its values and brackets. Each call solves the problem anew.
#pragma once

#include <vector>

#include <dlpp/diagnostics/assessment.hpp>

namespace dlpp {

/// Returns the warnings about solve_at() with the same arguments. If there are none, each value is
/// within 1% of U, or else the medium has no continuum limit to compare with.
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SolveOptions& options);

/// Returns warnings if the lattice of a sample does not resolve the medium on the way to the
/// points. This is a template so that options which fit both overloads, like {.n = 1000}, mean
/// SolveOptions.
template <class = void>
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SampleOptions& options);

/// Returns a warning unless the energy of the curve is within 1% of the best energy between its
/// ends. It returns none for a medium with a diagonal source, which has no continuum limit.
std::vector<Warning> warnings_for(const Medium& medium, const Curve& curve);

}  // namespace dlpp
