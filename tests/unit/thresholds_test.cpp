// Where each warning begins, from both sides and along both axes. A warning that comes too early
// fails no test of the kind "right, or warned of".
#include "analysis/thin_features.hpp"
#include "support.hpp"

namespace {

/// Coordinates (u, v), which are (x, y) or (y, x).
struct Bearing {
  Point point(double u, double v) const { return turned ? Point{v, u} : Point{u, v}; }
  LineSource source_at_u(double u, const Field& strength = 2) const {
    return turned ? LineSource::horizontal(u, strength) : LineSource::vertical(u, strength);
  }
  /// The formula has {0} for u and {1} for v.
  Formula formula(const std::string& text) const {
    return Formula(fmt::format(fmt::runtime(text), turned ? 'y' : 'x', turned ? 'x' : 'y'));
  }
  Medium medium(const std::string& mean, std::vector<LineSource> sources = {}) const {
    return {.mean = formula(mean), .sources = std::move(sources), .box = {2, 2}};
  }

  bool turned;
};

/// Checks that the warning about a thin feature is due just when `loss` of U is too much. The 2%
/// cover the estimate of U, on 100 cells, and the first of the 200 scans.
void check_loss(const Medium& medium, Point end, const SolveOptions& options, double loss) {
  const double share = loss / polish(medium, end, {100, options.from}).value();
  CAPTURE(describe(medium), share);
  CHECK(thin_feature(medium, end, options, {.tolerance = 0.98 * share}).has_value());
  CHECK_FALSE(thin_feature(medium, end, options, {.tolerance = 1.02 * share}).has_value());
}

}  // namespace

// The losses are those that the head of thin_features.cpp states, with Δ the contrast in μ + σ.
TEST_CASE("a straight heavy layer costs its crossing, its cramping and its misplacing",
          "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const double k = GENERATE(3, 20);
  const double h = 1.0 / 800;
  const double length = 1.3;
  Medium medium = bearing.medium(fmt::format("{{0}} > 0.4 && {{0}} < {} ? 3 : 0.125", 0.4 + k * h));
  medium.law = Law::geometric;
  const double contrast = 3 + std::sqrt(12) - 0.125 - 0.375;
  check_loss(medium, bearing.point(0.9, 1.5), {.n = 800, .from = bearing.point(0.1, 0.2)},
             contrast * (h + length / (k * k) + std::sqrt(length * h / k) / 2));
}

TEST_CASE("light layers under two cells wide cost a cell each, for the cells of the method",
          "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const Point end = bearing.point(0.6, 1.5);
  const Medium two = bearing.medium("abs({0} - 0.2) < 0.0019 ? 1 : abs({0} - 0.4) < 1e-5 ? 0 : 3");
  check_loss(two, end, {.n = 500}, (4.0 + 6) / 500);
  CHECK_FALSE(thin_feature(two, end, {500, Method::accurate}, {.tolerance = 0}).has_value());
  const Medium wide = bearing.medium("abs({0} - 0.2) < 0.0021 ? 1 : 3");
  CHECK_FALSE(thin_feature(wide, end, {.n = 500}, {.tolerance = 0}).has_value());

  // A slanting layer gets no nodes of its own. A short side has all n cells, of up to 1.5 times
  // the mean size.
  const Medium slanting = bearing.medium("abs({0} - 0.2 - {1}/10) < 1e-6 ? 1 : 3");
  check_loss(slanting, end, {500, Method::accurate}, 4 * 1.5 / 500);
  check_loss(slanting, bearing.point(0.6, 0.8), {500, Method::accurate}, 4 * 1.5 * 0.8 / 500);
  check_loss(slanting, end, {500, Method::polished}, 4 * 1.5 / 500);
}

TEST_CASE("short stretches of a source cost a cell each, with errors of either sign",
          "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const Medium medium = bearing.medium(
      "1", {bearing.source_at_u(0.5, bearing.formula("abs({1} - 0.3) < 0.002 ? 3.5 : "
                                                     "abs({1} - 0.8) < 0.004 ? 4.5 : 0.5"))});
  const Point end = bearing.point(0.7, 1.4);
  check_loss(medium, end, {.n = 400}, 5.0 / 400);
  const Warning found = thin_feature(medium, end, {.n = 400}, {.tolerance = 0}).value_or(Warning{});
  CHECK_THAT(bearing.point(found.place.x, found.place.y).x, WithinAbs(0.5, 1e-12));  // rounding
  CHECK_THAT(bearing.point(found.place.x, found.place.y).y, WithinAbs(0.8, 1e-12));
  CHECK_FALSE(thin_feature(medium, bearing.point(0.45, 1.4), {}, {.tolerance = 0}).has_value());
  CHECK_FALSE(
      thin_feature(medium, end, {.from = bearing.point(0.55, 0)}, {.tolerance = 0}).has_value());
}

