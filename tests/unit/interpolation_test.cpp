// Reading U between nodes: on the lattice, and on the mesh of the accurate method.
#include "accurate/root_axis.hpp"
#include "continuum/interpolant.hpp"
#include "support.hpp"

TEST_CASE("the interpolant is bilinear, and holds its last node before a line", "[interpolant]") {
  const bool turned = GENERATE(false, true);
  const auto placed = [&](double u, double v) { return turned ? Point{v, u} : Point{u, v}; };
  const auto bilinear = [](Point p) { return 1 + 2 * p.x + 5 * p.y + 3 * p.x * p.y; };
  const Medium medium{
      .mean = Formula(turned ? "y < 0.33 ? 1 : 2" : "x < 0.33 ? 1 : 2"),
      .sources = {turned ? LineSource::horizontal(0.76, 1) : LineSource::vertical(0.76, 1)},
      .box = {1.5, 1.2}};
  Grid grid{make_array(16, 13), 10};
  for (Index i = 0; i < 16; ++i) {
    for (Index j = 0; j < 13; ++j) grid.values(i, j) = bilinear(grid.point(i, j));
  }
  const Interpolant u(medium, grid);
  CHECK(u.lines(turned ? 1 : 0) == std::vector{0.33, 0.76});
  CHECK(u.lines(turned ? 0 : 1).empty());
  // The source occupies the node at 0.7, which therefore serves neither side.
  for (const auto [asked, read] : Curve{{0.04, 0.04},
                                        {0.27, 0.27},
                                        {0.32, 0.3},
                                        {0.33, 0.4},
                                        {0.58, 0.58},
                                        {0.65, 0.6},
                                        {0.75, 0.6},
                                        {0.76, 0.8},
                                        {1.17, 1.17}}) {
    for (const double across : {0.0, 0.437, 1.2}) {
      CAPTURE(turned, asked, across);
      CHECK_THAT(u(placed(asked, across)),
                 WithinRel(bilinear(placed(read, across)), 1e-14));  // rounding
    }
  }
}

TEST_CASE("a root axis is even in the root, which starts afresh at a jump but not at a source",
          "[accurate]") {
  // The roots run to 2 before the jump and to 3 behind it, so ten cells have the size ½.
  const accurate::RootAxis axis(1, 14, 10, {0.5, 2, 20}, {{4.99, 5, 1}});
  CHECK(axis.samples() ==
        std::vector{1.0, 1.25, 2.0, 2.0, 3.25, 4.99, 5.0, 5.25, 6.0, 7.25, 9.0, 11.25, 14.0});
  CHECK((axis.node_on(1) == 0 && axis.node_on(2) == 3 && axis.node_on(5) == 6));
  CHECK(std::min(axis.node_on(0.5), axis.node_on(20)) > max_side);

  const auto place = [&](double x) {
    const auto [node, fraction, has_before, has_after] = axis.place(x);
    return std::tuple{node, fraction, has_before, has_after};
  };
  CHECK((place(1 + 0.125 * 0.125) == std::tuple{0, 0.25, false, true}));
  CHECK((place(1 + 0.875 * 0.875) == std::tuple{1, 0.75, true, false}));
  CHECK((place(5 + 0.25 * 0.25) == std::tuple{6, 0.5, false, true}));
  CHECK((place(5 + 1.625 * 1.625) == std::tuple{9, 0.25, true, true}));
  CHECK((place(15) == std::tuple{12, 0.0, false, false}));
}

TEST_CASE("between the nodes of a root axis, a parabola is exact and a step is a ramp",
          "[accurate]") {
  const double bend = GENERATE(-0.5, 3.0);
  const auto parabola = [&](double k) { return 2 + 7 * k + bend * k * k; };
  const std::array values{parabola(0), -1.0, parabola(1), -1.0, parabola(2), -1.0, parabola(3)};
  for (const Index node : {0, 1, 2}) {
    CHECK(accurate::interpolate({node, 0.25, node > 0, node < 2}, values.data(), 2) ==
          parabola(static_cast<double>(node) + 0.25));
  }
  const std::array step{1.0, 1.0, 9.0, 9.0};
  CHECK(accurate::interpolate({1, 0.25, true, true}, step.data(), 1) == 3);
  CHECK(accurate::interpolate({1, 0.75, false, false}, step.data(), 1) == 7);
  // Of the curvatures 2 and 20, the smaller counts, on whichever side it lies.
  CHECK(accurate::interpolate({1, 0.5, true, true}, std::array{1.0, 0.0, 1.0, 22.0}.data(), 1) ==
        0.25);
  CHECK(accurate::interpolate({1, 0.5, true, true}, std::array{22.0, 1.0, 0.0, 1.0}.data(), 1) ==
        0.25);
}
