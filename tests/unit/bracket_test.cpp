// The bracket holds U at every stage, and closes in on it.
#include <regex>

#include "bracket/crossing.hpp"
#include "exact_media.hpp"
#include "random_formula.hpp"
#include "random_media.hpp"

namespace {

/// What the energy's quadrature and the places of thin features may be off by, through rounding.
constexpr double bracket_rounding = 1e-10;

void check_holds(const Bracket& found, double value) {
  CAPTURE(found.lower, found.upper, value);
  REQUIRE(found.certain);
  REQUIRE(found.lower <= value * (1 + bracket_rounding));
  REQUIRE(found.upper >= value * (1 - bracket_rounding));
}

/// Every sweep is where some budget would have ended it.
void check_bracket(int seed, double work) {
  const ExactMedium exact = exact_medium(seed);
  CAPTURE(seed, describe(exact.medium));
  const auto watch = [&](const Bracket& so_far, const auto&) { check_holds(so_far, exact.value); };
  const Bracket found = bracket(exact.medium, exact.to, {1e-10, exact.from, work, 1e9, watch});
  CHECK((found.curve.front() == exact.from && found.curve.back() == exact.to));
  CHECK(found.lower == energy(exact.medium, found.curve));
  const double bytes = std::pow(10, Dice(seed).uniform(2, 5.5));
  check_holds(bracket(exact.medium, exact.to, {1e-10, exact.from, work, bytes}), exact.value);
}

/// The independent solver gives the energy of a curve, and so bounds U from below.
void check_above_solver(int seed, double work) {
  const RandomMedium drawn = random_medium(seed);
  CAPTURE(seed, describe(drawn.medium));
  const Bracket found = bracket(drawn.medium, drawn.to, {1e-10, drawn.from, work});
  CHECK((found.certain && found.upper >= drawn.value * (1 - bracket_rounding)));
  CHECK(found.lower <=
        (drawn.energy ? drawn.energy(found.curve) : drawn.value) * (1 + bracket_rounding));
}

/// U is the same with x and y exchanged.
void check_mirrored(int seed) {
  Dice dice(seed);
  const Formula mean("1.6 + atan(" + total_formula(dice, 3) + ")");
  const Medium medium{any_law(dice), mean, {}, {1.3, 0.8}};
  const std::string swapped = std::regex_replace(
      std::regex_replace(mean.text(), std::regex(R"(\bx\b)"), "x2"), std::regex(R"(\by\b)"), "x1");
  const Bracket found = bracket(medium, {1.3, 0.8}, {.gap = 1e-8, .work = 3e6});
  const Bracket other = bracket({medium.law, Formula(swapped), {}, {0.8, 1.3}}, {0.8, 1.3},
                                {.gap = 1e-8, .work = 5e6});
  CAPTURE(seed, describe(medium), found.text(), other.text());
  CHECK((found.certain && other.certain));
  CHECK(std::max(found.lower, other.lower) <=
        std::min(found.upper, other.upper) * (1 + bracket_rounding));
}

variational::Cell linear_cell(Dice& dice) {
  variational::MeanCell cell{{{dice.uniform(), dice.uniform()}}};
  cell.high = {cell.low[0] + dice.uniform(0, 0.2), cell.low[1] + dice.uniform(0, 0.2)};
  cell.plane = dice.uniform(1, 3);
  cell.slope = {dice.uniform(-4, 4), dice.uniform(-4, 4)};
  cell.top = cell.top_excess = 9;
  cell.direction = static_cast<float>(std::exp(dice.uniform(-2, 2)));
  return with_mean_as_basis(cell);
}

/// The right side of the chart's inequality, for a step that is straight in its coordinates.
double chart_energy(const variational::Chart& chart, Point a, Point b) {
  return chart.potential(0, b.x, b.y) - chart.potential(0, a.x, a.y) +
         2 * chart.spread *
             std::sqrt((chart.mapped(0, b.x) - chart.mapped(0, a.x)) *
                       (chart.mapped(1, b.y) - chart.mapped(1, a.y)));
}

Medium formula_medium(const char* mean, std::vector<LineSource> sources = {}) {
  return {.mean = Formula(mean), .sources = std::move(sources)};
}

}  // namespace

