// The energy J, Algorithm 1 and the characteristics.
#include "support.hpp"

TEST_CASE("the energy of a polygon has its closed form", "[energy]") {
  CHECK_THAT(energy({Law::geometric, 1}, {{0, 0}, {1, 0.25}}),
             WithinRel(1.25 + std::sqrt(2), 1e-13));
  CHECK_THAT(energy({.mean = Formula("exp(x)")}, {{0, 0}, {1, 1}}),
             WithinRel(4 * (std::exp(1) - 1), 1e-11));
  CHECK_THAT(
      energy(examples::horizontal_source(0.5).medium, {{0, 0}, {0.125, 0.5}, {0.875, 0.5}, {1, 1}}),
      WithinRel(4.5, 1e-13));
  CHECK_THAT(energy(examples::horizontal_source(0.5).medium, {{0, 0}, {1, 1}}),
             WithinRel(4, 1e-13));
  CHECK_THAT(energy({.sources = {LineSource::diagonal(1)}}, {{0, 0}, {1, 1}}), WithinRel(6, 1e-13));
  CHECK_REFUSED("from (0.5, 0.5) to (0.4, 1)", energy({}, {{0.5, 0.5}, {0.4, 1}}));
}

TEST_CASE("the energy finds a jump wherever it lies", "[energy]") {
  Dice dice(GENERATE(range(0, 30)));
  const double edge =
      dice.among({dice.uniform(), dice.uniform(0, 1e-4), 1 - dice.uniform(0, 1e-4)});
  const Medium medium{.mean = [=](double x, double) { return x < edge ? 0 : 2; }};
  CHECK_THAT(energy(medium, {{0, 0}, {1, 1}}), WithinAbs(8 * (1 - edge), 1e-11));
}

TEST_CASE("Algorithm 1 loses O(eps), halving after halving", "[curve]") {
  const Medium medium = examples::two_bumps();
  const Grid u = solve(medium, {.n = 2000, .method = Method::accurate});
  for (const Point end : {Point{1, 0.5}, Point{0.9, 0.9}, Point{0.4, 0.8}}) {
    const double value = characteristics(medium, end).front().energy;
    const Samples steps{0.16, 0.08, 0.04, 0.02, 0.01};
    Samples gaps;
    for (const double eps : steps)
      gaps.push_back(value - energy(medium, optimal_curve(medium, u, end, {eps, 1000})));
    CAPTURE(to_string(end), static_cast<const std::vector<double>&>(gaps));
    // Theorem 9 gives order 1; J is stationary at the maximiser, so 2 is the best possible.
    CHECK(fit_exponent(steps, gaps) > 1);
    CHECK(fit_exponent(steps, gaps) < 2.1);
    for (std::size_t k = 0; k < gaps.size(); ++k) CHECK(gaps[k] <= gaps[0] * steps[k] / steps[0]);
  }
}

TEST_CASE("a curve joins a source and leaves it where the closed form says", "[curve]") {
  const double alpha = GENERATE(0.0, 0.25, 0.5, 0.75, 0.3337, 1.0);
  const Method method = GENERATE(Method::paper, Method::accurate);
  const bool turned = GENERATE(false, true);
  CAPTURE(alpha, to_string(method), turned);
  const Medium medium{
      .sources = {turned ? LineSource::vertical(alpha, 2) : LineSource::horizontal(alpha, 2)}};
  const Curve curve = optimal_curve(medium, solve(medium, {.method = method}), {1, 1});
  const Curve best{{0, 0}, {alpha / 4, alpha}, {1 - (1 - alpha) / 4, alpha}, {1, 1}};
  CHECK_THAT(energy(medium, curve), WithinAbs(4.5, 0.01));  // one step
  CHECK(separation(curve, turned ? mirrored(best) : best) <
        0.02);  // one step at each of the two bends
}

TEST_CASE("a curve changes from one source to another", "[curve]") {
  const Medium medium{.sources = {LineSource::horizontal(0.5, 2), LineSource::vertical(0.555, 2),
                                  LineSource::horizontal(1, 2)}};
  // Join y = ½ at x = 1/8, and stay on sources for the remaining length of 11/8.
  CHECK_THAT(energy(medium, optimal_curve(medium, solve(medium), {1, 1})), WithinAbs(5.25, 0.01));
}

TEST_CASE("of two maximisers, the lower one is found", "[curve]") {
  const auto example = examples::empty_corner(GENERATE(Law::exponential, Law::geometric));
  const Curve curve = optimal_curve(example.medium, solve(example.medium), {1, 1});
  CHECK(separation(curve, {{0, 0}, {0.5, 0}, {1, 1}}) < 0.01);
  CHECK_THAT(energy(example.medium, curve),
             WithinAbs(example.value({1, 1}), 0.02));  // ε times the top rate
}

