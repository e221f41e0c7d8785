// Arrays in formulas, and the functions ceil and mod.
#include "support.hpp"

namespace {

/// The formula that reads a table as table_field() does, on cells.
Formula as_cells(const Array& table, Box box) {
  return {fmt::format("t(min({0}*x/{2}, {0} - 1), min({1}*y/{3}, {1} - 1))", extent(table, 0),
                      extent(table, 1), box.x, box.y),
          {{"t", table}}};
}

}  // namespace

TEST_CASE("an array is read from 0, with its indices rounded down", "[arrays]") {
  const NamedArrays arrays{
      {"a", Vector{10, 20, 30}}, {"Row", Array{{1, 2}}}, {"t_1", Array{{1, 2, 3}, {4, 5, 6}}}};
  const auto value = [&](const char* text, Point at = {}) { return Formula(text, arrays)(at); };
  on_every_machine([&] {
    CHECK(value("a(x)", {1.999, 0}) == 20);
    CHECK(value("A(2) + row(y)", {0, 1}) == 32);
    CHECK(value("t_1(x, y)", {1, 2.5}) == 6);
    CHECK(value("t_1(y, x + y)", {1, 0.5}) == 2);
    CHECK(value("a(t_1(0, x)) - a(x)", {1, 0}) == 10);
    CHECK(value("x < 1 ? 7 : a(x - 1) + a(9)", {0.5, 0}) == 7);
  });
  CHECK(Formula("a(1.5)", arrays).constant() == 20.0);
  CHECK(Formula("a(n - 1)*row(j)", arrays).on_lattice(3)({0, 0.4}) == 60);
}

TEST_CASE("a mistake with an array is named", "[arrays]") {
  const NamedArrays arrays{{"a", Vector{1, 2, 3}}, {"t", Array{{1, 2, 3}, {4, 5, 6}}}};
  const auto with = [&](const char* text) { return Formula(text, arrays); };
  CHECK_REFUSED("a(-1) is out of range: its index goes from 0 to 2", with("a(x - 0.1)")({}));
  CHECK_REFUSED("t(1, 3) is out of range: its indices go from (0, 0) to (1, 2)",
                with("exp(t(x, y)) > 1")({1, 3}));
  CHECK_REFUSED("a(7) is out", with("x > 0 ? a(5) : a(7)")({}));
  CHECK(std::isnan(with("x > 0 ? a(5) : log(x - 1)")({})));
  CHECK_REFUSED("a takes one index", with("a(x, y)"));
  CHECK_REFUSED("t takes two indices", with("t(x)"));
  CHECK_REFUSED("write t(k, l)", with("2*t"));
  CHECK_REFUSED("unknown function 'b'", with("b(x)"));
  for (const char* name : {"x", "N", "mu", "pi", "exp", "mod", "and"})
    CHECK_REFUSED("is taken", NamedArray(name, Vector{1, 2}));
  for (const char* name : {"", "1a", "a b", "λ"})
    CHECK_REFUSED("cannot name", NamedArray(name, Vector{1, 2}));
  CHECK_REFUSED("two arrays", Formula("a(0)", {arrays[0], {"A", Vector{1, 2}}}));
  CHECK_REFUSED("NaN or infinite", NamedArray("a", Vector{1, HUGE_VAL}));
  CHECK_REFUSED("empty", NamedArray("a", make_array(0, 3)));

  CHECK_REFUSED("a(3) is out", ensemble({.mean = with("a(i)")}, {{1, 1}}, {.n = 3}));
  CHECK_REFUSED("a(3) is out", ensemble({.weight = with("a(4*u)")}, {{1, 1}}, {.n = 30}));
  CHECK_REFUSED("is out of range",
                ensemble({Law::geometric, geometric_mean(with("1/a(j)"))}, {{1, 1}}, {.n = 9}));
  CHECK_REFUSED("is out of range", solve({.sources = {LineSource::vertical(0, with("a(5*y)"))}}));
  const Medium too_short{.mean = with("a(3.5*x)")};
  for (const Method method : {Method::paper, Method::accurate, Method::polished})
    CHECK_REFUSED("a(3) is out", solve_at(too_short, Point{1, 1}, {100, method}));
  CHECK_REFUSED("a(3) is out", bracket(too_short, {1, 1}));
  CHECK_REFUSED("a(3) is out", energy(too_short, {{0, 0}, {1, 1}}));
}

