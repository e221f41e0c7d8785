// An answer is right to 1%, or there is a warning; and ordinary media have none.
#include "exact_media.hpp"

namespace {

using Kind = Warning::Kind;

std::vector<Kind> kinds_of(const std::vector<Warning>& warnings) {
  std::vector<Kind> kinds(warnings.size());
  std::ranges::transform(warnings, kinds.begin(), &Warning::kind);
  return kinds;
}

Medium with_mean(const std::string& mean, std::vector<LineSource> sources = {}) {
  return {.mean = Formula(mean), .sources = std::move(sources)};
}

/// A layer at any angle, sharp or smooth; a spot; or sources on a jump, or close together.
Medium troubled_medium(Dice& dice) {
  const double angle = dice.uniform(0, std::numbers::pi);
  const auto [a, b] = dice.among<Point>({{1, 0}, {0, 1}, {std::cos(angle), std::sin(angle)}});
  const Point on{dice.uniform(0.2, 0.8), dice.uniform(0.2, 0.8)};
  const std::string height = fmt::format("({}*(x - {}) + {}*(y - {}))", a, on.x, b, on.y);
  const double width = std::pow(10, dice.uniform(-4.5, -1.2));
  const double mean = dice.among({0.0, 1.3, 2.0, 10.0, 100.0});
  auto medium = dice.among<Medium>(
      {with_mean(fmt::format("abs{} < {} ? {} : 1", height, width, mean)),
       with_mean(fmt::format("{0} >= 0 && {0} < {1} ? {2} : 1", height, width, mean)),
       with_mean(fmt::format("1 + {}*exp(-({}/{})^2)", mean, height, width)),
       with_mean(fmt::format("hypot(x - {}, y - {}) < {} ? {} : 1", on.x, on.y, width, 10 * mean)),
       with_mean(fmt::format("y < {} ? 1 : {}", on.y, mean), {LineSource::horizontal(on.y, 3)}),
       with_mean("1",
                 {LineSource::vertical(on.x, 3), LineSource::vertical(on.x + width / 20, 2)})});
  medium.law = dice.among({Law::exponential, Law::geometric});
  medium.box = {1.2, 1};
  return medium;
}

void check_right_or_warned(int seed) {
  Dice dice(seed);
  const Medium medium = troubled_medium(dice);
  const Point end{dice.uniform(0.85, 1.2), dice.uniform(0.85, 1)};
  const double value = polish(medium, end, {.n = 400}).value();
  for (const Method method : {Method::paper, Method::accurate}) {
    const SolveOptions options{dice.between(500, 1500), method};
    CAPTURE(seed, describe(medium), to_string(end), options.n, to_string(method));
    const double found = solve_at(medium, end, options);
    CAPTURE(found, value);
    CHECK((std::abs(found / value - 1) < 0.01 || !warnings_for(medium, {end}, options).empty()));
  }
}

/// How many values were within 0.2%, and how many of those had a warning.
struct Alarms {
  int accurate = 0;
  int needless = 0;
};

void check_methods(const ExactMedium& exact, Alarms& alarms) {
  for (const Method method : {Method::paper, Method::accurate, Method::polished}) {
    const Assessment found = assess(exact.medium, {exact.to}, {1000, method, exact.from}).front();
    const double error = std::abs(found.value - exact.value);
    CAPTURE(describe(exact.medium), to_string(method), found.value, exact.value);
    CHECK(error <= found.error() + 1e-10 * exact.value);  // the rounding of the bracket
    CHECK((error <= 0.01 * exact.value || !found.warnings.empty()));
    if (method == Method::polished) CHECK(error <= exact.accuracy * exact.value);
    if (error > 0.002 * exact.value) continue;
    ++alarms.accurate;
    alarms.needless += found.warnings.empty() ? 0 : 1;
  }
}

void check_ordinary_media(int seed) {
  std::vector media{Medium{},
                    examples::empty_corner().medium,
                    examples::empty_corner(Law::geometric).medium,
                    examples::two_bumps(),
                    examples::two_discs(),
                    examples::figure_one().medium,
                    examples::two_phases(2, 1).medium,
                    examples::axis_sources().medium,
                    with_mean("1 + x*y", {LineSource::horizontal(0.3337, 2)}),
                    with_mean("x < 0.5 ? 1 : 2", {LineSource::horizontal(0.4, 2)}),
                    Medium{.sources = {LineSource::diagonal(1)}}};
  Dice dice(seed);
  const Point on{dice.uniform(0.2, 0.8), dice.uniform(0.2, 0.8)};
  const double angle = dice.uniform(0, 2 * std::numbers::pi);
  const double mean = dice.among({0.0, 0.2, 2.0, 10.0});
  media = {media.begin()[dice.between(0, std::ssize(media) - 1)],
           with_mean(fmt::format("{}*(x - {}) + {}*(y - {}) < 0 ? 1 : {}", std::cos(angle), on.x,
                                 std::sin(angle), on.y, mean)),
           with_mean(fmt::format("hypot(x - {}, y - {}) < {} ? {} : 1", on.x, on.y,
                                 dice.uniform(0.1, 0.4), mean)),
           with_mean(fmt::format("1 + floor({}*x) + floor({}*y)", dice.between(3, 10),
                                 dice.between(0, 10))),
           with_mean(fmt::format("y < floor({0}*x)/{0} ? 1 : {1}", dice.between(3, 12), mean))};
  for (const Medium& medium : media) {
    for (const Method method : {Method::paper, Method::accurate, Method::polished}) {
      const auto warnings =
          warnings_for(medium, {medium.box.corner()}, {dice.among({1000, 1001, 5000}), method});
      INFO(describe(medium) << ": " << (warnings.empty() ? "" : warnings[0].message));
      CHECK(warnings.empty());
    }
  }
}

}  // namespace

