// Distances between functions, and between curves.
#pragma once

#include <functional>

#include <dlpp/model/grid.hpp>

namespace dlpp {

struct Distance {
  double sup = 0;
  double mean = 0;  ///< the average over the nodes, which approximates the L¹ distance per area
};

/// Returns the largest and the average |grid - function| over the nodes of the grid. The function
/// may be another Grid. Throws InputError if a difference is NaN.
Distance distance(const Grid& grid, const std::function<double(Point)>& function);

/// Returns the largest difference in x between two curves from the origin, compared on each
/// anti-diagonal that both reach. Throws InputError if a curve is empty or x + y falls along it.
double separation(const Curve& first, const Curve& second);

/// Returns the curve with x and y exchanged, which is its mirror image in the diagonal.
Curve mirrored(Curve curve);

}  // namespace dlpp
