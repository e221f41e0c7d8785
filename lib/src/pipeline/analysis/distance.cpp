#include <dlpp/analysis/distance.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/require.hpp"
#include "energy/segment.hpp"

namespace dlpp {
namespace {

/// The largest gap in x from a vertex of one curve to the other curve.
double gap_at_vertices(const Curve& vertices, const Curve& other) {
  double widest = 0;
  for (const Point point : vertices) {
    const auto next = std::ranges::lower_bound(other, sum_of(point), {}, sum_of);
    if (next == other.begin() || next == other.end()) continue;
    const Point before = *(next - 1);
    const double t = (sum_of(point) - sum_of(before)) / (sum_of(*next) - sum_of(before));
    widest = std::max(widest, std::abs(point.x - std::lerp(before.x, next->x, t)));
  }
  return widest;
}

}  // namespace

Distance distance(const Grid& grid, const std::function<double(Point)>& function) {
  Distance result;
  for (Index a = 0; a < extent(grid.values, 0); ++a) {
    for (Index b = 0; b < extent(grid.values, 1); ++b) {
      const double gap = std::abs(grid.values(a, b) - function(grid.point(a, b)));
      if (std::isnan(gap)) refuse("the difference is NaN at {}", to_string(grid.point(a, b)));
      result.sup = std::max(result.sup, gap);
      result.mean += gap;
    }
  }
  result.mean /= static_cast<double>(grid.values.size());
  return result;
}

double separation(const Curve& first, const Curve& second) {
  for (const Curve* curve : {&first, &second}) {
    require(!curve->empty() && std::ranges::is_sorted(*curve, {}, sum_of),
            "a curve must have points, and go up and right");
  }
  return std::max(gap_at_vertices(first, second), gap_at_vertices(second, first));
}

Curve mirrored(Curve curve) {
  for (Point& point : curve) std::swap(point.x, point.y);
  return curve;
}

}  // namespace dlpp
