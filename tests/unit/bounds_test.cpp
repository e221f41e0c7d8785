// The bounds on a formula hold every value that it computes. No check here has a tolerance.
#include <numbers>

#include "partial_formula.hpp"

namespace {

/// Zeros, poles, the edges of overflow and underflow, and numbers of every size.
double awkward_number(Dice& dice) {
  constexpr double pi = std::numbers::pi;
  const double size = dice.among(
      {dice.among({0.0, 0.0, 1.0, 2.0, 3.0, 0.5, HUGE_VAL, HUGE_VAL}),
       dice.among({5e-324, 2.3e-308, 1.7e308, 1.4e154, 1e-162, 0x1p-500, 0x1p500, 0x1p53, 0x1p23}),
       dice.among({709.782712893384, 745.1332191019412, 746.0, 20.0, 19.06, 1e8, 1e-4, 1e9}),
       static_cast<double>(dice.between(1, 9)) * pi / 2, dice.uniform(), dice.uniform(0, 10),
       dice.uniform(0, 800), std::exp2(dice.uniform(-60, 60)),
       std::exp2(dice.uniform(-1074, 1024))});
  return dice.among({size, size, -size});
}

/// It may be one number, a few doubles wide, narrow, or anything.
std::array<double, 2> awkward_ends(Dice& dice) {
  const double first = awkward_number(dice);
  const double step = std::isinf(first) ? 0 : first * std::exp2(dice.uniform(-54, 0));
  const double second = dice.among({first, std::nextafter(first, 0), first + step, first - step,
                                    awkward_number(dice), awkward_number(dice)});
  return {std::min(first, second), std::max(first, second)};
}

void check_operation(const std::string& text, int seed, int rectangles) {
  Dice dice(seed);
  const Field field = Formula(text, partial_arrays());
  std::string fault;
  for (int k = 0; k < rectangles && fault.empty(); ++k) {
    const auto [left, right] = awkward_ends(dice);
    const auto [bottom, top] = awkward_ends(dice);
    fault = false_bound(field, {{left, bottom}, {right, top}}, dice);
  }
  INFO(fault);
  CHECK(fault.empty());
}

/// Each operation on x and y, and on arguments that are NaN in places, or have one kind of zero.
void check_operations(int seed, int rectangles) {
  const std::string shape = GENERATE(
      "-{0}", "!{0}", "{0}^2", "{0}*{0}", "exp({0})", "log({0})", "sqrt({0})", "abs({0})",
      "floor({0})", "ceil({0})", "sin({0})", "cos({0})", "tan({0})", "tanh({0})", "atan({0})",
      "normal({0})", "gamma({0}, {1})", "gamma({0}, 0.02)", "log(gamma({0}, {1}))", "{0} + {1}",
      "{0} - {1}", "{0} * {1}", "{0} / {1}", "{0}^{1}", "{0}^3", "{0}^-1", "{0}^-2", "{0}^0.4",
      "{0}^-2.5", "{0}^70", "(-2)^{0}", "min({0}, {1})", "max({0}, {1})", "hypot({0}, {1})",
      "{0} % {1}", "{0} < {1}", "{0} <= {1}", "{0} > {1}", "{0} >= {1}", "{0} == {1}", "{0} != {1}",
      "{0} && {1}", "{0} || {1}", "{0} ? {1} : -{1}", "{0} < {1} ? {0} - {1} : {1} - {0}",
      "abs({0}) < 8 ? a(abs({0})) : {1}", "t({0} > 0, min(2, abs({1})))", "0.3*abs({0})/{0}",
      "(3*abs({0}) - 0.1*abs({1}))/(abs({0}) + 0.7*abs({1}))");
  for (const auto& [a, b] :
       {std::pair{"x", "y"}, {"sqrt(x)", "(-sqrt(y))"}, {"(x + 0)", "(x*y)"}}) {
    const std::string text = fmt::format(fmt::runtime(shape), a, b);
    check_operation(text, seed, rectangles);
    check_operation("1/(" + text + ")", seed, rectangles);  // which sees the sign of a zero
  }
}

void check_formulas(int first, int count) {
  std::vector<std::string> faults;
  for (int seed = first; seed < first + count; ++seed) {
    Dice dice(seed);
    Field field = Formula(partial_formula(dice, 1 + seed % 4), partial_arrays());
    if (seed % 10 == 0 && !field.constant()) field = geometric_mean(field);
    std::string fault;
    for (int k = 0; k < 12 && fault.empty(); ++k)
      fault = false_bound(field, bracket_rectangle(dice), dice);
    if (!fault.empty()) faults.push_back(fmt::format("seed {}: {}", seed, fault));
  }
  INFO(fmt::format("{}", fmt::join(faults, "\n")));
  CHECK(faults.size() == 0);  // NOLINT(*-size-empty): a failure shows the count
}

Point range_on(const std::string& text, const Rectangle& area = {{0, 0}, {1, 1}}) {
  const Bounds found = Formula(text).bounds(area);
  return {found.low, found.high};
}

}  // namespace