TEST_CASE("every method is within its bound, and within 1% or warned of", "[warnings]") {
  Alarms alarms;
  for (int seed = 0; seed < 24; ++seed) check_methods(exact_medium(seed), alarms);
  CHECK(20 * alarms.needless < alarms.accurate);
}

TEST_CASE("the same, on a thousand media with exact values", "[.many]") {
  Alarms alarms;
  for (int seed = 24; seed < 1024; ++seed) check_methods(exact_medium(seed), alarms);
  fmt::print("{} of {} values within 0.2% had a warning\n", alarms.needless, alarms.accurate);
  CHECK(20 * alarms.needless < alarms.accurate);
}

TEST_CASE("a thin feature is right to 1%, or there is a warning", "[warnings]") {
  check_right_or_warned(GENERATE(range(0, 16)));
}

TEST_CASE("the same, on five hundred media", "[.many]") {
  check_right_or_warned(GENERATE(range(16, 516)));
}

TEST_CASE("each kind of trouble is named, with its remedy", "[warnings]") {
  const auto [medium, end, kind, words] = GENERATE(table<Medium, Point, Kind, std::string>(
      {{with_mean("y >= 0.5 && y < 0.501 ? 10 : 1"), {1, 1}, Kind::unresolved, "polished"},
       {with_mean("hypot(x - 0.7003, y - 0.2) < 1e-5 ? 1e5 : 1"),
        {1, 1},
        Kind::unresolved,
        "too low"},
       {with_mean("1/(x + y + 0.0001)"), {1, 1}, Kind::unresolved, "U is in [19.8"},
       {with_mean("x < 0.4993 ? 1 : 10"), {0.4996, 1}, Kind::unresolved, "polished"},
       {with_mean("x == 0.5 && y == 0.2 ? 1000 : 1"), {1, 1}, Kind::unresolved, "too high"},
       {with_mean("x == 0.3 ? 4 : 1"), {1, 0.8}, Kind::line_as_mean, "--source x=0.3:3"},
       {with_mean("x == y ? 2 : 1"), {1, 1}, Kind::slow_bond, "--source diagonal:1"},
       {with_mean("y < 0.3333 ? 1 : 2", {LineSource::horizontal(0.3333, 3)}),
        {1, 1},
        Kind::source_on_jump,
        "move it"},
       {with_mean("1", {LineSource::vertical(0.5002, 2), LineSource::vertical(0.5004, 2)}),
        {1, 1},
        Kind::shared_row,
        "x=0.5002 shares"},
       {with_mean("1", {LineSource::horizontal(0.5004, 2)}),
        {1, 0.5002},
        Kind::shared_row,
        "larger n"},
       {with_mean("1", {LineSource::horizontal(0.1 * 3, 2)}),
        {1, 0.3},
        Kind::shared_row,
        "by rounding"},
       {with_mean("1"), {0.003, 0.005}, Kind::few_sites, "4 x 6 sites"},
       {with_mean("1"), {1, 0.0009}, Kind::few_sites, "larger n"}}));
  CAPTURE(describe(medium));
  for (const auto& warnings : {warnings_for(medium, {end}, SolveOptions{}),
                               warnings_for(medium, {end}, SampleOptions{})}) {
    REQUIRE_FALSE(warnings.empty());
    CAPTURE(warnings[0].message);
    CHECK(warnings[0].kind == kind);
    CHECK(warnings[0].message.find(words) != std::string::npos);
  }
}

