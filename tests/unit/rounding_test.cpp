// Points and sites that rounding puts on the wrong side of an edge or a jump.
#include "diagnostics/sites_on_jump.hpp"
#include "support.hpp"

TEST_CASE("a point is snapped to the box only from within rounding", "[model]") {
  const double side = GENERATE(3e-9, 0.3, 1.0, 7e5);
  const Box box{side, 2 * side};
  double sum = 0;
  for (int k = 0; k < 100; ++k) sum += side / 100;
  CHECK(snapped_to(box, {sum, 0}).x == std::min(sum, side));
  CHECK(snapped_to(box, {std::nextafter(side, HUGE_VAL), -1e-16 * side}) == Point{side, 0});
  CHECK(snapped_to(box, {0, std::nextafter(2 * side, HUGE_VAL)}) == Point{0, 2 * side});
  for (const Point kept : {Point{std::nextafter(side, 0), 1e-16 * side},
                           Point{side * (1 + 1e-12), -1e-12 * side}, Point{HUGE_VAL, 1.5 * side}})
    CHECK(snapped_to(box, kept) == kept);
}

TEST_CASE("the sites that rounding puts on each side of a line are counted", "[warnings]") {
  Dice dice(GENERATE(range(0, 40)));
  const Index n = 100 * dice.between(4, 9);
  const Index run = dice.between(1, 5);
  const auto rise = dice.among<Index>({-3, -2, -1, 1, 2, 3});
  const Index tenths = run * (rise > 0 ? 1 : 7);  // the line is run y = rise x + tenths/10
  const double offset = static_cast<double>(tenths) / 10;
  Index above = 0;
  Index below = 0;
  for (Index i = 1; i < 3 * n / 2; ++i) {
    const Index multiple = rise * i + tenths * n / 10;
    const Index j = multiple / run;
    if (multiple % run != 0 || j <= 0 || j >= n) continue;
    const auto [x, y] = Lattice(n, {}).point({i, j});
    ++(static_cast<double>(run) * y > static_cast<double>(rise) * x + offset ? above : below);
  }
  const bool is_sigma = dice.coin();
  const auto found = [&](double shift) {
    const Formula field(fmt::format("{}*y > {}*x + {} ? 1 + x : 3", run, rise, offset + shift));
    Medium medium{.box = {1.5, 1}};
    (is_sigma ? medium.sigma.emplace(1.0) : medium.mean) = field;
    return sites_on_jump(medium, {{1.5, 0.1}, {0.1, 1}}, n);
  };
  CAPTURE(n, run, rise, offset, above, below);
  const std::vector<Warning> warnings = found(0);
  REQUIRE(warnings.size() == (std::min(above, below) >= 5 ? 1 : 0));
  for (const Warning& warning : warnings) {
    CAPTURE(warning.message);
    const std::string counts = fmt::format("puts {} of them above it and {} below", above, below);
    CHECK(warning.message.find(counts) != std::string::npos);
    CHECK(warning.message.find(is_sigma ? "of sigma" : "of the mean") != std::string::npos);
  }
  CHECK(found(1e-9).empty());
}

TEST_CASE("a jump whose sites agree, or that is not on the way, has no warning", "[warnings]") {
  for (const char* mean :
       {"x >= 0.5 || y >= 0.5 ? 1 : 0", "y > x ? 1 : 2", "(x - 1)^2 + y^2 <= 0.49 ? 0.5 : 1",
        "1 + mod(floor(100*x) + floor(100*y), 2)", "sqrt(abs(y - x + 0.2))", "max(0, y - x + 0.2)",
        "j > i - 200 ? 1 : 2"}) {
    CAPTURE(mean);
    CHECK(sites_on_jump({.mean = mean}, {{1, 1}}, 1000).empty());
  }
  CHECK(sites_on_jump({.mean = table_field(Dice(1).array(100, 100, 1, 2))}, {{1, 1}}, 100).empty());
  const Medium medium{.mean = "y > x - 0.2 ? 0 : 1"};
  CHECK(sites_on_jump(medium, {{0.2, 1}}, 1000).empty());
  CHECK(sites_on_jump(medium, {{0.7, 1}}, 1000, {0, 0.5}).empty());
  CHECK(sites_on_jump(medium, {{1, 1}}, 1001).empty());
}

TEST_CASE("converge warns of sites on a jump, and keeps its estimate", "[converge]") {
  const Medium medium{.mean = [](double x, double y) { return y > x - 0.2 ? 1.0 : 1.1; }};
  const ConvergenceOptions options{Method::paper, 125, 4};
  const WarningLog log;
  const Convergence result = converge(medium, {1, 1}, options);
  REQUIRE(log.warnings().size() == 1);
  CHECK(log.warnings()[0].kind == Warning::Kind::sites_on_jump);
  CHECK(warnings_for(medium, {1, 1}, options, result) == log.warnings());
  CHECK(std::isfinite(result.error_estimate));
}
