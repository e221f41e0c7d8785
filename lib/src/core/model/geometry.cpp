#include <dlpp/model/geometry.hpp>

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

}  // namespace dlpp
