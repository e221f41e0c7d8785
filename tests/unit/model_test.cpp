// Lattices, grids, fields, laws and media.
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

TEST_CASE("an oblong lattice and its box keep x and y apart", "[model]") {
  const Box box{2.3, 0.6};
  const Lattice lattice(4, box);
  CHECK(lattice.last() == Site{9, 2});
  CHECK(lattice.point({7, 1}) == Point{1.75, 0.25});
  CHECK(lattice.sites({{2, 0.3}, {0.2, 0.6}}) == std::vector<Site>{{8, 1}, {0, 2}});
  CHECK(guarded_floor(0.29 * 100) == 29);
  CHECK(guarded_floor(29 - 1e-12) == 28);
  CHECK(to_string(Point{0.1 + 0.2, 2}) == "(0.30000000000000004, 2)");
  CHECK_NOTHROW(require_inside(box, {2.3, 0}));
  for (const Point outside : {Point{0.5, 0.7}, Point{2.4, 0.5}, Point{-0.1, 0.5}, Point{1, -0.1}})
    CHECK_REFUSED("outside the box [0, 2.3] x [0, 0.6]", lattice.site(outside));
  for (const Box bad : {Box{0, 1}, Box{1, 0}, Box{HUGE_VAL, 1}, Box{1, HUGE_VAL}})
    CHECK_REFUSED("positive and finite", validate(bad));
  CHECK_REFUSED("limit is 10000000", Lattice(1'000'000, {1, 20}));
}

TEST_CASE("a grid has the value of the last kept site at or before a point", "[model]") {
  // It keeps i = 2 and 5, and j = 7, 10 and 13.
  const Grid grid{Array{{1, 2, 3}, {4, 5, 6}}, 10, {2, 7}, 3};
  CHECK(grid.point(1, 2) == Point{0.5, 1.3});
  CHECK(grid({0.2, 0.7}) == 1);
  CHECK(grid({0.49, 1}) == 2);
  CHECK(grid({0.5, 0.99}) == 4);
  CHECK(grid({0.79, 1.59}) == 6);
  for (const Point outside : {Point{0.19, 1}, Point{0.8, 1}, Point{0.3, 0.69}, Point{0.3, 1.6},
                              Point{-1, 1}, Point{0.3, 1e300}})
    CHECK_REFUSED("from (0.2, 0.7) to (0.5, 1.3)", grid(outside));
  CHECK_REFUSED("outside the grid", Grid{Array{{1, 2}}}({-0.5, 0}));
}

TEST_CASE("a source is read on its own line, and counts only along it", "[model]") {
  const Field strength = Formula("x + 10*y");
  const Medium medium{
      .mean = Formula("x - y"),
      .sources = {LineSource::horizontal(0.5, strength), LineSource::vertical(2, strength),
                  LineSource::diagonal(strength), LineSource::horizontal(0.5, 100)},
      .box = {3, 1}};
  CHECK(medium.sources[0].strength_at({3, 1}) == 8);
  CHECK(medium.sources[1].strength_at({3, 1}) == 12);
  CHECK(medium.sources[2].strength_at({0.25, 1}) == 2.75);
  CHECK(medium.sources[0].contains({2, 0.5}));
  CHECK_FALSE(medium.sources[0].contains({0.5, 2}));
  CHECK(medium.source_along({1, 0.5}, {3, 0.5}, {2, 0.5}) == 107);
  CHECK(medium.source_along({2, 0}, {2, 0.5}, {2, 0.25}) == 4.5);
  CHECK(medium.source_along({0, 0}, {0.5, 0.5}, {0.25, 0.25}) == 2.75);
  CHECK(medium.source_along({1, 0.5}, {2, 0.75}, {1, 0.5}) == 0);
  CHECK(medium.mean_at({2, 0.5}) == 1.5);
  CHECK_REFUSED("the mean is -0.5 at (0.5, 1)", medium.mean_at({0.5, 1}));

  CHECK_NOTHROW(validate(medium));
  CHECK_FALSE(medium.has_continuum_limit());
  CHECK_REFUSED("Section 5.3", require_continuum_limit(medium));
  CHECK_REFUSED("y=2 lies", validate({.sources = {LineSource::horizontal(2, 1)}, .box = {3, 1}}));
  CHECK_REFUSED("x=2 lies", validate({.sources = {LineSource::vertical(2, 1)}, .box = {1, 3}}));
}

