#include "support.hpp"

TEST_CASE("points belong to the nodes that exact arithmetic gives", "[model]") {
  CHECK(Lattice(98, {}).coordinate(49) == 0.5);
  CHECK(Lattice(100, {}).node(0.29) == 29);
  CHECK(Lattice(100, {}).node(0.28999999) == 28);
  Dice dice(1);
  for (int k = 0; k < 2000; ++k) {
    const Lattice lattice(dice.between(1, max_side), {});
    const Index node = dice.between(0, lattice.n());
    const Index thousandths = dice.between(0, 1000);
    REQUIRE(lattice.node(lattice.coordinate(node)) == node);
    REQUIRE(lattice.node(static_cast<double>(thousandths) / 1000) ==
            thousandths * lattice.n() / 1000);
  }
}

TEST_CASE("a table covers its box, with x along its rows", "[model]") {
  const Array table{{1, 2, 3}, {5, 6, 11}};
  const Field cells = table_field(table, {2, 0.3});
  CHECK(cells({0.99, 0.05}) == 1);
  CHECK(cells({1, 0.1}) == 6);
  CHECK(cells({2, 0.3}) == 11);
  const Field nodes = table_field(table, {2, 1}, Interpolation::nodes);
  CHECK(nodes({2, 0}) == 5);
  CHECK(nodes({0.5, 0.75}) == 0.75 * 2.5 + 0.25 * 8.5);
  CHECK(nodes({2, 1}) == 11);
  CHECK_REFUSED("2 x 2", table_field(Array{{1, 2}}, {}, Interpolation::nodes));
}

TEST_CASE("q and the mean are related by (1.9)", "[model]") {
  CHECK(geometric_mean(0.25).constant() == 3);
  CHECK(geometric_mean(Formula("x"))({0.5, 0}) == 1);
  CHECK(variance(Law::geometric, 3) == 0.75 / (0.25 * 0.25));
  CHECK_REFUSED("q is 0 at (0, 0.5)", geometric_mean(Formula("x"))({0, 0.5}));
  CHECK_REFUSED("q is 1.5", geometric_mean(1.5));
}

TEST_CASE("a bad argument is named", "[model]") {
  CHECK_REFUSED("not 0", solve({}, {.n = 0}));
  CHECK_REFUSED("not -3", simulate({}, {.n = 10, .stride = -3}));
  CHECK_REFUSED("limit is 10000000", solve_at({.box = {20, 1}}, Point{1, 1}, {.n = 1'000'000}));
  CHECK_REFUSED("GB of memory", solve({}, {.n = 5'000'000}));
  CHECK_REFUSED("GB of memory", geodesics({}, {{1, 1}}, {.n = 9'000'000}));
  CHECK_REFUSED("not 1 and -2", solve({.box = {1, -2}}));
  CHECK_REFUSED("(1.5, 1) lies outside", solve_at({}, Point{1.5, 1}));
  CHECK_REFUSED("lies outside", ensemble({}, {{std::nan(""), 0}}, {}));
  CHECK_REFUSED("no up/right curve", solve_at({}, Point{0.2, 1}, {.from = {0.5, 0}}));
  CHECK_REFUSED("y=2 lies outside", simulate({.sources = {LineSource::horizontal(2, 1)}}));
  CHECK_REFUSED("Section 5.3", solve({.sources = {LineSource::diagonal(1)}}));
  CHECK_REFUSED("outside the grid", solve({}, {.n = 10, .from = {0.5, 0.5}})({0.2, 0.7}));
  CHECK_REFUSED("not 0", ensemble({}, {{1, 1}}, {.samples = 0}));
  CHECK_REFUSED("not -1", simulate({}, {.n = 10, .sample = -1}));
  CHECK_REFUSED("[1, 0] is inf", passage_times(Array{{1, 2}, {HUGE_VAL, 3}}));
  CHECK_REFUSED("not 0", set_threads(0));
  CHECK_REFUSED("'mmx'", set_simd("mmx"));
}

TEST_CASE("a bad mean is refused with its point, by every route", "[model]") {
  const auto [value, shown] = GENERATE(table<std::string, std::string>(
      {{"-1e-9", "-1e-09"}, {"1/0", "inf"}, {"0/0", "NaN"}, {"1e200", "1e+200"}}));
  const Medium medium{.mean = Formula("x == 0.75 && y == 0.25 ? " + value + " : 1")};
  const std::string words = "the mean is " + shown + " at (0.75, 0.25)";
  CHECK_REFUSED(words, solve(medium, {.n = 100}));
  CHECK_REFUSED(words, simulate(medium, {.n = 100}));
  CHECK_REFUSED(words, ensemble(medium, {{1, 1}}, {.n = 100, .samples = 50}));
  CHECK_REFUSED(words, energy(medium, {{0, 0}, {0.75, 0.25}}));
  CHECK_REFUSED("the mean is " + shown, solve({.mean = Formula(value)}));
  CHECK_REFUSED("source on x=0.5 is " + shown,
                solve({.sources = {LineSource::vertical(0.5, Formula(value))}}));
}

TEST_CASE("extreme media give no silent zero or NaN", "[model]") {
  const Method method = GENERATE(Method::paper, Method::accurate);
  const auto value = [&](const Field& mean) {
    return solve_at({.mean = mean}, Point{1, 1}, {.n = 1000, .method = method});
  };
  const double error = 4 * scheme_error(1000).value;
  CHECK(value(0) == 0);
  CHECK_THAT(value(1e-12), WithinRel(4e-12, error));
  CHECK_THAT(value(1e12), WithinRel(4e12, error));
  CHECK_THAT(value(Formula("x >= 0.5 ? 1e12 : 1e-12")),
             WithinRel(1e12 * (1.5 + std::sqrt(2)), error));
  CHECK_THAT(value(Formula("x < 0.5 ? 1e12 : 1e-12")),
             WithinRel(1e12 * (1.5 + std::sqrt(2)), error));
  CHECK_REFUSED("underflows", value(1e-200));
}
