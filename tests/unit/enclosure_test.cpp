// Enclosures of fields, and the energy that rests on them.
#include <numbers>
#include <ranges>

#include "energy/energy_meter.hpp"
#include "partial_formula.hpp"
#include "random_formula.hpp"

namespace {

double step_energy(Law law, double mean, Point step) {
  return examples::time_constant(law, mean, step);
}

}  // namespace

TEST_CASE("an enclosure holds every value on its patch", "[enclosure]") {
  Dice dice(GENERATE(range(0, 400)));
  const Field formula = Formula(total_formula(dice, 3));
  const auto field = dice.among<Field>(
      {formula, formula, formula,
       geometric_mean(Formula("0.1 + 0.8/(1 + (" + formula.description() + ")^2)")),
       table_field(dice.array(7, 4, 0, 9), {3, 2},
                   dice.among({Interpolation::cells, Interpolation::nodes}))});
  CAPTURE(field.description());
  for (int trial = 0; trial < 10; ++trial) {
    const double size = std::pow(10, dice.uniform(-6, -0.3));
    const Patch patch{{dice.uniform(0.5, 2), size * dice.among({0.0, dice.uniform()})},
                      {dice.uniform(0.5, 1.5), size * dice.uniform()},
                      dice.coin()};
    const Enclosure found = field.enclose(patch);
    REQUIRE(found.low <= found.high);
    if (found.seam) continue;  // there, rounding decides the point values
    Samples values;
    for (int k = 0; k < 20; ++k) {
      const double tau = dice.uniform(-1, 1);
      values.push_back(
          field({patch.x.centre + tau * patch.x.half,
                 patch.y.centre + (patch.filled ? dice.uniform(-1, 1) : tau) * patch.y.half}));
    }
    const auto [low, high] = std::ranges::minmax(values);
    const double slack =
        1e-11 * (1 + std::abs(low) + std::abs(high));  // rounding, which nesting amplifies
    CHECK((low >= found.low - slack && high <= found.high + slack));
  }
}

TEST_CASE("off a seam, so does that of a formula that is undefined in places", "[enclosure]") {
  for (int seed = 0; seed < 3000; ++seed) {
    Dice dice(seed);
    const Formula formula(partial_formula(dice, 1 + seed % 3), partial_arrays());
    const Rectangle area = bracket_rectangle(dice);
    const Segment segment{{area.low[0], area.low[1]}, {area.high[0], area.high[1]}};
    const Patch patch = segment.patch(0, 1);
    const Enclosure found = formula.enclose(patch);
    for (int k = 0; k < 8 && !found.seam; ++k) {
      const double tau = dice.uniform(-1, 1);
      const Point point{patch.x.centre + tau * patch.x.half, patch.y.centre + tau * patch.y.half};
      const double value = value_or_nan(formula, point);
      CAPTURE(seed, formula.text(), area.low, area.high, value, found.low, found.high);
      REQUIRE((std::isnan(value) || (found.low <= value && value <= found.high)));
    }
  }
}

TEST_CASE("the bounds and the plane of a rectangle hold every value on it", "[enclosure]") {
  Dice dice(GENERATE(range(0, 600)));
  const std::string text = total_formula(dice, 3);
  const Field formula = Formula(text);
  const auto field = dice.among<Field>(
      {formula, formula, formula, geometric_mean(Formula("0.1 + 0.8/(1 + (" + text + ")^2)")),
       Formula(fmt::format("({0} < y ? 1 : x) + (y <= {0} ? 2 : -y) + (y == {0})", text)),
       table_field(dice.array(7, 4, 0, 9), {3, 2},
                   dice.among({Interpolation::cells, Interpolation::nodes}))});
  CAPTURE(field.description());
  for (int trial = 0; trial < 10; ++trial) {
    const double size = std::pow(10, dice.uniform(-7, 0));
    Rectangle box{{dice.uniform(0, 2), dice.uniform()}};
    box.high = {box.low[0] + size * dice.among({0.0, dice.uniform()}), box.low[1] + size};
    const Bounds found = field.bounds(box);
    for (int k = 0; k < 20; ++k) {
      const auto place = [&](std::size_t axis) {
        return std::lerp(box.low[axis], box.high[axis], dice.among({0.0, 1.0, dice.uniform()}));
      };
      const Point point{place(0), place(1)};
      const double value = field(point);
      const double plane = found.centre + found.slope[0] * (point.x - box.middle(0)) +
                           found.slope[1] * (point.y - box.middle(1));
      const double slack = 1e-13 * (1 + std::abs(value));  // the rounding of a table
      CAPTURE(to_string(point), value, plane, found.low, found.high, found.rest);
      REQUIRE((value >= found.low - slack && value <= found.high + slack));
      REQUIRE_FALSE(std::abs(value - plane) > found.rest + slack);
    }
  }
}