TEST_CASE("a line that no curve can follow has no warning", "[warnings]") {
  CHECK(warnings_for(with_mean("x + y == 0.7 ? 2 : 1"), {{1, 1}}, SolveOptions{}).empty());
}

TEST_CASE("a source is on a jump that lies on its line or, on the lattice, in its row",
          "[warnings]") {
  const bool turned = GENERATE(false, true);
  const auto is_on = [&](const std::string& edge, Method method, double strength = 2) {
    const Medium medium{.mean = Formula(fmt::format(fmt::runtime("{0} < " + edge + " ? 1 : 2"),
                                                    turned ? 'y' : 'x', turned ? 'x' : 'y')),
                        .sources = {{turned ? Line::horizontal : Line::vertical, 0.5007, strength}},
                        .box = {2, 2}};
    const auto found =
        warnings_for(medium, {turned ? Point{0.8, 1.3} : Point{1.3, 0.8}}, {1000, method});
    return std::ranges::count(found, Kind::source_on_jump, &Warning::kind) == 1;
  };
  for (const Method method : {Method::paper, Method::accurate}) {
    CAPTURE(to_string(method));
    CHECK(is_on("0.5007", method));
    CHECK(is_on("0.5003", method) == (method == Method::paper));
    CHECK(is_on("({1} > 0.7 ? 0.5007 : 0.2)", method));
    for (const char* edge : {"0.4999", "0.5008", "0.3 + {1}", "({1} > 0.8 ? 0.5007 : 0.2)"})
      CHECK_FALSE(is_on(edge, method));
    CHECK_FALSE(is_on("0.5007", method, 0));
  }
}

TEST_CASE("a remedy is given only where it applies", "[warnings]") {
  Dice dice(3);
  const Medium table{.mean = table_field(dice.array(20, 20, 0, 1))};
  const auto sites = warnings_for(table, {{1, 1}}, SolveOptions{.n = 19});
  CHECK(sites.at(0).message.find("larger n") == std::string::npos);

  const auto quotient = warnings_for(with_mean("x > 0 ? sin(x)/x : 1"), {{1, 1}}, SolveOptions{});
  CHECK(quotient.at(0).message.ends_with("divide by max(x, 1e-9) instead"));
  CHECK(
      warnings_for(with_mean("x > 0 ? sin(x)/max(x, 1e-9) : 1"), {{1, 1}}, SolveOptions{}).empty());

  // Intervals cannot tell that these two conditions are one, so the bracket stays wide.
  const Medium twice = with_mean("(y < x ? 1 : 0) + (3*y >= 3*x ? 2 : 0)");
  const Assessment open = assess(twice, {{1, 1}}, {.method = Method::polished}).front();
  CHECK(open.warnings.back().kind == Kind::wide_bracket);
  CHECK(open.warnings.back().message.find("too wide to tell") != std::string::npos);
  for (const Warning& warning : open.warnings)
    CHECK(warning.message.find("--method polished") == std::string::npos);
}

