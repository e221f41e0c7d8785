#include <dlpp/model/geometry.hpp>

#include <algorithm>
#include <cmath>

#include "base/require.hpp"

namespace dlpp {

std::string to_string(Point point) { return fmt::format("({}, {})", point.x, point.y); }

void validate(Box box) {
  require(box.x > 0 && box.y > 0 && std::isfinite(box.x) && std::isfinite(box.y),
          "the sides of the box must be positive and finite, not {} and {}", box.x, box.y);
}

void require_inside(Box box, Point point) {
  if (point.x >= 0 && point.x <= box.x && point.y >= 0 && point.y <= box.y) return;
  refuse("the point {} lies outside the box [0, {}] x [0, {}]", to_string(point), box.x, box.y);
}

Point snapped_to(Box box, Point point) {
  const auto snapped = [](double t, double side) {
    constexpr double rounding = 1e-14;  // enough for a sum of a few hundred equal steps
    const double nearest = std::min(std::max(t, 0.0), side);
    return std::abs(t - nearest) <= rounding * side ? nearest : t;
  };
  return {snapped(point.x, box.x), snapped(point.y, box.y)};
}

}  // namespace dlpp
