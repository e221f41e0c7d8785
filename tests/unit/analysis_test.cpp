#include "study/json.hpp"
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

TEST_CASE("estimates have their textbook values", "[statistics]") {
  const Samples few{1, 2, 3, 6};
  CHECK(estimate_mean(few).value == 3);
  CHECK_THAT(estimate_mean(few).standard_error, WithinRel(std::sqrt(14.0 / 12), 1e-15));
  CHECK_THAT(estimate_variance(few).value, WithinRel(14.0 / 3, 1e-15));
  CHECK_THAT(estimate_skewness(few).value, WithinRel(4.5 / std::pow(3.5, 1.5), 1e-14));
  CHECK(fraction_at_most(few, 2, 0.5).value == 0.5);
  CHECK_THAT((Estimate{0, 1}.margin(0.05)), WithinAbs(1.959964, 1e-6));
  CHECK_THAT((Estimate{0, 1, 1}.margin(0.5)),
             WithinRel(1.0, 1e-12));  // the quartile of Cauchy's law
  CHECK((Estimate{5, 3} - Estimate{1, 4}).standard_error == 5);
  CHECK_THAT(fit_exponent({1, 4, 9}, Samples{3, 6, 9}), WithinRel(0.5, 1e-14));
  const auto limit = extrapolate({1, 4}, {{7 + 2.0}, {7 + 1.0}}, 0.5, 1);
  CHECK_THAT(limit.limit.value, WithinRel(7, 1e-14));
  CHECK_THAT(limit.leftover, WithinRel(0.5, 1e-14));
  CHECK_REFUSED("two different x", fit_line({1, 1}, Samples{1, 2}));
}

TEST_CASE("standard errors match the scatter of repeated estimates", "[statistics]") {
  Dice dice(1);
  const std::vector<std::function<Estimate(const Samples&)>> statistics{
      estimate_mean, estimate_variance, estimate_skewness};
  for (const auto& statistic : statistics) {
    Samples values;
    Samples claimed;
    for (int repeat = 0; repeat < 2000; ++repeat) {
      const Estimate estimate = statistic(xt::square(dice.array(500, 1, 0, 1)));
      values.push_back(estimate.value);
      claimed.push_back(std::pow(estimate.standard_error, 2));
    }
    check_agrees(estimate_variance(values), estimate_mean(claimed).value);
  }
}

TEST_CASE("the Tracy-Widom law has its published values", "[statistics]") {
  const Json published = read_json(DLPP_CHECKOUT "/data/reference/published.json")["tracy_widom"];
  constexpr double last_digit = 1e-10;
  for (const Json& row : published["cdf"])
    CHECK_THAT(tracy_widom::cdf(row[0]), WithinAbs(row[1].get<double>(), last_digit));
  const auto moments = tracy_widom::moments();
  CHECK_THAT(moments.mean, WithinAbs(published["mean"].get<double>(), last_digit));
  CHECK_THAT(moments.variance, WithinAbs(published["variance"].get<double>(), last_digit));
  CHECK_THAT(moments.skewness, WithinAbs(published["skewness"].get<double>(), last_digit));
  double mass = 0;  // the trapezoidal rule is exact to rounding for so smooth a density
  for (int k = -32; k <= 32; ++k) mass += tracy_widom::density(k / 4.0) / 4;
  CHECK_THAT(mass, WithinAbs(1, 1e-8));
}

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

TEST_CASE("the free energy sums over all paths", "[analysis]") {
  CHECK_THAT(free_energy(Array{{1, 2}, {-3, 4}}, 0.5),
             WithinRel(std::log(std::exp(3.5) + std::exp(1)) / 0.5, 1e-14));
  CHECK_THAT(free_energy(make_array(6, 4), 2), WithinRel(std::log(56) / 2, 1e-14));
}
