// The Lipschitz envelopes of a medium.
#include "support.hpp"

TEST_CASE("the envelopes of a step are ramps, and those of a spike are cones", "[envelope]") {
  const Medium step = examples::empty_half().medium;
  const Medium above = sup_convolution(step, 5, 100);
  const Medium below = inf_convolution(step, 5, 100);
  for (const double x : {0.1, 0.4, 0.5, 0.6, 0.9}) {
    CHECK_THAT(above.mean({x, 0.3}), WithinAbs(std::clamp(1 - 5 * (0.5 - x), 0.0, 1.0), 1e-13));
    CHECK_THAT(below.mean({x, 0.3}), WithinAbs(std::clamp(5 * (x - 0.49), 0.0, 1.0), 1e-13));
  }
  const Medium cone = sup_convolution({.mean = Formula("x == 0.5 && y == 0.5")}, 2, 100);
  CHECK_THAT(cone.mean({0.62, 0.34}), WithinAbs(1 - 2 * 0.2, 1e-13));
}

TEST_CASE("an envelope is the best over all nodes, on a random table in an oblong box",
          "[envelope]") {
  Dice dice(GENERATE(range(0, 8)));
  const Box box = dice.among<Box>({{1.5, 0.7}, {0.4, 1.2}});
  const Medium medium{Law::geometric,
                      table_field(dice.array(5, 3, 1, 4), box),
                      {LineSource::vertical(0.2, 1)},
                      box};
  const double k = dice.uniform(1, 12);
  const Medium above = sup_convolution(medium, k, 10);
  const Medium below = inf_convolution(medium, k, 10);
  Curve nodes;
  for (int i = 0; i / 10.0 <= box.x; ++i) {
    for (int j = 0; j / 10.0 <= box.y; ++j) nodes.push_back({i / 10.0, j / 10.0});
  }
  for (const Point p : nodes) {
    double most = 0;
    double least = HUGE_VAL;
    for (const Point q : nodes) {
      most = std::max(most, medium.mean(q) - k * std::hypot(p.x - q.x, p.y - q.y));
      least = std::min(least, medium.mean(q) + k * std::hypot(p.x - q.x, p.y - q.y));
    }
    REQUIRE_THAT(above.mean(p), WithinAbs(most, 1e-13));  // rounding
    REQUIRE_THAT(below.mean(p), WithinAbs(least, 1e-13));
  }
  CHECK((above.law == Law::geometric && above.sources.size() == 1 &&
         above.box.corner() == box.corner()));
}