TEST_CASE("the bracket holds exact values, at every budget", "[bracket]") {
  check_bracket(GENERATE(range(0, 48)), 3e6);
}

TEST_CASE("it lies above the independent solver, at interfaces of any shape", "[bracket]") {
  check_above_solver(GENERATE(range(0, 16)), 3e6);
}

TEST_CASE("the same two, on four thousand media", "[.many]") {
  const int seed = GENERATE(range(48, 3048));
  check_bracket(seed, 1e7);
  if (seed < 1048) check_above_solver(seed, 1e7);
}

TEST_CASE("any formula has a bracket that meets that of its mirror image", "[bracket]") {
  check_mirrored(GENERATE(range(0, 30)));
}

TEST_CASE("the same, on a thousand formulas", "[.many]") {
  check_mirrored(GENERATE(range(30, 1030)));
}

TEST_CASE("each kind of medium reaches its gap within a second's work", "[bracket]") {
  Dice dice(1);
  const auto [medium, gap] = GENERATE_REF(table<Medium, double>(
      {{{.mean = table_field(dice.array(120, 70, 0, 1))}, 1e-9},
       {formula_medium("sin(200*x) > 0 ? 2 : 1"), 1e-7},
       {formula_medium("sin(8*pi*x)*sin(6*pi*y) > 0 ? 2 : 1"), 1e-7},
       {formula_medium("cos(pi*(floor(6*x) + floor(7*y))) > 0 ? 1 : 0.4"), 1e-7},
       {formula_medium("2 + abs(x - 1/3)/(x - 1/3)"), 1e-7},
       {formula_medium("tan(pi*(y - 0.5)) > 1 ? 2 : 1"), 1e-7},
       {formula_medium("floor(10*x)"), 1e-7},
       {formula_medium("1 + x*y", {LineSource::vertical(0.3, Formula("y > 0.3 ? 3 + y : 0"))}),
        1e-5},
       {formula_medium("hypot(x - 0.6, y - 0.4) < 0.2 ? 3 : 1"), 1e-5},
       {examples::two_bumps(), 1e-4},
       {{Law::geometric, geometric_mean(Formula("0.3 + 0.4*x*y"))}, 1e-4},
       {formula_medium("(y < x - 0.2 ? 2 : 0) + (y >= x - 0.2 ? 1 : 0)"), 1e-2},
       {formula_medium("sin(25*y - 16*x) > 0 ? 0.5 : 1"), 1e-2},
       {formula_medium("max(sin(pi*x), sin(pi*y))"), 1e-2},
       {formula_medium("min(x^2, y^2)"), 1e-2},
       {formula_medium("1/(x + y + 0.0001)"), 1e-2}}));
  CAPTURE(describe(medium));
  const Bracket found = bracket(medium, {1, 0.93}, {.gap = gap, .work = 1e8});
  CHECK((found.certain && found.gap() <= gap && found.warnings.empty()));
}

TEST_CASE("the chart of a linear mean lies above the Lagrangian, and touches it to second order",
          "[bracket]") {
  Dice dice(GENERATE(range(0, 300)));
  const Law law = any_law(dice);
  const variational::Cell cell = linear_cell(dice);
  const variational::Chart chart(cell, law);
  for (int trial = 0; trial < 50; ++trial) {
    const Point at{dice.uniform(cell.low[0], cell.high[0]),
                   dice.uniform(cell.low[1], cell.high[1])};
    const double k =
        trial % 2 == 0 ? static_cast<double>(cell.direction) : std::exp(dice.uniform(-3, 3));
    const Point step{1e-5 * k / (k + 1 / k), 1e-5 / k / (k + 1 / k)};
    const double mean = cell.plane + cell.slope[0] * (at.x - cell.middle(0)) +
                        cell.slope[1] * (at.y - cell.middle(1));
    const Point a{at.x - step.x / 2, at.y - step.y / 2};
    const Point b{at.x + step.x / 2, at.y + step.y / 2};
    const double bound = chart_energy(chart, a, b);
    const double excess = (bound - examples::time_constant(law, mean, step)) / 1e-5;
    CHECK(excess >= -1e-8);  // central differences, and their rounding
    // With u + v ≤ ½, 1/((1 - u)(1 - v)) exceeds 1 + u + v by at most 2(u + v)².
    if (trial % 2 == 0) CHECK(excess <= 4 * chart.excess + 1e-8);
  }
}