TEST_CASE("a simulation is judged by (S) on its lattice, or by itself if that is huge",
          "[warnings]") {
  const auto count = [](const Medium& medium, Index n, double value) {
    const Assessment found = assess(medium, {{1, 1}}, SampleOptions{.n = n}, Vector{value}).front();
    CHECK(found.value == value);
    return found.warnings.size();
  };
  CHECK(count({}, 1000, 3.9) == 0);  // noise and bias are no fault of the lattice
  CHECK(count({}, 1'000'000, 3.999) == 0);
  CHECK(count({}, 1'000'000, 3.9) == 1);
  CHECK(count({.mean = 1e-200}, 20, 3e-200) == 1);  // (S) refuses it
  CHECK(count({.sources = {LineSource::diagonal(1)}}, 1000, 4.3) == 0);
}

TEST_CASE("many points share the work", "[warnings]") {
  const Medium medium = examples::two_bumps();
  const std::vector<Point> points(16, {1, 0.7});
  Index work = 0;
  for (const Assessment& one : assess(medium, points)) {
    CHECK(one.warnings.empty());
    work += one.bracket.work;
  }
  CHECK(work < 4 * assess(medium, {points[0]}).front().bracket.work);
}

TEST_CASE("a warning goes when its remedy is taken, or when the curves avoid the place",
          "[warnings]") {
  const Medium layer = examples::heavy_layer(0.5, 0.501, 10).medium;
  CHECK(warnings_for(layer, {{1, 1}}, SolveOptions{.n = 20'000}).empty());
  CHECK(warnings_for(layer, {{1, 1}}, SolveOptions{.method = Method::accurate}).empty());
  CHECK(warnings_for(layer, {{1, 1}}, SolveOptions{.method = Method::polished}).empty());
  CHECK(warnings_for(layer, {{1, 0.45}}, SolveOptions{}).empty());
  CHECK(warnings_for(layer, {{1, 1}}, SolveOptions{.from = {0.1, 0.6}}).empty());
  CHECK(kinds_of(warnings_for(layer, {{1, 0.45}, {1, 1}}, SolveOptions{})) ==
        std::vector{Kind::unresolved});
}

TEST_CASE("ordinary media have no warning", "[warnings]") {
  check_ordinary_media(GENERATE(range(0, 5)));
}

TEST_CASE("many more ordinary media have no warning", "[.many]") {
  check_ordinary_media(GENERATE(range(5, 30)));
}

TEST_CASE("an invalid mean that a lattice passes over gets a warning, and no refusal",
          "[warnings]") {
  const Medium medium{Law::geometric, geometric_mean(Formula("abs(x - 0.30005) < 1e-6 ? 7 : 0.5"))};
  const Assessment found = assess(medium, {{1, 1}}).front();
  CHECK(found.value == solve_at({Law::geometric, 1}, Point{1, 1}));
  CHECK(std::isinf(found.error()));
  REQUIRE_FALSE(found.warnings.empty());
  for (const Warning& warning : found.warnings)
    CHECK(warning.message.find("q is 7") != std::string::npos);
}

TEST_CASE("a curve that falls short of U has a warning", "[warnings]") {
  const Medium medium = examples::horizontal_source(0.5).medium;
  CHECK(kinds_of(warnings_for(medium, Curve{{0, 0}, {1, 1}})) == std::vector{Kind::short_curve});
  CHECK(warnings_for(medium, Curve{{0, 0}, {0.125, 0.5}, {0.875, 0.5}, {1, 1}}).empty());
}

TEST_CASE("converge gives no estimate that a warning puts in doubt", "[converge]") {
  const auto [medium, method] = GENERATE(table<Medium, Method>(
      {{with_mean("y == 0.5 ? 3 : 1"), Method::accurate},
       {with_mean("x == y ? 2 : 1"), Method::paper},
       {with_mean("y < 0.3333 ? 1 : 2", {LineSource::horizontal(0.3333, 3)}), Method::paper},
       {with_mean("abs(y - 0.3 - x/2) < 1e-6 ? 9 : 1"), Method::accurate}}));
  CAPTURE(describe(medium));
  const Convergence found = converge(medium, {1, 1}, {method, 125, 4});
  CHECK_FALSE(warnings_for(medium, {1, 1}, {method, 125, 4}, found).empty());
  CHECK(std::isinf(found.error_estimate));
}

TEST_CASE("the estimate of converge covers a layer in which no mesh has a node", "[converge]") {
  const Medium medium = with_mean("abs(x + y - 1.30001) < 1e-6 ? 0 : 1");
  const Convergence found = converge(medium, {1, 1}, {Method::accurate, 125, 4});
  CHECK(found.error_estimate >= std::abs(found.extrapolated - (4 - 4e-6)));
  CHECK(found.error_estimate < 1e-5);
}

TEST_CASE("a heavy corner and a fine table of a smooth mean have no warning", "[warnings]") {
  CHECK(warnings_for(with_mean("x + 1.8375*y > 1.1684 ? 10 : 1"), {{0.615, 0.4832}}, SolveOptions{})
            .empty());
  Array ramp = make_array(3000, 2);
  for (Index i = 0; i < 3000; ++i) ramp(i, 0) = ramp(i, 1) = 1 + static_cast<double>(i) / 3000;
  for (const Interpolation how : {Interpolation::cells, Interpolation::nodes})
    CHECK(warnings_for({.mean = table_field(ramp, {}, how)}, {{1, 1}}, SolveOptions{}).empty());
}

TEST_CASE("a warning is added once", "[warnings]") {
  const Warning first{Kind::few_sites, {1, 2}, "first"};
  const Warning second{Kind::few_sites, {1, 2}, "second"};
  std::vector warnings{first};
  add_new(warnings, {second, {Kind::unresolved, {3, 4}, "first"}, second});
  CHECK(warnings == std::vector{first, second});
}

TEST_CASE("a curve has a warning from 1% short of U", "[warnings]") {
  const Medium medium{.mean = 3, .box = {2, 0.5}};
  // U = 13.5. Going along the axis up to x first leaves 7.5 + 6 sqrt(1 - x/2).
  const auto short_by = [&](double fraction) {
    const double x = 2 * (1 - std::pow(1 - fraction * 13.5 / 6, 2));
    return warnings_for(medium, Curve{{0, 0}, {x, 0}, {2, 0.5}});
  };
  CHECK(short_by(0.0099).empty());
  REQUIRE(kinds_of(short_by(0.0101)) == std::vector{Kind::short_curve});
  CHECK(short_by(0.0101)[0].place == Point{2, 0.5});
}

TEST_CASE("the polished method follows a heavy edge among many jumps, without a warning",
          "[warnings]") {
  // 1 + y + 2 sqrt(y) + 9(1 - y) is largest at y = 1/64. The steps add under 4e-6 of that.
  const Medium medium = with_mean("x >= 1 ? 9 : 1 + 1e-7*floor(40*x)");
  CHECK_THAT(polish(medium, {1, 1}, {.n = 100}).value(), WithinRel(10.125, 4e-6));
  CHECK(warnings_for(medium, {{1, 1}}, SolveOptions{100, Method::polished}).empty());
}

TEST_CASE("a log gets the warnings of each public call", "[warnings]") {
  const Medium layer{.mean = Formula("y >= 0.51 && y < 0.511 ? 100 : 1")};
  const std::vector<Point> corner{{1, 1}};
  const SolveOptions coarse{.n = 10};
  const ConvergenceOptions meshes{.coarsest = 2, .levels = 4};
  const Convergence ladder = converge(layer, {1, 1}, meshes);
  const std::vector<std::function<void()>> calls{
      [&] { assess(layer, corner, coarse); },
      [&] { assess(layer, corner, SampleOptions{.n = 11}, Vector{4.0}); },
      [&] { warnings_for(layer, corner, coarse); },
      [&] { warnings_for(layer, corner, SampleOptions{.n = 11}); },
      [&] {
        warnings_for(layer, Curve{{0, 0}, {1, 1}});
      },
      [&] {
        converge(layer, {1, 1}, meshes);
      },
      [&] {
        warnings_for(layer, {1, 1}, meshes, ladder);
      },
      [&] {
        bracket({.mean = Formula("1 + x*y")}, {1, 1}, {.gap = 1e-12, .work = 100});
      }};
  for (std::size_t k = 0; k < calls.size(); ++k) {
    CAPTURE(k);
    const WarningLog log;
    calls[k]();
    CHECK(log.warnings().size() == 1);
    CHECK(about_input(log.warnings()).empty());
  }
}
