// Whether a mesh is good enough for a medium. If there is no warning, none of the kinds of trouble
// in Warning::Kind is expected to cost 1%. Looking seldom takes over ten milliseconds a point.
#pragma once

#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// About solve_at() with the same arguments.
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SolveOptions& options);

/// About samples of L/n, as a picture of the medium. They are right for their own lattice.
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SampleOptions& options);

/// About a curve from Algorithm 1, if its energy is well below U at its end.
std::vector<Warning> warnings_for(const Medium& medium, const Curve& curve);

}  // namespace dlpp
