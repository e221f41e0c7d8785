#include <dlpp/model/lattice.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/require.hpp"

namespace dlpp {

Index guarded_floor(double t) {
  return static_cast<Index>(std::floor(t * (1 + 4 * std::numeric_limits<double>::epsilon())));
}

Lattice::Lattice(Index n, Box box) : n_(n), box_(box) {
  validate(box);
  require(n >= 1, "n must be at least 1, not {}", n);
  const double side = static_cast<double>(n) * std::max(box.x, box.y);
  require(side <= max_side, "n = {} gives {:.0f} sites along a side, and the limit is {}", n, side,
          max_side);
}

Site Lattice::site(Point point) const {
  require_inside(box_, point);
  return {node(point.x), node(point.y)};
}

std::vector<Site> Lattice::sites(const std::vector<Point>& points) const {
  std::vector<Site> result;
  result.reserve(points.size());
  for (const Point point : points) result.push_back(site(point));
  return result;
}

}  // namespace dlpp