TEST_CASE("a description holds all of a medium, unless a field is a callable", "[model]") {
  Medium medium{Law::geometric,
                geometric_mean(Formula("x/4")),
                {LineSource::horizontal(0.25, 2), LineSource::vertical(1.5, Formula("y")),
                 LineSource::diagonal(Formula("1 + 2"))},
                {2, 0.5}};
  CHECK(describe(medium) ==
        "geometric; mean (1 - q)/q with q = x/4; source y=0.25:2; source x=1.5:y; "
        "source diagonal:3; box 2,0.5");
  CHECK(is_described(medium));
  const Field callable = [](double x, double) { return x; };
  medium.sources[1].strength = callable;
  CHECK_FALSE(is_described(medium));
  CHECK_FALSE(is_described({.mean = callable}));
  CHECK_FALSE(is_described({.mean = geometric_mean(callable)}));
  CHECK(describe({.mean = callable}) == "exponential; mean (a C++ callable); box 1,1");

  // zlib gives this CRC-32 for the six doubles.
  const Array table{{1, 2, 3}, {4, 5, 6}};
  CHECK(table_field(table, {2, 0.5}).description() ==
        "table of 2 x 3 cells on [0, 2] x [0, 0.5], CRC-32 6d19bdd0");
  CHECK(to_string(Method::paper) == "paper");
  CHECK(to_string(Method::accurate) == "accurate");
  CHECK(to_string(Method::polished) == "polished");
}

TEST_CASE("the deviation is that of the law's own probabilities", "[model]") {
  const double q = GENERATE(0.2, 0.75);
  double mean = 0;
  double square = 0;
  for (int k = 0; k < 300; ++k) {  // the rest is below rounding
    mean += k * q * std::pow(1 - q, k);
    square += k * k * q * std::pow(1 - q, k);
  }
  CHECK_THAT(geometric_mean(q)({}), WithinRel(mean, 1e-13));
  CHECK_THAT(deviation(Law::geometric, mean), WithinRel(std::sqrt(square - mean * mean), 1e-13));
  CHECK(deviation(Law::exponential, q) == q);
}

TEST_CASE("every kind of field gives the same values by points and by runs", "[model]") {
  const Field field =
      GENERATE(Field(Formula("x + 10*y")), Field([](double x, double y) { return x + 10 * y; }),
               table_field(Array{{0, 80}, {4, 84}}, {4, 8}, Interpolation::nodes));
  const std::vector<double> x{1, 2, 3, 4};
  const std::vector<double> y{5, 6, 7, 8};
  std::vector<double> values(4);
  field.evaluate(x, y, values);
  CHECK(values == std::vector<double>{51, 62, 73, 84});
  CHECK(field({3, 1}) == 13);
  CHECK_FALSE(field.constant().has_value());
  const Runs runs = field.runs(x, y);
  const double* const run = runs(2, 1, 2);
  CHECK(std::vector(run, run + 2) == std::vector<double>{63, 74});
}

TEST_CASE("a table's runs on a tile are its values point by point, in any order", "[model]") {
  Dice dice(GENERATE(range(0, 40)));
  const Field table =
      table_field(dice.array(dice.between(2, 60), dice.between(2, 9), 0, 1), {1.3, 0.7},
                  dice.among({Interpolation::cells, Interpolation::nodes}));
  Samples x(29);
  Samples y(43);
  for (std::size_t k = 0; k < x.size(); ++k) x[k] = static_cast<double>(k) / 22;
  for (std::size_t k = 0; k < y.size(); ++k) y[k] = static_cast<double>(42 - k) / 60;
  Runs runs = table.runs(x, y);
  for (Index step = 0, shift = 42; step < 200; ++step) {
    const Index a = dice.between(std::max<Index>(0, -shift), std::min<Index>(28, 42 - shift));
    const Index count = std::min(29 - a, 43 - a - shift);
    const double* const values = runs(a, a + shift, count);
    for (Index k = 0; k < count; ++k)
      REQUIRE(values[k] == table({x.begin()[a + k], y.begin()[a + shift + k]}));
    shift = shift == -28 || dice.between(0, 19) == 0 ? dice.between(-28, 42) : shift - 1;
  }
}

TEST_CASE("text stands for a formula wherever a field is expected", "[model]") {
  const Medium medium{.mean = "1 + x*y^2", .sources = {LineSource::vertical(0.5, "3*y")}};
  CHECK(medium.mean({0.5, 3}) == 5.5);
  CHECK(medium.sources[0].strength({0.5, 0.25}) == 0.75);
  CHECK(medium.mean.is_enclosed());
  CHECK(Field(std::string("2*x"))({3, 1}) == 6);
  CHECK(Field(std::string_view("2*x + 1").substr(0, 3))({3, 1}) == 6);
  CHECK(Medium{.mean = 0}.mean.constant() == 0);  // and not a null pointer to text
  CHECK_REFUSED("uses u or mu", Field("u"));
}
