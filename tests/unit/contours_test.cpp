#include <numbers>

#include "support.hpp"

TEST_CASE("the contours of a grid that rises and falls lie on the level, and go all round",
          "[contours]") {
  const Index n = 80;
  Grid bowl{make_array(n + 1, 61), n};
  const auto radius = [](Point p) { return std::hypot(p.x - 0.55, p.y - 0.35); };
  for (Index i = 0; i <= n; ++i) {
    for (Index j = 0; j <= 60; ++j) bowl.values(i, j) = -radius(bowl.point(i, j));
  }
  const double r = GENERATE(0.13, 0.31);
  const double h = 1 / static_cast<double>(n);
  double length = 0;
  const auto found = contours(bowl, {-r, 1});
  for (const Curve& segment : found[0]) {
    REQUIRE(segment.size() == 2);
    for (const Point p : segment)
      CHECK_THAT(radius(p), WithinAbs(r, h * h / (4 * r)));  // linear between nodes
    length += std::hypot(segment[1].x - segment[0].x, segment[1].y - segment[0].y);
  }
  CHECK_THAT(length, WithinRel(2 * std::numbers::pi * r, h * h / (r * r)));
  CHECK(found[1].empty());
}

TEST_CASE("round levels reach down to a negative least value", "[contours]") {
  CHECK(round_levels({Array{{-2.3, 0}, {0.4, 1.1}}}, 4) == std::vector{-2.0, -1.0, 0.0, 1.0});
  CHECK(round_levels({Array{{-3, -0.1}}}, 2) == std::vector{-2.0, -1.0});
}
