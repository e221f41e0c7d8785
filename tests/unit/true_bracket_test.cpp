// The bracket and the energy are true for formulas that are hard to bound, and say so if they are
// of no use.
#include <numbers>

#include "energy/energy_meter.hpp"
#include "partial_formula.hpp"

namespace {

Medium written(const std::string& mean) { return {.mean = Formula(mean, partial_arrays())}; }

/// The energy of a curve is integrated to 1e-12, and a jump is placed to 1e-14 of the box.
constexpr double energy_error = 1e-10;

void check_bracket_holds(const Medium& medium, double value, double gap, Point from = {}) {
  const Bracket found = bracket(medium, {1, 1}, {.gap = gap, .from = from, .work = 1e8});
  CAPTURE(describe(medium), found.text(), value);
  CHECK((found.certain && found.warnings.empty() && found.gap() <= gap));
  CHECK((found.lower <= value * (1 + energy_error) && found.upper >= value * (1 - energy_error)));
  CHECK(found.lower == energy(medium, found.curve));
}

double step_worth(double dx, double dy) { return std::pow(std::sqrt(dx) + std::sqrt(dy), 2); }

/// The largest value of a concave function on an interval.
double concave_maximum(const std::function<double(double)>& f, double low, double high) {
  for (int k = 0; k < 100; ++k) {
    const double third = (high - low) / 3;
    (f(low + third) < f(high - third) ? low += third : high -= third);
  }
  return f(low);
}

/// U(1, 1) for the mean `left` up to x = edge, and `right` from there on.
double two_columns(double edge, double left, double right) {
  return concave_maximum(
      [=](double y) { return left * step_worth(edge, y) + right * step_worth(1 - edge, 1 - y); }, 0,
      1);
}

/// Runs a check, unless the medium turns out to have no valid mean somewhere. Returns whether it
/// ran.
bool unless_refused(const std::function<void()>& check) try {
  check();
  return true;
} catch (const InputError&) {
  return false;
}

/// Sums of bounds over small rectangles along a segment enclose its energy. They share no decision
/// about jumps with energy(). The rectangles reach as far as rounding may move an interface.
bool check_energy_between_sums(int seed) {
  Dice dice(seed);
  const Medium medium = written("1.6 + atan(" + partial_formula(dice, 1 + seed % 3) + ")");
  const auto from = dice.among<Point>({{}, {0.25, 0.25}, {0, 0.1}, {0.5, 0}, {0.13, 0.3}});
  const auto step = dice.among<Point>({{0.5, 0.5}, {0.5, 0.5}, {0, 0.7}, {0.5, 0}, {0.4, 0.6}});
  constexpr int count = 256;
  double least = 0;
  double most = 0;
  for (int k = 0; k < count; ++k) {
    const auto corner = [&](int at, double margin) {
      return std::array{std::max(0.0, from.x + step.x * at / count + margin),
                        std::max(0.0, from.y + step.y * at / count + margin)};
    };
    const Bounds bounds = medium.mean.bounds({corner(k, -1e-13), corner(k + 1, 1e-13)});
    const auto [x, y] = corner(k, 0);
    const Point inner{x + 0.3 * step.x / count, y + 0.3 * step.y / count};
    if (std::isnan(value_or_nan(medium.mean, inner))) return false;  // the segment has no energy
    least += std::fmax(bounds.low, 0) * step_worth(step.x, step.y) / count;
    most += std::fmax(bounds.high, 0) * step_worth(step.x, step.y) / count;
  }
  EnergyMeter meter(medium, {.per_segment = 20'000});
  return unless_refused([&] {
    const Point to{from.x + step.x, from.y + step.y};
    const double found = meter(from, to);
    CAPTURE(seed, describe(medium), to_string(from), to_string(step), least, found, most);
    CHECK(found <= most * (1 + energy_error));
    // A seam has the mean as it is written there, which the bounds may just be able to exclude.
    for (const Piece& piece : meter.finders().front().pieces({from, to})) {
      if (piece.seam && !std::isnan(piece.value))
        least -=
            (piece.to - piece.from) * (1.6 + std::numbers::pi / 2) * step_worth(step.x, step.y);
    }
    if (meter.is_exact()) CHECK(found >= least * (1 - 1e-6));  // a doubtful sliver counts for less
  });
}

/// Two ways to write one medium. They may differ on a line, but the lighter side has it in both or
/// in neither. The parts are guarded, since a mean must have a value.
std::array<std::string, 2> twin_formulas(Dice& dice) {
  const auto [first, second] = dice.among<std::pair<const char*, const char*>>(
      {{"{0} + {1} + {2}", "{2} + ({1} + {0})"},
       {"{0}*{1}", "x > -1 && log(x + 2) > 0 ? {1}*{0} : sqrt(-1 - y)"},
       {"{0} < {1} ? {2} : 1", "{1} - {0} <= 0 ? 1 : {2}"},
       {"{0} < {1} ? {2} : 1", "{1} > {0} && sqrt({1} - {0}) < 9 ? {2} : 1"},
       {"{0} > {1} ? 1 + floor(3*sqrt({0} - {1})) : 1", "1 + floor(3*sqrt(max({0} - {1}, 0)))"},
       {"{0}/(1 + exp(200*({1} - {2}))) + 1", "1 + {0}*(1 - tanh(100*({1} - {2})))/2"},
       {"max({0}, {1})", "{0} >= {1} ? {0} : {1}"}});
  std::array<std::string, 3> parts;
  for (std::string& part : parts) part = "(1.6 + atan(" + partial_formula(dice, 2) + "))";
  return {fmt::format(fmt::runtime(first), parts[0], parts[1], parts[2]),
          fmt::format(fmt::runtime(second), parts[0], parts[1], parts[2])};
}

bool check_twins(int seed) {
  Dice dice(seed);
  const auto texts = twin_formulas(dice);
  const auto from = dice.among<Point>({{0.03125, 0.0625}, {0.3, 0.41}, {0.55, 0.7}});
  return unless_refused([&] {
    const auto bracket_of = [&](const std::string& text) {
      return bracket(written(text), {0.96875, 0.9375}, {.gap = 1e-6, .from = from, .work = 1e6});
    };
    const Bracket one = bracket_of(texts[0]);
    const Bracket other = bracket_of(texts[1]);
    CAPTURE(seed, texts[0], texts[1], to_string(from), one.text(), other.text());
    CHECK((one.certain && other.certain));
    CHECK(std::max(one.lower, other.lower) <=
          std::min(one.upper, other.upper) * (1 + energy_error));
  });
}

/// So that the checks that are skipped do not make a test empty.
void check_most_run(const std::function<bool(int)>& check, int first, int count) {
  int ran = 0;
  for (int seed = first; seed < first + count; ++seed) ran += check(seed) ? 1 : 0;
  CHECK(ran > count / 4);
}

/// The warning of a bracket that stays wide.
std::string why_wide(const Medium& medium) {
  const Bracket found = bracket(medium, {1, 1}, {.gap = 0.01, .work = 5e6});
  REQUIRE(found.warnings.size() == 1);
  return found.warnings[0].message;
}

}  // namespace

TEST_CASE("a function that has no value in a branch not taken hides nothing", "[bracket]") {
  // A curve enters the corner by its left edge, and leaves it by its top edge.
  const auto through = [](double left, double bottom, double top, double mean) {
    return concave_maximum(
        [=](double y) {
          return step_worth(left, y) + concave_maximum(
                                           [=](double x) {
                                             return mean * step_worth(x - left, top - y) +
                                                    step_worth(1 - x, 1 - top);
                                           },
                                           left, 1);
        },
        bottom, top);
  };
  check_bracket_holds(written("x > 0.7 && y > 0.3 && y < 0.3004 && log(x - 0.7) < 0 ? 30 : 1"),
                      through(0.7, 0.3, 0.3004, 30), 1e-8);
  check_bracket_holds(written("x > 0.55 && y < 0.2 && sqrt(x - 0.55) < 0.8 ? 6 : 1"),
                      through(0.55, 0, 0.2, 6), 1e-8);
  check_bracket_holds(written("x > 0.64 ? 1 + floor(1.1 + sqrt(x - 0.64)) : 1"),
                      two_columns(0.64, 1, 2), 1e-8);
}

TEST_CASE("a term that is large on the way does not swallow a small one", "[bracket]") {
  check_bracket_holds(written("1/(1 + exp(120*(x + y))) + 2"), 2 * step_worth(0.7, 0.8), 1e-9,
                      {0.3, 0.2});
  // A mean of x + y alone has U = 2 ∫ μ, and this step is odd about the middle.
  check_bracket_holds(written("3/(1 + exp(300*(x + y - 1))) + 1"), 10, 1e-4);
  const Medium with_q{Law::geometric, geometric_mean(Formula("1/(1/(1 + exp(150*x)) + 3)"))};
  check_bracket_holds(with_q, examples::time_constant(Law::geometric, 2, {0.6, 1}), 1e-9, {0.4, 0});
  const Medium with_source{
      .mean = 0.0, .sources = {LineSource::horizontal(0.5, Formula("1/(1 + exp(150*x)) + 3"))}};
  check_bracket_holds(with_source, 3 * 0.6, 1e-9, {0.4, 0});
}

TEST_CASE("two functions that mirror each other along a segment are not one", "[energy]") {
  // On the diagonal, each condition holds at its middle alone.
  const std::string condition =
      GENERATE("(x + 2)^2 <= 12.5 - (3 - y)^2", "log(x + 0.5) + log(1.5 - y) >= 0",
               "exp(x - 0.5) <= 2 - exp(0.5 - y)");
  // The roots of a tangent are rounded to 1e-8.
  CHECK_THAT(energy(written(condition + " ? 3 : 1"), {{0, 0}, {1, 1}}), WithinRel(4, 1e-6));
  CHECK_THAT(energy(written(condition + " ? 1 : 3"), {{0, 0}, {1, 1}}), WithinRel(12, 1e-6));
}

TEST_CASE("the energy sees a kink or a spike that later operations make", "[energy]") {
  const Curve axis{{0, 0}, {1, 0}};
  // Adding 1e4 rounds to 2e-12, which is then multiplied by 1000.
  CHECK_THAT(energy(written("1 + 1000*(max(1e4, 1e4 + 0.0016 - (x - 0.45)^2) - 1e4)"), axis),
             WithinRel(1 + 1000 * 4 * std::pow(0.04, 3) / 3, 1e-8));
  // The integral of (1 - t²)^n is a beta function. Rounding is magnified n times.
  const double n = 32768;
  CHECK_THAT(
      energy(written("1 + 20*(((((1 - (x - 0.45)^2)^8)^8)^8)^8)^8"), axis),
      WithinRel(1 + 20 * std::exp(std::lgamma(0.5) + std::lgamma(n + 1) - std::lgamma(n + 1.5)),
                1e-9));
  // exp underflows to 0 below ln 2^-1075.
  CHECK_THAT(energy(written("1 + (exp(-8000*(x - 0.45)^2) > 0)"), axis),
             WithinRel(1 + 2 * std::sqrt(1075 * std::numbers::ln2 / 8000), 1e-12));
}

TEST_CASE("one point without a value does not cost a seam its energy", "[energy]") {
  CHECK_THAT(energy(written("2 + (x - y)/(x + y - 1)"), {{0, 0}, {1, 1}}), WithinRel(8, 1e-12));
  // Here the sign of a zero changes at x = 0.3.
  CHECK_THAT(energy(written("1/(0/(x - 0.3)) > 0 ? 2 : 1"), {{0, 0}, {1, 0}}),
             WithinRel(1.7, 1e-12));
}

TEST_CASE("where rounding decides the mean, the energy is not too high", "[energy]") {
  const Medium medium = written(GENERATE("1 + (hypot(x, 1e-8) <= x)", "20*x + floor(tanh(20*x))"));
  constexpr int count = 200'003;
  double sum = 0;
  for (int k = 0; k < count; ++k) sum += medium.mean({(k + 0.5) / count, 0}) / count;
  EnergyMeter meter(medium);
  CHECK(meter({0, 0}, {1, 0}) < sum + 5 * 0.5 / std::sqrt(count));  // the noise of so many samples
}

TEST_CASE("a division by a zero at the end of a range has the sign of that zero", "[bracket]") {
  check_bracket_holds(written("1/min(x - 0.3, 0) > 0 ? 7 : 1"), two_columns(0.3, 1, 7), 1e-8);
  // The right edge has the mean 5, and the rest 1. A curve joins that edge with the slope 1/16.
  check_bracket_holds(written("1/(x - 1) > 0 ? 5 : 1"), 6.25, 1e-7);
}

TEST_CASE("a bump, a sign and a quotient of exponentials have a bracket within 1%", "[bracket]") {
  // These depend on x + y alone, and so U = 2 ∫ μ.
  check_bracket_holds(written("2 + (-1)^(x + y < 0.7)"), 2 * (0.7 + 3 * 1.3), 0.01);
  check_bracket_holds(written("2 + (-1)^floor(2.5*(x + y))"), 2 * (4 + 0.4), 0.01);
  check_bracket_holds(written("(exp(90*x) + 3*exp(90 - 90*y))/(exp(90*x) + exp(90 - 90*y))"), 8,
                      0.01);
  const std::string mean = GENERATE(
      "x^2 + y^2 < 1 ? 1 + exp(-1/(1 - x^2 - y^2)) : 1",
      "(x - 0.6)^2 + (y - 0.3)^2 < 0.04 ? 1 + 9*exp(-0.04/(0.04 - (x - 0.6)^2 - (y - 0.3)^2)) : 1",
      "2 + (-1)^(x < y)",
      "1 + (exp(40*(x - y)) - exp(-40*(x - y)))/(exp(40*(x - y)) + exp(-40*(x - y)))",
      "1 + exp(100*(x - y - 0.2))/(1 + exp(100*(x - y - 0.2)))");
  CAPTURE(mean);
  const Bracket found = bracket(written(mean), {1, 1}, {.gap = 0.01, .work = 3e7});
  CHECK((found.certain && found.gap() <= 0.01));
  CHECK(found.is_within(0.02, solve_at(written(mean), Point{1, 1})));  // (S) is within 1% itself
}

TEST_CASE("a straight jump is found where a function's own error blurs it", "[bracket]") {
  check_bracket_holds(written("exp(x) > 1.01 ? 1 : 3"), two_columns(std::log(1.01), 3, 1), 1e-7);
  check_bracket_holds(written("tanh(3*x) > 0.9 ? 2 : 1"), two_columns(std::atanh(0.9) / 3, 1, 2),
                      1e-7);
  check_bracket_holds(written("exp(y/10) > 1.05 ? 2 : 1"), two_columns(10 * std::log(1.05), 1, 2),
                      1e-7);
  check_bracket_holds(written("cos(y) < 0.99 ? 4 : 1"), two_columns(std::acos(0.99), 1, 4), 1e-7);
}

TEST_CASE("the energy of a formula that is undefined in places lies between its sums", "[energy]") {
  check_most_run(check_energy_between_sums, 0, 1000);
}

TEST_CASE("the energy refuses a mean that has no value, also where it is otherwise constant",
          "[energy]") {
  const std::string mean =
      GENERATE("1 + (sqrt(x - 0.3) >= 0)", "1 + 0*log(0.6 - y)", "sqrt(x - 0.5) + (x == y)");
  CHECK_REFUSED("the mean is NaN", energy(written(mean), {{0, 0}, {1, 1}}));
}

TEST_CASE("two ways to write a medium have brackets that overlap", "[bracket]") {
  check_most_run(check_twins, 0, 60);
}

TEST_CASE("the same two, on far more formulas", "[.many]") {
  const int batch = GENERATE(range(1, 11));
  check_most_run(check_energy_between_sums, 1000 * batch, 1000);
  check_most_run(check_twins, 60 * batch, 60);
}

TEST_CASE("the lower bound is the energy of its curve, even where that is dear", "[bracket]") {
  const Medium medium = written("x + y > 0 ? 1 + (1 - exp(-2*(x + y)))/(2*(x + y)) : 2");
  const Bracket found = bracket(medium, {1, 1}, {.work = 1e6});
  CHECK(found.lower == energy(medium, found.curve));
  const Medium stripes = written("sin(2e5*pi*x) > 0 ? 3 : 1");
  const Bracket first = bracket(stripes, {1, 1}, {.gap = 10});
  CHECK(first.lower == energy(stripes, first.curve));
  const Bracket level = bracket(stripes, {1, 0}, {.gap = 10});
  CHECK(level.lower == energy(stripes, level.curve));
  CHECK_THAT(first.lower, WithinRel(8, 1e-8));  // each of 200,000 jumps is placed to 1e-14
}

TEST_CASE("point values contradict a piece that is falsely called constant", "[energy]") {
  const bool is_seam = GENERATE(false, true);
  const Formula truth("x < 0.5 ? 1 : 2");
  const Field liar = Field(truth).enclosed_by(
      [=](const Patch&) { return Enclosure{.centre = 2, .low = 2, .high = 2, .seam = is_seam}; },
      [=](const Rectangle& area) { return truth.bounds(area); });
  const Medium medium{.mean = liar};
  EnergyMeter meter(medium);
  CHECK_THAT(meter({0, 0}, {1, 1}), WithinRel(6, 1e-12));
  CHECK_REFUSED("its energy is at least", energy(medium, {{0, 0}, {1, 1}}));
}

TEST_CASE("a bracket whose cells miss a point value says so, and has no upper bound", "[bracket]") {
  // The bounds overlook a corner that no curve under them would visit.
  const Formula truth("x > 0.7 && y < 0.3 ? 9 : 1 + x*y");
  const Formula blind("1 + x*y");
  const Field liar =
      Field(truth).enclosed_by([=](const Patch& on) { return truth.enclose(on); },
                               [=](const Rectangle& on) { return blind.bounds(on); });
  const Bracket found = bracket({.mean = liar}, {1, 1});
  CHECK((!found.certain && std::isinf(found.upper)));
  CHECK(found.lower == energy({.mean = liar}, found.curve));
  REQUIRE(found.warnings.size() == 1);
  CHECK(found.warnings[0].message.find("the mean is 9 at") != std::string::npos);
  CHECK(std::isinf(assess({.mean = liar}, {{1, 1}}).front().bracket.upper));
  CHECK_FALSE(polish({.mean = liar}, {1, 1}).warnings.empty());
  const LineSource sampled = LineSource::vertical(0.1, [](double, double y) { return y; });
  CHECK(std::isinf(bracket({.mean = liar, .sources = {sampled}}, {1, 1}).upper));

  const Field low = Field(Formula("2 + x"))
                        .enclosed_by(
                            [](const Patch&) {
                              return Enclosure{1, 0, 2.1, 1};
                            },
                            [](const Rectangle&) { return Bounds{0, 2.1, false, 0, {}, 3}; });
  CHECK(why_wide({.sources = {LineSource::horizontal(0.3, low)}}).find("the source on y=0.3 is") !=
        std::string::npos);
}

TEST_CASE("a mean that cannot be bounded is named, and the advice works", "[bracket]") {
  // The text before, in and after the divisor; the place; and the divisor that is advised.
  const auto [before, divisor, after, place, advised] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>(
          {{"x > 0 ? sin(x)/", "x", " : 1", "near (0, ", "max(x, 1e-9)"},
           {"y > 0 ? tanh(-2*y)/", "(-y)", " : 2", ", 0)", "min((-y), -1e-9)"},
           {"hypot(x, y) < 0.9 ? exp(-0.1/", "(0.81 - x^2 - y^2)", ") : 0.1", "near (",
            "max((0.81 - x^2 - y^2), 1e-9)"}}));
  const auto as = GENERATE(0, 1, 2);
  const auto medium_with = [&, before = before, after = after](const std::string& text) {
    const Formula formula(before + text + after);
    if (as == 0) return Medium{.mean = formula};
    if (as == 1)
      return Medium{Law::geometric, geometric_mean(Formula("1/(1 + (" + formula.text() + "))"))};
    return Medium{.sources = {before[0] == 'y' ? LineSource::vertical(0.2, formula)
                                               : LineSource::horizontal(0.2, formula)}};
  };
  const Bracket found = bracket(medium_with(divisor), {1, 1}, {.gap = 0.01, .work = 5e6});
  CAPTURE(describe(medium_with(divisor)), found.text());
  if (as == 0) REQUIRE(found.warnings.size() == 1);
  for (const Warning& warning : found.warnings) {
    CAPTURE(warning.message);
    CHECK(warning.message.find("cannot bound the division by " + divisor) != std::string::npos);
    CHECK(warning.message.find(place) != std::string::npos);
    CHECK(warning.message.ends_with("divide by " + advised + " instead"));
  }
  const Bracket mended = bracket(medium_with(advised), {1, 1}, {.gap = 0.01, .work = 1e7});
  CHECK((mended.warnings.empty() && mended.upper >= found.lower * 0.99));
}

TEST_CASE("no advice is given that would change the medium, or not help", "[bracket]") {
  const auto [mean, operation] = GENERATE(table<const char*, const char*>(
      {{"x == y ? 1 : sin(x - y)/(x - y)", "the division by (x - y)"},   // it has both signs
       {"x > 0 && y > 0 ? sin(x)/x + sin(y)/y : 2", "the division by"},  // there are two
       {"x > 0 ? sin(x)*x^-0.9 : 1", "a power"},
       {"x > y ? 1 + (x - y)*tan(pi/2 - (x - y)) : 1", "the function tan"}}));
  const std::string message = why_wide(written(mean));
  CAPTURE(message);
  CHECK(message.find(std::string("cannot bound ") + operation) != std::string::npos);
  CHECK(message.ends_with("in the mean"));
}

TEST_CASE("the bracket scales with lengths and means, or refuses them", "[bracket]") {
  const double side = GENERATE(1e-170, 1e-60, 1e150);
  const double mean = GENERATE(1e-100, 1e90);
  const Medium medium{.mean = Formula(fmt::format("{}/(1 + x/{})", mean, side)),
                      .box = {side, side}};
  const Bracket found = bracket(medium, {side, side}, {.gap = 1e-4});
  const double value = (1.5 + std::log(4)) * mean * side;
  CHECK((found.lower <= value * (1 + energy_error) && value <= found.upper && found.gap() <= 1e-4));

  CHECK_REFUSED("another unit of length", bracket({.box = {1e200, 1e200}}, {1e200, 1e200}));
  CHECK_REFUSED("another unit of length", polish({}, {1e-300, 1e-300}));
  const Medium faint{.mean = 1e-300, .sources = {LineSource::horizontal(0.3, 2)}};
  CHECK_THAT(bracket(faint, {1, 1}).lower, WithinRel(2, 1e-12));
  CHECK_REFUSED("loses digits", bracket({.mean = 1e-200}, {1e-150, 1e-150}));
}