TEST_CASE("each operation holds its values, at zeros, poles, overflow and NaN", "[bounds]") {
  check_operations(1, 150);
}

TEST_CASE("each operation holds its values on far more rectangles", "[.many]") {
  check_operations(2, 20'000);
}

TEST_CASE("formulas that are undefined in places lie within their bounds", "[bounds]") {
  check_formulas(0, 4000);
}

TEST_CASE("a million formulas lie within their bounds", "[.many]") {
  check_formulas(4000 + 10'000 * GENERATE(range(0, 100)), 10'000);
}

TEST_CASE("the check of containment notices a range or a plane that is slightly off", "[bounds]") {
  const Formula formula("exp(x) + y");
  const Rectangle area{{0.25, 0.5}, {0.5, 0.75}};
  const auto fault_with = [&](const std::function<void(Bounds&)>& spoil) {
    Dice dice(1);
    const Field field = Field(formula).enclosed_by([](const Patch&) { return Enclosure{}; },
                                                   [&](const Rectangle& on) {
                                                     Bounds bounds = formula.bounds(on);
                                                     spoil(bounds);
                                                     return bounds;
                                                   });
    return false_bound(field, area, dice) + false_bound(field, area, dice);
  };
  CHECK(fault_with([](Bounds&) {}).empty());
  CHECK_FALSE(fault_with([](Bounds& bounds) { bounds.high *= 1 - 1e-14; }).empty());
  CHECK_FALSE(fault_with([](Bounds& bounds) { bounds.rest *= 0.99; }).empty());
}

TEST_CASE("a condition narrows its branches, however it is written", "[bounds]") {
  const std::string text = GENERATE(
      "x^2 + y^2 < 1 ? exp(-1/(1 - x^2 - y^2)) : 0", "x*x + y*y >= 1 ? 0 : exp(-1/(1 - y^2 - x^2))",
      "1 - x^2 - y^2 > 0 ? exp(-1/(1 - x^2 - y^2)) : 0", "x < y ? exp(1/(x - y)) : 0",
      "y - x <= 0 ? 0 : exp(1/(x - y))", "x > 0.5 && !(y >= x) ? exp(-1/(x - y) - 1/(x - 0.5)) : 0",
      "x <= 0.5 || y <= 0.5 ? 0 : exp(-1/(x - 0.5) - 1/(y - 0.5))", "exp(-1/max(1 - x^2 - y^2, 0))",
      "hypot(x, y) < 0.3 ? exp(-1/(1 - (hypot(x, y)/0.3)^2)) : 0");
  CAPTURE(text);
  CHECK(range_on(text).x == 0);
  CHECK(range_on(text).y <= 1);
}

TEST_CASE("bounds see that two parts of a formula are the same", "[bounds]") {
  CHECK(range_on("max(x, y) - x", {{0.6, 0}, {1, 0.5}}) == Point{0, 0});
  CHECK(range_on("abs(x - y) + (x - y) > 0", {{0, 0.6}, {0.5, 1}}) == Point{0, 0});
  CHECK(range_on("sin(x*y) == sin(y*x)") == Point{1, 1});
  CHECK(range_on("(y < x ? 1 : 0) + (y - x >= 0 ? 2 : 0)") == Point{1, 2});
  CHECK(range_on("2 + (-1)^(x < y)") == Point{1, 3});
  const auto [low, high] = range_on("(exp(90*x) - 3*exp(90*y))/(exp(90*x) + exp(90*y))");
  CHECK((low > -3.000001 && high < 1.000001));
}

TEST_CASE("a quantile from a table is not taken for the one that is computed", "[bounds]") {
  Dice dice(1);
  const Formula formula("gamma(x, 1.5) - gamma(x, 1.5 + (y - y))");
  CHECK(false_bound(formula, {{0.001, 0}, {0.9, 1}}, dice).empty());
}

TEST_CASE("a long formula is bounded without deep recursion", "[bounds]") {
  std::string sum = "x";
  std::string conditions = "x<2";
  while (sum.size() < 9990) sum += "+y";
  while (conditions.size() < 9980) conditions += "&&y<.5";
  CHECK(range_on(sum) == Point{0, 4996});
  CHECK(range_on(conditions + "?x:3") == Point{0, 3});
}