TEST_CASE("arrays give the weights of a plain loop, across tiles", "[arrays]") {
  Dice dice(GENERATE(range(0, 4)));
  const Index n = dice.between(500, 700);
  const Array a = dice.array(n + 1, 1, 0.5, 1);
  const Array b = dice.array(1, n + 1, 0.1, 2);
  const Array t = dice.array(n + 1, 7, 0, 1);
  const NamedArrays arrays{{"a", a}, {"b", b}, {"t", t}};
  const char* const text = "1/(a(i) + b(j)) + (j > 0 ? b(j - 1)*t(i, (i + j) % 7) : 0)";
  const Array units = sample_weights({}, {n});
  Array expected = units;
  for (Index i = 0; i <= n; ++i) {
    for (Index j = 0; j <= n; ++j)
      expected(i, j) = 1 / (a(i, 0) + b(0, j)) + (j > 0 ? b(0, j - 1) * t(i, (i + j) % 7) : 0);
  }
  CHECK((sample_weights({.weight = Formula(text, arrays)}, {n}) == expected));
  CHECK((sample_weights({.mean = Formula(text, arrays)}, {n}) == expected * units));
}

TEST_CASE("with x and y in its indices, an array is a medium like a table", "[arrays]") {
  Dice dice(GENERATE(range(0, 8)));
  const Box box{dice.among({0.5, 1.0, 2.0}), 1};
  const Array table =
      dice.array(dice.among<Index>({2, 4, 16}), dice.among<Index>({2, 8, 32}), 0, 2);
  const Medium read{.mean = as_cells(table, box), .box = box};
  const Medium plain{.mean = table_field(table, box), .box = box};
  const Point end{dice.uniform(0.3, 1) * box.x, 1};
  const Bracket expected = bracket(plain, end, {.gap = 1e-9});
  const Bracket found = bracket(read, end, {.gap = 1e-9});
  CHECK((found.certain && found.gap() <= 1e-9));
  CHECK_THAT(found.lower, WithinRel(expected.lower, 2e-9));
  CHECK_THAT(polish(read, end).value(), WithinRel(expected.lower, 2e-9));
  CHECK(solve_at(read, end, {256}) == solve_at(plain, end, {256}));
  CHECK_THAT(solve_at(read, end, {256, Method::accurate}),
             WithinRel(solve_at(plain, end, {256, Method::accurate}), 1e-9));
}

TEST_CASE("bounds hold the values of arrays, with guards and repeated conditions", "[arrays]") {
  Dice dice(GENERATE(range(0, 200)));
  const NamedArrays arrays{{"a", dice.array(9, 1, 0, 2)},
                           {"b", dice.array(9, 1, 0, 2)},
                           {"t", dice.array(20, 30, 0, 2)}};
  const Formula formula(dice.among({"(a(8*x) > 1) - (b(8*x) > 1)", "a(8*y)/b(8*y)",
                                    "x + y < 0.9 ? a(10*(x + y)) : b(8*x*y)",
                                    "t(19*x*y, 29*abs(x - y))*y", "a(20*x % 9) - a(8*y)"}),
                        arrays);
  const double side = std::pow(10, dice.uniform(-3, -0.3));
  const Point low{dice.uniform(0, 1 - side), dice.uniform(0, 1 - side)};
  const Bounds bounds = formula.bounds({{low.x, low.y}, {low.x + side, low.y + side}});
  const Enclosure along =
      formula.enclose({{low.x + side / 2, side / 2}, {low.y + side / 2, side / 2}});
  CHECK(std::isfinite(bounds.high));
  for (int k = 0; k < 50; ++k) {
    const double t = dice.uniform(0, side);
    const double inside = formula({low.x + t, low.y + dice.uniform(0, side)});
    const double on = formula({low.x + t, low.y + t});
    CHECK((bounds.low <= inside && inside <= bounds.high && along.low <= on && on <= along.high));
  }
}

TEST_CASE("a q whose bounds are infinite on the way gives the medium of its mean", "[arrays]") {
  const NamedArrays arrays{{"a", Vector{0.5, 0.25, 0.8, 0.4}}};
  const std::string q = GENERATE("a(min(4*x, 3))", "a(min(2*(x + y), 3))", "x < 0.7 ? a(5*x) : 0.3",
                                 "1/(2 + 3*(y > 0.4) + 8*(x - y)*(x - y))");
  CAPTURE(q);
  const Medium given{Law::geometric, geometric_mean(Formula(q, arrays))};
  const Medium plain{Law::geometric, Formula("1/(" + q + ") - 1", arrays)};
  const Curve line{{0, 0}, {1, 1}};
  CHECK_THAT(energy(given, line), WithinRel(energy(plain, line), 1e-11));
  const Bracket one = bracket(given, {1, 1}, {.gap = 1e-2});
  const Bracket other = bracket(plain, {1, 1}, {.gap = 1e-2});
  CHECK((one.lower <= other.upper && other.lower <= one.upper && one.gap() <= 1e-2));
}

