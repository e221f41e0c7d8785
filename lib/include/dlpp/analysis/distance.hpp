// Distances between functions, and between curves.
#pragma once

#include <functional>

#include <dlpp/model/grid.hpp>

namespace dlpp {

struct Distance {
  double sup = 0;
  double mean = 0;  ///< the L¹ distance, divided by the area
};

/// The size of grid - function over the nodes of the grid. Another Grid is such a function.
Distance distance(const Grid& grid, const std::function<double(Point)>& function);

/// The largest distance between two monotone curves from the origin, measured along anti-diagonals
/// as the difference in x, as far as both go.
double separation(const Curve& first, const Curve& second);

/// The mirror image of a curve in the diagonal.
Curve mirrored(Curve curve);

}  // namespace dlpp
