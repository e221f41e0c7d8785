// The second-order method, for solve() and solve_at(), which have checked the arguments.
#pragma once

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp::accurate {

/// W(from, ·) on every stride-th site of the lattice.
Array on_lattice(const Medium& medium, const Lattice& lattice, Point from, Index stride);

/// W(from, ·) at some points, with n cells to a unit of length.
Vector at_points(const Medium& medium, const std::vector<Point>& points, Point from, Index n);

}  // namespace dlpp::accurate