TEST_CASE("a store knows the arrays that its medium reads", "[arrays]") {
  const Scratch scratch;
  const int place = GENERATE(0, 1, 2, 3);
  const auto run = [&](double last, double unused) {
    const Formula formula("a(j)", {{"z", Vector{unused, 1}}, {"a", Vector{0.5, 0.25, last}}});
    Medium medium;
    if (place == 0) medium.mean = formula;
    if (place == 1) medium = {Law::geometric, geometric_mean(formula)};
    if (place == 2) medium.weight = formula;
    if (place == 3) medium.sources = {LineSource::vertical(0, formula)};
    return ensemble(medium, {{1, 1}}, {2, 1, 3, scratch.path});
  };
  CHECK((run(0.75, 1) == run(0.75, 2)));
  CHECK_REFUSED("another run", run(0.7, 1));
}

TEST_CASE("ceil rounds up, and mod has the sign of its divisor", "[formula]") {
  on_every_machine([] {
    for (const auto& [text, expected] : {std::pair{"ceil(x - 5.5)", 2.0},
                                         {"ceil(-x/2)", -3},
                                         {"ceil(x)", 7},
                                         {"x % y", 1},
                                         {"-x % y", 2},
                                         {"mod(x, -y)", -2},
                                         {"mod(-x, -y)", -1},
                                         {"2*x % 4*y", 6},
                                         {"1 + 7.5 % 2^2", 4.5},
                                         {"mod(x + 2, y)", 0}})
      CHECK(Formula(text)({7, 3}) == expected);
    CHECK(std::isnan(Formula("x % y")({7, 0})));
  });
  Dice dice(1);
  const Formula mod("mod(x, y)");
  for (int k = 0; k < 2000; ++k) {  // a rounding away from a multiple
    const double b = dice.uniform(-1, 1);
    const double rest = mod(
        {std::nextafter(b * static_cast<double>(dice.between(-50, 50)), dice.uniform(-99, 99)), b});
    CHECK((rest / b >= 0 && rest / b <= 1));
  }
}

TEST_CASE("the jumps of ceil and mod are seen, however thin the piece", "[formula]") {
  // Ten layers of width 1e-7, and of mean 1001.
  for (const char* text :
       {"1 + 1000*(mod(y, 0.1) > 0.1 - 1e-7)", "1 + 1000*(ceil(10*y + 1e-6) - ceil(10*y))"}) {
    const Medium medium{.mean = Formula(text)};
    CHECK_THAT(energy(medium, {{0, 0}, {1, 1}}), WithinRel(4 * 1.001, 1e-9));
    CHECK(bracket(medium, {1, 1}, {.gap = 1e-6}).lower > 1001);
  }
  CHECK_THAT(energy({.mean = Formula("(x + 2*y) % 0.25")}, {{0, 0}, {1, 1}}),
             WithinRel(0.5, 1e-11));
}

TEST_CASE("a named number has the bits of the number written out", "[named_array]") {
  Dice dice(GENERATE(range(0, 50)));
  const double r = dice.among({2.0, -0.5, 1.0 / 3, dice.uniform(-3, 3)});
  const Point point{dice.uniform(), dice.uniform()};
  for (const char* pattern :
       {"x^{0} + y", "{0}^2*x - {0}", "y > x - {0} ? 1 : 1/{0}", "exp({0}*x)"}) {
    const Formula named(fmt::format(fmt::runtime(pattern), "Rate"), {{"rate", r}});
    const Formula written(fmt::format(fmt::runtime(pattern), fmt::format("({})", r)));
    CHECK(named(point) == written(point));
    CHECK(named.bounds({{0.1, 0.2}, {0.5, 0.9}}).high ==
          written.bounds({{0.1, 0.2}, {0.5, 0.9}}).high);
  }
}

TEST_CASE("a named number is a constant that a description records", "[named_array]") {
  CHECK(Formula("2*r", {{"r", 0.25}}).constant() == 0.5);
  CHECK(Formula("r*x", {{"r", 3}}).description() == "r*x [r = 3]");
  CHECK(Formula("a(0)", {{"a", Vector{0.5}}}).constant() == 0.5);
  CHECK_REFUSED("write r*(...)", Formula("r(x)", {{"r", 1}}));
  CHECK_REFUSED("did you mean rate", Formula("rat*x", {{"rate", 1}}));
  CHECK_REFUSED("must be finite", NamedArray("r", HUGE_VAL));
  CHECK_REFUSED("is taken", NamedArray("pi", 3));
}