TEST_CASE("a warning names the width, and an n that gives it sixty cells", "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const auto message = [&](double width) {
    const Medium medium = bearing.medium(fmt::format("abs({{0}} - 0.3) < {} ? 40 : 1", width / 2));
    const auto found = thin_feature(medium, bearing.point(0.8, 1.1), {.n = 700}, {.tolerance = 0});
    return found.value_or(Warning{}).message;
  };
  CHECK(
      message(0.004).ends_with("the mean is 40 over a width of only 0.004, which n = 700 does "
                               "not resolve; use --method polished, or an n of 15000 or more"));
  CHECK(message(0.06).ends_with("an n of 1400 or more"));  // at least twice as many
  CHECK(message(5e-6).ends_with("or a wider feature"));
}

TEST_CASE("too few sites are fewer than about seventy a side, or 64 cells", "[warnings]") {
  const auto count = [](const Medium& medium, Point end, const SolveOptions& options) {
    return warnings_for(medium, {end}, options).size();
  };
  const Medium medium{.mean = GENERATE(0.1, 3.0), .box = {3, 2}};
  CHECK(count(medium, {1.13, 0.63}, {.n = 500, .from = {1, 0.5}}) == 1);
  CHECK(count(medium, {1.14, 0.64}, {.n = 500, .from = {1, 0.5}}) == 0);
  const Medium sloping{.mean = Formula("1 + x")};
  CHECK(count(sloping, {1, 0.7}, {63, Method::accurate}) == 1);
  CHECK(count(sloping, {1, 0.7}, {64, Method::accurate}) == 0);
  CHECK(count({.sources = {LineSource::vertical(0.5, 1)}}, {1, 0.7}, {63, Method::accurate}) == 1);
  CHECK(count(medium, {1, 0.7}, {2, Method::accurate}) == 0);  // there it is exact
  CHECK(count(sloping, {1, 0.7}, {2, Method::polished}) == 0);
}

TEST_CASE("the law decides whether a few rows are enough", "[warnings]") {
  // With σ/μ = ρ, one more row beside 2000 columns adds about ρ sqrt(2000/rows), of which 0.4
  // counts. At 20 rows that is 0.2% of U for ρ = 1, and 1% for ρ = 10.
  const Point end = Bearing{GENERATE(false, true)}.point(2, 0.02);
  CHECK(warnings_for({Law::exponential, 0.01, {}, {2, 2}}, {end}, SolveOptions{}).empty());
  CHECK(warnings_for({Law::geometric, 0.01, {}, {2, 2}}, {end}, SolveOptions{}).size() == 1);
}

TEST_CASE("parallel sources blur within eight rows, if both are met", "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const auto beside = [&](const LineSource& other, const SolveOptions& options, double end = 1.2) {
    return warnings_for(bearing.medium("1", {other, bearing.source_at_u(0.5)}),
                        {bearing.point(end, 0.9)}, options);
  };
  const auto found = beside(bearing.source_at_u(0.517), {.n = 500});
  REQUIRE(found.size() == 1);
  CHECK(found[0].place == bearing.point(0.5, 0.45));
  CHECK(found[0].message.find("a few rows apart") != std::string::npos);
  CHECK(beside(bearing.source_at_u(0.501), {.n = 500}).at(0).message.find("share a row") !=
        std::string::npos);
  CHECK(beside(bearing.source_at_u(0.518), {.n = 500}).empty());
  CHECK(beside(bearing.source_at_u(0.517), {.n = 500}, 0.51).empty());
  CHECK(beside(bearing.source_at_u(0.517), {.n = 500, .from = bearing.point(0.51, 0)}).empty());
  CHECK(beside(bearing.source_at_u(0.517), {500, Method::accurate}).empty());
  CHECK(beside(Bearing{!bearing.turned}.source_at_u(0.501), {.n = 500}).empty());
}

TEST_CASE("a source is on a jump that lies on its line or, on the lattice, in its row",
          "[warnings]") {
  const Bearing bearing{GENERATE(false, true)};
  const auto is_on = [&](const std::string& edge, Method method, double strength = 2) {
    const Medium medium =
        bearing.medium("{0} < " + edge + " ? 1 : 2", {bearing.source_at_u(0.5007, strength)});
    const auto found = warnings_for(medium, {bearing.point(1.3, 0.8)}, {1000, method});
    return std::ranges::count(found, Warning::Kind::source_on_jump, &Warning::kind) == 1;
  };
  for (const Method method : {Method::paper, Method::accurate, Method::polished}) {
    CAPTURE(to_string(method));
    CHECK(is_on("0.5007", method));
    CHECK(is_on("0.5003", method) == (method == Method::paper));
    CHECK(is_on("({1} > 0.7 ? 0.5007 : 0.2)", method));
    for (const char* edge : {"0.4999", "0.5008", "0.3 + {1}", "({1} > 0.8 ? 0.5007 : 0.2)"})
      CHECK_FALSE(is_on(edge, method));
    CHECK_FALSE(is_on("0.5007", method, 0));
  }
}