TEST_CASE("every curve runs from the origin to its end, in any box and with any step", "[curve]") {
  Dice dice(GENERATE(range(0, 60)));
  const Box box{dice.uniform(0.05, 2), dice.uniform(0.05, 2)};
  Medium medium{Law::exponential,
                dice.among<Field>({1, 0, Formula("x*y"), Formula("x > y ? 1e12 : 1e-12")}),
                {},
                box};
  if (dice.coin())
    medium.sources = {LineSource::horizontal(dice.uniform(0, box.y), 1),
                      LineSource::vertical(box.x, 2)};
  const Point end{dice.among({0.0, box.x, dice.uniform(0, box.x)}),
                  dice.among({0.0, box.y, dice.uniform(0, box.y)})};
  const double eps = dice.among({0.013, 0.07, 0.3, 5.0});
  const Curve curve = optimal_curve(medium, solve(medium, {.n = dice.between(1, 150)}), end, {eps});
  CHECK((curve.front() == Point{} && curve.back() == end));
  CHECK(std::ranges::is_sorted(curve, {}, &Point::x));
  CHECK(std::ranges::is_sorted(curve, {}, &Point::y));
  CHECK(static_cast<double>(curve.size()) <= (end.x + end.y) / eps + 4);
}

TEST_CASE("Algorithm 1 refuses a bad step, and a grid of another kind", "[curve]") {
  CHECK_REFUSED("not -1", optimal_curve({}, solve({}, {.n = 10}), {1, 1}, {-1}));
  CHECK_REFUSED("too small", optimal_curve({}, solve({}, {.n = 10}), {1, 1}, {1e-20}));
  CHECK_REFUSED("stride 2", optimal_curve({}, solve({}, {.n = 10, .stride = 2}), {1, 1}));
}

TEST_CASE("characteristics are straight in a constant medium, and carry their energy",
          "[characteristics]") {
  const auto straight = characteristics({Law::geometric, 2}, {0.9, 0.1});
  REQUIRE(straight.size() == 1);
  CHECK_THAT(straight[0].energy, WithinRel(2 + 0.6 * std::sqrt(6), 1e-10));

  const Medium medium = examples::two_bumps();
  const auto found = characteristics(medium, {1, 1});
  REQUIRE(found.size() == 7);
  CHECK(separation(found[0].curve, mirrored(found[1].curve)) < 1e-3);  // chords of steps up to 0.04
  CHECK_THAT(found.back().energy, WithinRel(energy(medium, {{0, 0}, {1, 1}}), 1e-9));
  CHECK_REFUSED("positive mean", characteristics(examples::empty_half().medium, {1, 1}));
}

TEST_CASE("Algorithm 1 finds its way through a layer", "[curve]") {
  Dice dice(GENERATE(range(0, 10)));
  const double low = dice.uniform(0.1, 0.3);
  const auto layer = examples::heavy_layer(low, low + dice.uniform(0.02, 0.06), dice.uniform(2, 6));
  const Point end{dice.uniform(0.5, 1), dice.uniform(0.37, 0.8)};
  const Grid u = solve(layer.medium, {.method = dice.among({Method::paper, Method::accurate})});
  CAPTURE(describe(layer.medium), to_string(end));
  CHECK_THAT(energy(layer.medium, optimal_curve(layer.medium, u, end)),
             WithinRel(layer.value(end), 0.01));  // ε
}

TEST_CASE("Algorithm 1 keeps shallow slopes, and ends on a jump", "[curve]") {
  const Method method = GENERATE(Method::paper, Method::accurate);
  const auto traced = [&](const Medium& medium, Point end) {
    return energy(medium, optimal_curve(medium, solve(medium, {.method = method}), end));
  };
  for (const Point end : {Point{1, 0.003}, Point{0.0004, 0.8}})
    CHECK_THAT(traced({}, end), WithinRel(examples::constant().value(end), 1e-9));  // it is a chord
  CHECK_THAT(traced({}, {0.9, 0.02}), WithinRel(examples::constant().value({0.9, 0.02}), 0.01));
  CHECK_THAT(traced({.mean = Formula("x > 0.5 ? 10 : 1")}, {0.5, 0.5}), WithinRel(2, 0.01));  // ε
  CHECK_THAT(traced({.mean = Formula("x < 0.5 ? 1 : 10")}, {0.5, 1}), WithinRel(95.0 / 9, 0.01));
}

TEST_CASE("Algorithm 1 keeps its steps where a chord would earn no more", "[curve]") {
  const bool turned = GENERATE(false, true);
  const Medium medium{
      .sources = {turned ? LineSource::vertical(0.4, 2) : LineSource::horizontal(0.4, 2)}};
  const Curve curve = optimal_curve(medium, solve(medium, {.n = 300}), {1, 1}, {0.03});
  // The best curve has 0.75 on the source, and each of its two bends may be off by a step.
  const auto on_source =
      std::ranges::count_if(curve, [&](Point p) { return medium.sources[0].contains(p); });
  CHECK_THAT(static_cast<double>(on_source - 1), WithinAbs(0.75 / 0.03, 2));
}