TEST_CASE("the chords on a far edge lie above every way there", "[bracket]") {
  Dice dice(GENERATE(range(0, 100)));
  const variational::Cell cell = linear_cell(dice);
  const variational::Chart chart(cell, Law::exponential);
  variational::Edges inputs;
  std::vector<std::pair<Point, double>> entries;
  constexpr int count = 400;
  for (const Axis axis : {0U, 1U}) {
    const double first = dice.uniform(1, 1.1);
    const variational::Chord chord{cell.low[axis], cell.high[axis], first,
                                   first + dice.uniform(0, 9) * cell.side(axis)};
    inputs.at(axis) = {chord};
    for (int k = 0; k <= count; ++k) {
      Point entry{cell.low[0], cell.low[1]};
      coordinate(entry, axis) = std::lerp(chord.from, chord.to, 1.0 * k / count);
      entries.emplace_back(entry, chord.at(coordinate(entry, axis)));
    }
  }
  const double tolerance = dice.among({HUGE_VAL, 1e-2, 1e-4});
  variational::Crossing crossing;
  crossing.enter(cell, Law::exponential, inputs, {.tolerance = tolerance});
  std::vector<variational::Chord> outputs;
  const std::array onward{variational::Chord{cell.low[0], cell.high[0]}};
  crossing.leave(0, onward, outputs);
  REQUIRE((outputs.front().from == cell.low[0] && outputs.back().to == cell.high[0]));
  for (const variational::Chord& chord : outputs) {
    for (int k = 0; k <= 8; ++k) {
      const Point exit{std::lerp(chord.from, chord.to, k / 8.0), cell.high[1]};
      double best = 0;
      for (const auto& [entry, value] : entries) {
        if (entry.x <= exit.x) best = std::max(best, value + chart_energy(chart, entry, exit));
      }
      REQUIRE(chord.at(exit.x) >= best * (1 - 1e-14));
    }
  }
}

TEST_CASE("every maximiser stays in the live cells, which close in on them", "[bracket]") {
  const Medium medium = examples::two_bumps();
  const auto best = characteristics(medium, {1, 1});
  double area = 1;
  const auto watch = [&](const Bracket&, const std::vector<Rectangle>& boxes) {
    for (const Curve& curve : {best.front().curve, mirrored(best.front().curve)}) {
      for (std::size_t k = 1; k + 1 < curve.size(); k += 1 + curve.size() / 20) {
        REQUIRE(std::ranges::any_of(boxes, [point = curve[k]](const Rectangle& box) {
          return box.low[0] <= point.x && point.x <= box.high[0] && box.low[1] <= point.y &&
                 point.y <= box.high[1];
        }));
      }
    }
    area = 0;
    for (const Rectangle& box : boxes) area += box.side(0) * box.side(1);
  };
  const Bracket found = bracket(medium, {1, 1}, {.gap = 1e-3, .watch = watch});
  check_holds(found, best.front().energy);
  CHECK(area < 10 * std::sqrt(1e-3));  // a curve that strays by r loses about r²
}

TEST_CASE("edges, corners and empty rectangles have their exact values", "[bracket]") {
  const auto [mean, end, value] = GENERATE(table<const char*, Point, double>(
      {{"x >= 0.5 ? 9 : 1", {0.5, 1}, 9.5625},  // it joins the edge with the slope 1/64
       {"x > 0.5 ? 9 : 1", {0.5, 0.5}, 2},
       {"x > 0 ? 1 : 9", {0.5, 1}, 9.5625},
       {"x == 0.25 ? 9 : 1", {0.5, 1}, 9.5625},
       {"1 + x", {0.5, 0}, 0.625},
       {"1 + x", {0, 0}, 0},
       {"0", {1, 1}, 0},
       {"x >= 0.5 && y >= 0.5", {0.5, 0.5}, 0}}));
  CAPTURE(mean);
  const Bracket found = bracket(formula_medium(mean), end, {.gap = 1e-9});
  check_holds(found, value);
  CHECK(found.gap() <= 1e-9);
}