TEST_CASE("bounds tell the sides of a straight jump apart, and see through repetitions",
          "[enclosure]") {
  const auto range = [](const char* mean, const Rectangle& box) {
    const Bounds found = Formula(mean).bounds(box);
    return Point{found.low, found.high};
  };
  CHECK(range("x < 0.3 ? 1 : 2", {{0, 0}, {std::nextafter(0.3, 0), 1}}) == Point{1, 1});
  CHECK(range("x < 0.3 ? 1 : 2", {{0.3, 0}, {1, 1}}) == Point{2, 2});
  CHECK(range("floor(10*x)", {{0.95, 0}, {1, 1}}) == Point{9, 10});
  CHECK(range("(y < x ? 1 : 0) + (y >= x ? 2 : 0)", {{0, 0}, {1, 1}}) == Point{1, 2});
  CHECK(range("(y < x) + (x < y) + 4*(x == y)", {{0, 0}, {1, 1}}) == Point{1, 4});
  CHECK(range("(y < x) + (y < 2*x)", {{0, 0}, {1, 1}}) == Point{0, 2});
  CHECK(range("3 + 2*abs(x - y)/(x - y)", {{0, 0}, {1, 1}}) == Point{1, 5});
}

TEST_CASE("the energy of a callable that oscillates is right, or is refused", "[energy]") {
  const double k = GENERATE(60, 500, 6484.25, 30'000);  // at the third, the first samples are alike
  const Medium wave{.mean = [=](double x, double) { return 2 + std::sin(k * x); }};
  CHECK_THAT(energy(wave, {{0, 0}, {1, 1}}), WithinRel(8 + 4 * (1 - std::cos(k)) / k, 1e-10));
}

TEST_CASE("an energy that cannot be integrated is refused", "[energy]") {
  CHECK_REFUSED(
      "oscillates too often",
      energy({.mean = [](double x, double) { return 2 + std::sin(1e9 * x); }}, {{0, 0}, {1, 1}}));
  // Noise that is vouched for as smooth gets as far as the quadrature.
  const Medium noise{.mean = Field(Formula("2 + sin(1e12*x)")).enclosed_by([](const Patch&) {
    return Enclosure{2, 1, 3};
  })};
  EnergyMeter meter(noise, {.per_segment = 1000});
  CHECK(meter({0, 0}, {1, 1}) < 12);
  CHECK_FALSE(meter.is_exact());
}

TEST_CASE("poles, ties and tails that underflow take little work", "[energy]") {
  const auto check = [](const char* mean, const Curve& curve, double expected) {
    const Medium medium{.mean = Formula(mean)};
    EnergyMeter meter(medium, {.per_segment = 2000});
    CHECK_THAT(meter(curve), WithinAbs(expected, 1e-11));
    CHECK(meter.is_exact());
  };
  check("tan(pi*(x - 0.5)) > 1 ? 2 : 1", {{0, 0}, {1, 1}}, 5);
  check("tan(pi*(x - 0.5)) > 1 ? 1 : 1 + (y > 2)", {{0, 0}, {1e-26, 1}}, 1);
  check("max(sin(pi*x), sin(pi*y))", {{0, 0}, {1, 1}}, 8 / std::numbers::pi);
  check("min(x*x, y^2)", {{0.5, 0.5 + 1e-13}, {1, 1}}, 7.0 / 6);
  check("max(exp(-x), exp(-x - y))", {{0, 0}, {1, 0}}, 1 - std::exp(-1));
  check("exp(x) > exp(y) ? 1 : 2", {{0, 0}, {1, 1}}, 8);
  check("sin(7*(x - 0.5)) > -sin(7*(x - 0.5))", {{0, 0}, {1, 0}}, 0.5);
  check("exp(-4000*((x - 0.5)^2 + (y - 0.5)^2))", {{0, 0}, {1, 1}},
        4 * std::sqrt(std::numbers::pi / 8000));
}

TEST_CASE("the energy of any formula agrees with the midpoint rule", "[energy]") {
  const bool remainders = GENERATE(false, true);
  Dice dice(GENERATE(range(0, 200)));
  const Medium medium{dice.among({Law::exponential, Law::geometric}),
                      Formula("1.6 + atan(" + total_formula(dice, 2, remainders) + ")"),
                      {},
                      {2, 1.5}};
  const Point from{dice.uniform(), dice.uniform(0, 0.7)};
  const Point step{dice.uniform(), dice.uniform(0, 0.7)};
  constexpr int count = 20'000;
  double sum = 0;
  double variation = 0;
  for (double last = NAN; const int k : std::views::iota(0, count)) {
    const double t = (k + 0.5) / count;
    const double value =
        step_energy(medium.law, medium.mean({from.x + t * step.x, from.y + t * step.y}), step);
    sum += value / count;
    variation += std::fmax(0, std::abs(value - std::exchange(last, value)));
  }
  CAPTURE(describe(medium));
  // The midpoint rule errs by at most the total variation over the count. Its samples do miss a
  // comparison that only touches, such as cos(7x) >= 1, which in doubles holds on a sliver of √ε.
  const bool touches = describe(medium).find("cos(7*x) >= (y != x)") != std::string::npos;
  const double sliver = touches ? 0x1p-26 * step_energy(medium.law, std::numbers::pi, step) : 0;
  CHECK_THAT(energy(medium, {from, {from.x + step.x, from.y + step.y}}),
             WithinAbs(sum, variation / count + sliver + 1e-11));
}

TEST_CASE("the energy finds a strip however thin it is, and however it is written", "[energy]") {
  Dice dice(GENERATE(range(0, 100)));
  const double a = dice.uniform(0.2, 1);
  const double low = dice.uniform(0.1, 0.9);
  const double width = std::pow(10, dice.uniform(-9, -2));
  const char* inside =
      dice.among({"{0} >= {1} && {0} < {1} + {2}", "abs({0} - {1} - {2}/2) < {2}/2",
                  "floor(({0} - {1})/{2}) == 0", "({0} - {1})*({1} + {2} - ({0})) > 0",
                  "exp({0}) > exp({1}) && sqrt({0}) < sqrt({1} + {2})"});
  const std::string text =
      fmt::format(fmt::runtime(inside), fmt::format("{}*x + y", a), low, width);
  const Medium medium{.mean = Formula(fmt::format("{} ? {} : 1", text, 1 / width)), .box = {2, 1}};
  const double share = width / (2 * a + 0.5);
  CAPTURE(text);
  // Each edge is known to some tens of units of rounding, and the strip weighs 1/width.
  CHECK_THAT(energy(medium, {{0, 0}, {2, 0.5}}),
             WithinRel(4.5 * (1 - share + share / width), 1e-13 + 3e-14 / width));
}

TEST_CASE("behind a slanting kink, the energy takes the right branch", "[energy]") {
  Dice dice(GENERATE(range(0, 200)));
  const double width = dice.uniform(0.01, 0.2);
  const char* distance =
      dice.among({"abs(x - y)", "abs(y - x)", "max(x - y, y - x)", "(max(x, y) - min(x, y))"});
  const Medium medium{.mean = Formula(fmt::format("{} <= {} ? 3 : 1", distance, width))};
  const Point from{dice.uniform(0, 0.1), dice.uniform(0.3, 0.4)};
  const Point step{dice.uniform(0.8, 0.9), dice.uniform(0, 0.2)};
  CHECK_THAT(
      energy(medium, {from, {from.x + step.x, from.y + step.y}}),
      WithinRel(step_energy(Law::exponential, 1 + 4 * width / (step.x - step.y), step), 1e-12));
}

TEST_CASE("the energy finds a smooth spike, a chord and a cell of a large table", "[energy]") {
  const double root_pi = std::sqrt(std::numbers::pi);
  CHECK_THAT(energy({.mean = Formula("1 - 0.01*exp(-((y - 0.3137)/1e-6)^2)")}, {{0, 0}, {1, 1}}),
             WithinAbs(4 - 4e-8 * root_pi, 1e-12));
  CHECK_THAT(energy({.mean = Formula("abs(x + y - 1.0006) < 0.0004 ? 0 : 1")}, {{0, 0}, {1, 1}}),
             WithinRel(3.9984, 1e-13));
  CHECK_THAT(energy({.mean = Formula("hypot(x - 0.41, y - 0.3) < 0.2 ? 0 : 1")},
                    {{0, 0.1 + 1e-10}, {1, 0.1 + 1e-10}}),
             WithinAbs(1 - 2 * std::sqrt(0.4e-10), 1e-9));  // the root magnifies rounding by 1e5

  Array cells = make_array(5000, 3);
  cells(1234, 1) = 5000;
  CHECK_THAT(energy({.mean = table_field(cells, {2, 3}), .box = {2, 3}}, {{0, 1.1}, {2, 1.6}}),
             WithinRel(4.5, 1e-10));
  CHECK_THAT(energy({Law::geometric, geometric_mean(Formula("abs(x - 0.7) < 1e-5 ? 0.25 : 1"))},
                    {{0, 0}, {1, 0.25}}),
             WithinRel(2e-5 * step_energy(Law::geometric, 3, {1, 0.25}),
                       1e-9));  // rounding, over the width
}

TEST_CASE("a segment on an interface has the mean as it is written there", "[energy]") {
  const Curve along{{0.2, 0}, {0.9, 0.7}};
  CHECK_THAT(energy({.mean = Formula("y >= x - 0.2 ? 2 : 1")}, along), WithinRel(5.6, 1e-14));
  CHECK_THAT(energy({.mean = Formula("y > x - 0.2 ? 2 : 1")}, along), WithinRel(2.8, 1e-14));
  CHECK_THAT(energy({.mean = Formula("y >= x - 0.2 ? 2 + x : 1")}, along),
             WithinRel(2.8 * 2.55, 1e-13));
  CHECK_THAT(energy({.mean = Formula("y > x - 0.2 ? 2 : 1")}, {{0.2, 1e-13}, {0.9, 0.7 + 1e-13}}),
             WithinRel(5.6, 1e-14));
  CHECK(energy({.mean = Formula("x < 0.5 ? 1 : 10")}, {{0.5, 0}, {0.5, 1}}) == 10);
  // A slope that is only rounding earns no square root.
  CHECK_THAT(
      energy({.mean = Formula("x - 0.2 < 0.3 ? 1 : 10")}, {{std::nextafter(0.5, 0), 0}, {0.5, 1}}),
      WithinRel(10, 1e-14));
}

TEST_CASE("the energy names a point where there is no valid mean", "[energy]") {
  CHECK_REFUSED("the mean is -1 at (0.3",
                energy({.mean = Formula("abs(x - 0.31) < 1e-7 ? -1 : 1")}, {{0, 0}, {1, 1}}));
  CHECK_REFUSED("the mean is NaN", energy({.mean = Formula("sqrt(0.5 - x)")}, {{0, 0}, {1, 1}}));
  CHECK_REFUSED("q is 2", energy({Law::geometric, geometric_mean(Formula("x > 0.9 ? 2 : 0.5"))},
                                 {{0, 0}, {1, 1}}));
  CHECK_REFUSED(
      "the source on y=0 is -",
      energy({.sources = {LineSource::horizontal(0, Formula("0.5 - x"))}}, {{0, 0}, {1, 0}}));
  CHECK_THAT(energy({.mean = Formula("x > 0.5 ? sqrt(x - 0.5) : 0")}, {{0, 0}, {1, 0}}),
             WithinRel(std::pow(0.5, 1.5) / 1.5, 1e-12));
}

TEST_CASE("a jump or a pole may be written as a quotient", "[energy]") {
  const Medium sign{.mean = Formula("2 + (x + y - 0.7777)/abs(x + y - 0.7777)")};
  CHECK_THAT(energy(sign, {{0, 0}, {1, 1}}), WithinRel(12 - 4 * 0.7777, 1e-12));
  const Medium third{.mean = Formula("2 + abs(x - 1/3)/(x - 1/3)")};
  const Grid u = solve(third, {.n = 500});
  CHECK_THAT(energy(third, optimal_curve(third, u, {1, 1})),
             WithinRel(examples::heavy_layer(1.0 / 3, 2, 3).value({1, 1}), 0.01));  // ε
  // The pole is cut off at rounding, which loses its square root.
  CHECK_THAT(energy({.mean = Formula("1/sqrt(abs(x - 0.36))")}, {{0, 0}, {1, 0}}),
             WithinRel(2.8, 1e-6));
}

TEST_CASE("a callable is enclosed by its samples, which show a jump but not a cubic",
          "[enclosure]") {
  const Patch patch{{2, 1}, {0.5, 0.25}};  // from (1, 0.25) to (3, 0.75)
  const Field cubic = [](double x, double y) { return x * x * y; };
  const Enclosure smooth = cubic.enclose(patch);
  CHECK(std::array{smooth.centre, smooth.low, smooth.high, smooth.rough} ==
        std::array{2.0, 0.25, 6.75, 0.0});
  CHECK(smooth.cut.width() == 2);
  CHECK_FALSE(cubic.is_enclosed());

  const double tau = GENERATE(-0.9, -0.3, 0.1, 0.8);
  const Field step = [=](double, double y) { return y < 0.5 + tau / 4 ? 7 : 3; };
  const Enclosure jump = step.enclose(patch);
  CHECK(std::array{jump.low, jump.high, jump.rough} == std::array{3.0, 7.0, 4.0});
  CHECK(jump.cut.from == std::floor(4 * tau) / 4);
  CHECK(jump.cut.width() == 0.25);

  const Field vouched = Field(step).enclosed_by([](const Patch& p) { return Enclosure{p.y.half}; });
  CHECK(vouched.is_enclosed());
  CHECK(vouched.enclose(patch).centre == 0.25);
}

TEST_CASE("the enclosure of a table is no wider than its cells, and points to their edge",
          "[enclosure]") {
  const Field field = table_field(Array{{1, 2, 30}, {5, 9, 40}}, {4, 3});
  const auto bounds = [&](const Patch& patch) {
    const Enclosure found = field.enclose(patch);
    return std::array{found.centre, found.low, found.high, found.rough};
  };
  CHECK(bounds({{3, 0.5}, {1.5, 0.25}}) == std::array{9.0, 9.0, 9.0, 0.0});
  CHECK(bounds({{1.5, 1}, {1.2, 0.5}, true}) == std::array{2.0, 1.0, 9.0, 8.0});
  for (const auto& [patch, tau] : {std::pair{Patch{{1.5, 1}, {0.5, 0.1}}, 0.5},
                                   std::pair{Patch{{1, 0.1}, {2.1, 0.4}}, -0.25}}) {
    const Cut cut = field.enclose(patch).cut;
    CHECK_THAT(cut.from, WithinAbs(tau, 1e-13));  // rounding
    CHECK_THAT(cut.to, WithinAbs(tau, 1e-13));
  }
}

TEST_CASE("the enclosure of q carries over to the mean", "[enclosure]") {
  const Patch patch{{0.4, 0.2}, {0.5, 0}};
  const Enclosure found = geometric_mean(Formula("x < 0.5 ? 0.25 : 0.5")).enclose(patch);
  CHECK(std::array{found.centre, found.low, found.high} == std::array{3.0, 1.0, 3.0});
  CHECK(found.rough == 4);  // the jump of q, times the steepest slope of 1/q
  CHECK(geometric_mean(Formula("x")).enclose(patch).rough == 0);
  CHECK(std::isinf(geometric_mean(Formula("x - 0.19")).enclose(patch).rough));  // near the pole
}
