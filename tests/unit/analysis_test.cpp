// Level sets and distances.
#include "support.hpp"

TEST_CASE("a level set of a plane is its line, from upper left to lower right", "[analysis]") {
  Dice dice(GENERATE(range(0, 20)));
  const double slope = dice.uniform(0.1, 5);
  Grid grid{make_array(dice.between(2, 30), dice.between(2, 30)), 10, {3, 5}, 2};
  for (Index a = 0; a < extent(grid.values, 0); ++a) {
    for (Index b = 0; b < extent(grid.values, 1); ++b)
      grid.values(a, b) = slope * grid.point(a, b).x + grid.point(a, b).y;
  }
  const double level = dice.uniform(grid.values.front(), grid.values.back());
  const Curve curve = level_set(grid, level);
  REQUIRE(curve.size() >= 2);
  for (const auto [x, y] : curve) CHECK_THAT(slope * x + y, WithinRel(level, 1e-14));
  CHECK(std::ranges::is_sorted(curve, {}, &Point::x));
  const Point far = grid.point(extent(grid.values, 0) - 1, extent(grid.values, 1) - 1);
  CHECK((curve.front().x == 0.3 || curve.front().y == far.y));
  CHECK((curve.back().y == 0.5 || curve.back().x == far.x));
  CHECK(level_set(grid, grid.values.back() + 1).empty());
  CHECK(level_set(grid, -1).empty());
}

TEST_CASE("levels are round, and a grid that decreases is refused", "[analysis]") {
  CHECK(round_levels({Array{{0, 1.1}}}, 4) == std::vector{0.25, 0.5, 0.75, 1.0});
  CHECK(round_levels({Array{{0, 0}}}).empty());
  CHECK_REFUSED("falls from 2 to 1 at (1, 1)", level_set({Array{{0, 2}, {1, 1}}}, 0.5));
}

TEST_CASE("distances have their plain values", "[analysis]") {
  const Distance found = distance({Array{{0, 1}, {2, 7}}}, [](Point p) { return p.x; });
  CHECK(found.sup == 6);
  CHECK(found.mean == 2);
  CHECK(separation({{0, 0}, {1, 1}}, {{0, 0}, {1, 0}, {1, 1}}) == 0.5);
}

TEST_CASE("several level sets come in the order of their levels", "[analysis]") {
  const Grid grid{Array{{0, 1, 2}, {4, 5, 6}}, 2};  // 8x + 2y
  CHECK(level_sets(grid, {5.5, 9, 1}) ==
        std::vector<Curve>{{{0.4375, 1}, {0.5, 0.75}}, {}, {{0, 0.5}, {0, 0.5}, {0.125, 0}}});
}

TEST_CASE("round levels have the finest round spacing that gives few enough", "[analysis]") {
  Dice dice(GENERATE(range(0, 60)));
  const double top = std::pow(10, dice.uniform(-3, 4));
  const Index most = dice.between(2, 30);
  std::vector<double> spacings;
  for (int power = -6; power <= 4; ++power) {
    for (const double factor : {1.0, 2.0, 2.5, 5.0})
      spacings.push_back(factor * std::pow(10, power));
  }
  const auto count = [&](double spacing) { return static_cast<Index>(top / spacing); };
  const double spacing =
      *std::ranges::find_if(spacings, [&](double s) { return count(s) <= most; });
  const auto levels = round_levels({Array{{0, top / 3}, {top / 2, top}}}, most);
  REQUIRE(std::ssize(levels) == count(spacing));
  for (double k = 1; const double level : levels)
    CHECK_THAT(level, WithinRel(k++ * spacing, 1e-15));
}

TEST_CASE("a distance is taken at the nodes of its grid", "[analysis]") {
  // The nodes have x = 0.5 and 2, and y = 1.5, 3 and 4.5.
  const Grid grid{Array{{3.5, 7.5, 9.5}, {5, 3, 11}}, 2, {1, 3}, 3};
  const Distance found = distance(grid, [](Point p) { return p.x + 2 * p.y; });
  CHECK(found.sup == 5);
  CHECK(found.mean == 1);
  CHECK_REFUSED("NaN at (0.5, 1.5)", distance(grid, [](Point) { return std::nan(""); }));
}

TEST_CASE("a separation is the widest gap in x, as far as both curves go", "[analysis]") {
  // On x + y = 1 they have x = 0.25 and 0.8; on x + y = 2.5, where the second ends, 1.5 and 2.
  const Curve bent{{0, 0}, {0.25, 0.75}, {1.5, 1}, {1.5, 9}};
  const Curve line{{0, 0}, {2, 0.5}};
  CHECK_THAT(separation(bent, line), WithinRel(0.55, 1e-15));
  CHECK_THAT(separation(line, bent), WithinRel(0.55, 1e-15));
  CHECK(mirrored(line) == Curve{{0, 0}, {0.5, 2}});
  CHECK_REFUSED("up and right", separation(line, {{1, 1}, {0, 0}}));
}