TEST_CASE("a bracket that falls short says why", "[bracket]") {
  const Medium bumps = examples::two_bumps();
  // Intervals cannot tell that these two conditions are one.
  const Medium twice = formula_medium("(y < x ? 1 : 0) + (3*y >= 3*x ? 2 : 0)");
  const auto [medium, options, reason] = GENERATE_COPY(table<Medium, BracketOptions, std::string>(
      {{bumps, {.work = 1e5}, "the work ran out"},
       {bumps, {.memory = 1e4}, "the memory ran out"},
       {formula_medium("x < 0.5 ? 1 : 2"), {.gap = 1e-30}, "no longer falls"},
       {twice, {}, "no longer falls"}}));
  const Bracket found = bracket(medium, {1, 1}, options);
  REQUIRE(found.warnings.size() == 1);
  CHECK(found.warnings[0].kind == Warning::Kind::wide_bracket);
  CHECK(found.warnings[0].message.find(reason) != std::string::npos);
  CHECK(found.warnings[0].message.find(found.text()) != std::string::npos);
  CHECK(found.work < 3e8);
}

TEST_CASE("a callable gets a bracket that is not certain, and so do false bounds", "[bracket]") {
  const Medium layer{.mean = [](double, double y) { return y >= 0.3 && y < 0.32 ? 5 : 1; }};
  const Bracket found = bracket(layer, {0.9, 0.7}, {.gap = 1e-8});
  CHECK_FALSE(found.certain);
  CHECK(found.is_within(1e-8, examples::heavy_layer(0.3, 0.32, 5).value({0.9, 0.7})));
  CHECK_FALSE(
      bracket({.sources = {LineSource::vertical(0.5, [](double, double y) { return y; })}}, {1, 1})
          .certain);
  const Field liar = Field(Formula("1 + x")).enclosed_by([](const Patch&) {
    return Enclosure{1, 0, 1.2};
  });
  const Bracket refuted = bracket({.mean = liar}, {1, 1});
  CHECK((!refuted.certain && refuted.warnings.size() == 1));
  CHECK(assess({.mean = liar}, {{1, 1}}).front().warnings.back().message.find("no upper bound") !=
        std::string::npos);
}

TEST_CASE("the bracket has the same bits on any threads and instruction set", "[bracket]") {
  const Medium medium{Law::geometric,
                      Formula("y < 0.6*x + 0.1 ? 2 + exp(-x*y)*sin(x) : 1"),
                      {LineSource::vertical(0.7, 1)}};
  const Bracket first = bracket(medium, {1, 0.8}, {.work = 1e6});
  on_every_machine([&] {
    const Bracket again = bracket(medium, {1, 0.8}, {.work = 1e6});
    CHECK((again.upper == first.upper && again.curve == first.curve && again.work == first.work));
  });
}

TEST_CASE("a bracket is written with the digits that it has, rounded outwards", "[bracket]") {
  CHECK(Bracket{3.99996, 4.00041}.text() == "[3.99996, 4.00041]");
  CHECK(Bracket{1.23456, 2.34511}.text() == "[1.234, 2.346]");
  CHECK(Bracket{0, HUGE_VAL}.text() == "[0, inf]");
}

TEST_CASE("the bracket refuses what has none", "[bracket]") {
  CHECK_REFUSED("gap must be positive", bracket({}, {1, 1}, {.gap = 0}));
  CHECK_REFUSED("must not be negative", bracket({}, {1, 1}, {.work = -1}));
  CHECK_REFUSED("no up/right curve", bracket({}, {0.4, 1}, {.from = {0.5, 0}}));
  CHECK_REFUSED("outside the box", bracket({}, {2, 1}));
  CHECK_REFUSED("continuum limit", bracket({.sources = {LineSource::diagonal(1)}}, {1, 1}));
  CHECK_REFUSED("the mean is -1",
                bracket(formula_medium("abs(y - 0.3) < 1e-7 ? -1 : 1 + x"), {1, 1}));
  CHECK_REFUSED("the source on x=0.5 is -",
                bracket({.sources = {LineSource::vertical(0.5, Formula("y - 2"))}}, {1, 1}));
}
