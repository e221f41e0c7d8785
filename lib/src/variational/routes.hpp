// The routes that may be best, as a grid sees them.
//
// U(p) + W(p, end) is the energy of the best curve through p, by the dynamic programming principle.
// So each ridge of it that comes within the grid's error of the top is a route to polish.
#pragma once

#include <array>
#include <vector>

#include <dlpp/model/medium.hpp>

#include "variational/survey.hpp"

namespace dlpp::variational {

/// For each axis, the positions of the lines that a curve must lie on exactly to gain from them.
using Rails = std::array<std::vector<double>, 2>;

struct Route {
  double deficit;  ///< the share of U that the grid expects it to lose
  double doubt;    ///< how far off its vertices may be, as a share of the frame
  Curve curve;
};

struct Routes {
  std::vector<Route> found;  ///< the most promising first
  Rails rails;
};

/// Searches the rectangle with the diagonal `frame`, on about n cells a side, for up to `most`
/// routes with a deficit below `tolerance`.
Routes find_routes(const Medium& medium, const Segment& frame, Index n, double tolerance,
                   std::size_t most);

}  // namespace dlpp::variational
