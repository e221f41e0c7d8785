// Scheme (S), for solve() and solve_at(), which have checked the arguments.
#pragma once

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/lattice.hpp>

#include "sweep/kernels.hpp"

namespace dlpp::scheme {

/// (5.2) on a run of nodes.
void step(const sweep::Stencil& stencil, sweep::Means means, double h);

Array on_lattice(const Medium& medium, const Lattice& lattice, const SolveOptions& options);
Vector at_points(const Medium& medium, const Lattice& lattice, const std::vector<Point>& points,
                 const SolveOptions& options);

}  // namespace dlpp::scheme
