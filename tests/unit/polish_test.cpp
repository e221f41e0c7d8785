// The polished method, against an independent solver and closed forms.
#include "random_media.hpp"

namespace {

/// The value is J of a monotone curve, so it is at most U; and it is as large as promised.
void check_polished(const RandomMedium& drawn) {
  CAPTURE(describe(drawn.medium), to_string(drawn.from), to_string(drawn.to));
  const Polished found = polish(drawn.medium, drawn.to, {.from = drawn.from});
  const Curve& curve = found.maximisers.front().curve;
  CHECK((curve.front() == drawn.from && curve.back() == drawn.to));
  CHECK(found.value() == energy(drawn.medium, curve));
  CHECK(found.value() >= drawn.value * (1 - drawn.accuracy));
  // The break points are a lower bound too, and can miss a best curve, so there J is recomputed.
  CHECK(found.value() <= (drawn.energy ? drawn.energy(curve) : drawn.value) * (1 + 1e-10));
}

Medium medium_of(const char* mean) { return {.mean = Formula(mean)}; }

/// k blocks along the diagonal of an empty box. Each has two islands, and a curve can cross one.
Medium pairs_of_islands(int k, double width) {
  return {
      .mean = Formula(fmt::format(
          "floor({0}*x/{2}) == floor({0}*y) && floor({1}*x/{2}) != floor({1}*y)", k, 2 * k, width)),
      .box = {width, 1}};
}

/// U for a mean f that depends on one coordinate only, which runs up to `along`. The other runs up
/// to `across`. U is the least of q across + ∫ μ + σ²/(q - μ) over q > max μ, by the midpoint rule.
double value_in_strata(const std::function<double(double)>& f, Law law, double along,
                       double across) {
  // The count is a multiple of 511, so that no step holds a kink of a table with 512 nodes.
  std::vector<double> means(102'200);
  const double step = along / static_cast<double>(means.size());
  for (double k = 0; double& mean : means) mean = f((++k - 0.5) * step);
  const auto bound = [&](double q) {
    double sum = q * across;
    for (const double mean : means) sum += (mean + variance(law, mean) / (q - mean)) * step;
    return sum;
  };
  const double top = std::ranges::max(means);
  return boost::math::tools::brent_find_minima(bound, top * 1.001, top + 10, 26).second;
}

void check_strata(const char* mean, Law law, Point end) {
  CAPTURE(mean, to_string(end));
  const Medium medium{law, Formula(mean)};
  const bool in_x = std::string_view(mean).find('y') == std::string_view::npos;
  const double exact = value_in_strata(
      [&](double t) {
        return medium.mean({t, t});
      },
      law, in_x ? end.x : end.y, in_x ? end.y : end.x);
  const Polished found = polish(medium, end);
  CHECK(found.warnings.empty());
  CHECK_THAT(found.value(), WithinRel(exact, 1e-7));
}

std::size_t count_maximisers(const Medium& medium, Point end) {
  return polish(medium, end).maximisers.size();
}

}  // namespace

TEST_CASE("the polished value is that of an independent solver", "[polish]") {
  check_polished(random_medium(GENERATE(range(0, 24))));
}

TEST_CASE("the same, on a thousand media and on larger tables", "[.many]") {
  const int seed = GENERATE(range(24, 1024));
  CAPTURE(seed);
  check_polished(seed % 50 == 0 ? MediumDice(seed).table(24) : random_medium(seed));
}

TEST_CASE("media that once stopped the ascent short", "[polish]") {
  // A refraction vertex beside the interface; a flat run through an empty region; a thin layer that
  // crosses a source; a vertex on the frame; leaving a disc; an inflection; a thin light layer;
  // a rival route within the gap.
  check_polished(random_medium(GENERATE(7, 154, 922, 1112, 1613, 1622, 1880, 754)));
}

TEST_CASE("the independent solver has the closed forms", "[polish]") {
  using break_points::Solver;
  const auto layer = [](Point p) { return p.y >= 0.2 && p.y < 0.25 ? 4 : 1; };
  CHECK_THAT(
      Solver({Law::exponential, layer, {{0, 1, 0.2}, {0, 1, 0.25}}, {}, {0.8, 0.6}}).solve(150),
      WithinRel(examples::heavy_layer(0.2, 0.25, 4).value({0.8, 0.6}), 1e-12));
  const auto disc = [](Point p) { return std::hypot(p.x - 0.4, p.y - 0.5) < 0.2 ? 0 : 1; };
  CHECK_THAT(Solver({Law::exponential, disc, {{.centre = {0.4, 0.5}, .radius = 0.2}}, {}, {0.9, 1}})
                 .solve(400),
             WithinRel(examples::empty_disc({0.4, 0.5}, 0.2).value({0.9, 1}), 1e-10));
}

TEST_CASE("the polished method has the closed forms, also on jumps and axes", "[polish]") {
  const auto example =
      GENERATE(examples::constant(Law::geometric, 0.3), examples::empty_corner(Law::geometric),
               examples::empty_half(), examples::two_phases(3, 1), examples::axis_sources(),
               examples::horizontal_source(0.5), examples::heavy_layer(0.5, 0.500001, 10));
  for (const Point end :
       {Point{0.8, 1}, Point{0.5, 0.5}, Point{1, 0.003}, Point{0.7, 0}, Point{}}) {
    INFO(example.name << " at " << to_string(end));
    const double value = solve_at(example.medium, end, {.n = 200, .method = Method::polished});
    CHECK(value >= example.value(end) * (1 - 1e-9));
    CHECK(value <= example.value(end) * (1 + 1e-10));
  }
}

TEST_CASE("what the grid cannot see is found all the same", "[polish]") {
  const auto value = [](const Medium& medium) { return polish(medium, {1, 1}).value(); };
  CHECK_THAT(value(medium_of("abs(x - y) < 1e-6 ? 2 : 1")), WithinRel(8, 1e-9));
  CHECK_THAT(value(medium_of("y == 0.5 ? 3 : 1")), WithinRel(4.5, 1e-9));
  CHECK_THAT(
      value({.sources = {LineSource::horizontal(0.5002, 2), LineSource::horizontal(0.5004, 2)}}),
      WithinRel(4.5, 1e-9));
  // Across the square's diagonal, which earns 4 × 2e-5 × 1e5.
  CHECK_THAT(value(medium_of("max(abs(x - 0.7), abs(y - 0.2)) < 1e-5 ? 1e5 : 1")),
             WithinRel(8 + examples::time_constant(Law::exponential, 1, {0.69999, 0.19999}) +
                           examples::time_constant(Law::exponential, 1, {0.29999, 0.79999}),
                       1e-9));
}

TEST_CASE("a curve follows a narrow smooth ridge", "[polish]") {
  // The mean depends on y alone, so U is the least of p + ∫ μ + μ²/(p - μ) dy.
  const auto bound = [](double p) {
    double sum = p;
    constexpr int count = 20'000;  // the midpoint rule converges geometrically here
    for (int k = 0; k < count; ++k) {
      const double mean = 1 + 2 * std::exp(-std::pow(((k + 0.5) / count - 0.37) / 0.004, 2));
      sum += (mean + mean * mean / (p - mean)) / count;
    }
    return sum;
  };
  CHECK_THAT(polish(medium_of("1 + 2*exp(-((y - 0.37)/0.004)^2)"), {1, 1}).value(),
             WithinRel(boost::math::tools::brent_find_minima(bound, 3.01, 5.0, 26).second, 1e-7));
}

TEST_CASE("a smooth mean that touches 0 keeps its seven digits", "[polish]") {
  check_strata("sin(7*x)^2", Law::exponential, {1, 1});
  check_strata("sin(7*y)^2", Law::exponential, {0.05, 1});
}

TEST_CASE("the same, for other zeros and near zeros", "[.many]") {
  const char* mean = GENERATE("sin(12*x)^2", "sin(20*y)^2", "x*sin(15*x)^2", "sin(7*y)^4",
                              "sin(7*x)^2 + 0.01", "(x - 0.4)^2", "abs(y - 0.4)");
  check_strata(mean, GENERATE(Law::exponential, Law::geometric), {1, 0.9});
}

TEST_CASE("a fine table of nodes is polished without resolving its every cell", "[polish]") {
  Array nodes = make_array(512, 512);
  for (Index i = 0; i < 512; ++i) xt::row(nodes, i) = 2 + std::sin(static_cast<double>(i) / 100);
  const Medium medium{.mean = table_field(nodes, {}, Interpolation::nodes)};
  const auto profile = [](double x) {
    const double i = std::floor(511 * x);
    return 2 + std::lerp(std::sin(i / 100), std::sin((i + 1) / 100), 511 * x - i);
  };
  const Assessment found = assess(medium, {{1, 1}}, {.method = Method::polished}).front();
  CHECK(found.warnings.empty());
  CHECK_THAT(found.value, WithinRel(value_in_strata(profile, Law::exponential, 1, 1), 1e-7));
  CHECK(found.bracket.work < 200'000'000);
}

TEST_CASE("in a noisy table of nodes, polishing stops short and says so", "[.many]") {
  const Medium medium{.mean = table_field(Dice(1).array(512, 512, 0, 1), {}, Interpolation::nodes)};
  const Assessment found = assess(medium, {{1, 1}}, {.method = Method::polished}).front();
  REQUIRE(!found.warnings.empty());
  CHECK(found.warnings[0].kind == Warning::Kind::many_routes);
  CHECK(found.value == energy(medium, found.maximisers.front().curve));
  CHECK(found.bracket.work < 200'000'000);
}

TEST_CASE("a C++ callable is polished too", "[polish]") {
  const Medium layer{.mean = [](double, double y) { return y >= 0.3 && y < 0.32 ? 5 : 1; }};
  CHECK_THAT(polish(layer, {0.9, 0.7}).value(),
             WithinRel(examples::heavy_layer(0.3, 0.32, 5).value({0.9, 0.7}), 1e-9));
  const Medium phases{.mean = [](double x, double y) { return x < y ? 0.5 : 1; }};
  CHECK_THAT(polish(phases, {0.7, 1}).value(),
             WithinRel(examples::two_phases(2, 1).value({0.7, 1}), 1e-9));
}

TEST_CASE("mirror images tie, and a route that is merely close does not", "[maximisers]") {
  const auto [medium, nudge] = GENERATE(
      table<Medium, double>({{examples::empty_corner().medium, 1e-7},
                             {examples::two_bumps(), 1e-4},
                             {medium_of("hypot(x - 0.5, y - 0.5) < 0.01 ? 0 : 1"), 1e-3}}));
  CAPTURE(describe(medium));
  const auto found = polish(medium, {0.9, 0.9}).maximisers;
  REQUIRE(found.size() == 2);
  CHECK(separation(found[0].curve, mirrored(found[1].curve)) < 1e-3);  // the root of the accuracy
  CHECK(separation(found[0].curve, found[1].curve) > 0.01);
  CHECK(count_maximisers(medium, {0.9, 0.9 - nudge}) == 1);
}

TEST_CASE("routes tie even if one is a short cut of the others", "[maximisers]") {
  // The diagonal earns d + (4 - d)/r, where d/4 is the x at which it leaves the heavy corner. A
  // route along an axis earns ½ + (3/2 + √2)/r. This r makes them equal, and is 5 for the power
  // 0.4.
  const double power = GENERATE(0.3, 0.4, 0.48);
  const double d = std::exp2(1 - 1 / power);
  const double r = (2.5 - std::sqrt(2) - d) / (0.5 - d);
  const auto check_routes = [&](double ratio, const std::vector<Curve>& routes) {
    const std::string mean = fmt::format("(2*x)^{0} + (2*y)^{0} < 1 ? 1 : 1/{1}", power, ratio);
    CAPTURE(mean);
    const Polished found = polish({.mean = Formula(mean)}, {1, 1});
    CHECK_THAT(found.value(),
               WithinRel(std::max(d + (4 - d) / ratio, 0.5 + (1.5 + std::sqrt(2)) / ratio), 1e-9));
    CHECK(found.maximisers.size() == routes.size());
    for (const Curve& route : routes) {
      CHECK(std::ranges::any_of(found.maximisers, [&](const Maximiser& one) {
        return separation(one.curve, route) < 1e-3;
      }));
    }
  };
  const Curve diagonal{{0, 0}, {1, 1}};
  const Curve bent{{0, 0}, {0.5, 0}, {1, 1}};
  check_routes(r, {diagonal, bent, mirrored(bent)});
  check_routes(r * (1 - 1e-6), {diagonal});
  check_routes(r * (1 + 1e-6), {bent, mirrored(bent)});
}

TEST_CASE("mirror images tie where they hug a disc in a mean that varies", "[.many]") {
  const Polished found =
      polish(medium_of(GENERATE("hypot(x - 0.5, y - 0.5) < 0.25 ? 0 : 1 + (x + y)/4",
                                "hypot(x - 0.5, y - 0.5) < 0.25 ? 0 : 1 + sin(3*x*y)")),
             {1, 1});
  CHECK((found.maximisers.size() == 2 && found.warnings.empty()));
}

TEST_CASE("curves that differ only where the mean is 0 count once", "[maximisers]") {
  for (const char* mean : {"0", "x < 0.5 && y < 0.5 ? 1 : 0", "x > 0.6 && y > 0.4 ? 1 : 0",
                           "abs(x + y - 1) < 0.2 ? 0 : 1"}) {
    CAPTURE(mean);
    CHECK(count_maximisers(medium_of(mean), {1, 0.9}) == 1);
  }
}

TEST_CASE("choices in different places multiply", "[maximisers]") {
  // Two squares meet in a point, and each has an obstacle in its middle.
  CHECK(count_maximisers(medium_of("(x - 0.5)*(y - 0.5) < 0 || max(abs(abs(x - 0.5) - 0.25), "
                                   "abs(abs(y - 0.5) - 0.25)) < 0.02 ? 0 : 1"),
                         {1, 1}) == 4);
  // Either source first, and either last.
  CHECK(count_maximisers(
            {.sources = {LineSource::horizontal(0.3, 3), LineSource::vertical(0.3, 3)}}, {1, 1}) ==
        4);
  // The two extra columns are crossed in one of the four rows.
  CHECK(count_maximisers(medium_of("cos(pi*(floor(8*x) + floor(8*y))) > 0 ? 2 : 1"), {0.75, 0.5}) ==
        4);
  // Or in one of three whole rows. The way across the middle one shares its edges with the others.
  CHECK(count_maximisers(medium_of("cos(pi*(floor(6*x) + floor(6*y))) > 0 ? 1 : 0.4"),
                         {0.96, 0.63}) == 3);
  // With 2k rows, k pairs of extra columns go into different ones.
  for (const auto& [k, ways] : {std::pair{2, 6U}, {3, 20U}}) {
    const Medium board{
        .mean = Formula(fmt::format("cos(pi*(floor({0}*x) + floor({0}*y))) > 0 ? 2 : 1", 4 * k))};
    CHECK(count_maximisers(board, {1, 0.5}) == ways);
  }
}

TEST_CASE("choices multiply across empty gaps too, where the curves never meet", "[maximisers]") {
  const int k = GENERATE(2, 3, 5);
  const double width = GENERATE(1.5, 1.0);  // in a square, one straight step crosses all islands
  CHECK(count_maximisers(pairs_of_islands(k, width), {width, 1}) == 1U << k);
}

TEST_CASE("more ties than the budget allows get a warning, and the value", "[.many]") {
  const Polished found = polish(pairs_of_islands(14, 1.5), {1.5, 1});
  REQUIRE(found.warnings.size() == 1);
  CHECK(found.warnings[0].kind == Warning::Kind::many_routes);
  CHECK_THAT(found.value(), WithinRel(std::pow(std::sqrt(1.5) + 1, 2) / 2, 1e-9));
}

TEST_CASE("a search that is cut short says so, even through solve_at", "[polish]") {
  const WarningLog log;
  const Medium waves = medium_of("2 + sin(40*(x - 2*y))");
  CHECK(solve_at(waves, Point{1, 1}, {.method = Method::polished}) >
        energy(waves, {{0, 0}, {1, 1}}));
  REQUIRE(log.warnings().size() == 1);
  CHECK(log.warnings()[0].kind == Warning::Kind::many_routes);
}

TEST_CASE("polishing gives the same bits on any threads and instruction set", "[polish]") {
  const Medium medium{Law::geometric,
                      Formula("y < 0.6*x + 0.1 ? 1 + exp(-x*y)/9 : 1"),
                      {LineSource::vertical(0.7, 1)}};
  const auto first = polish(medium, {1, 0.8}, {.n = 100}).maximisers.front();
  on_every_machine([&] {
    CHECK(polish(medium, {1, 0.8}, {.n = 100}).maximisers.front().curve == first.curve);
  });
}

TEST_CASE("the polished method refuses what it cannot do", "[polish]") {
  CHECK_REFUSED("single points", solve({}, {.method = Method::polished}));
  CHECK_REFUSED("no order", converge({}, {1, 1}, {Method::polished}));
  CHECK_REFUSED("no up/right curve", polish({}, {0.4, 1}, {.from = {0.5, 0}}));
  CHECK_REFUSED("outside the box", polish({}, {2, 1}));
  CHECK_REFUSED("continuum limit", polish({.sources = {LineSource::diagonal(1)}}, {1, 1}));
  CHECK_REFUSED("the mean is -", polish(medium_of("0.5 - x"), {1, 1}));
}

TEST_CASE("a short stretch of a source is found, or warned of", "[polish]") {
  const Medium medium{
      .sources = {LineSource::horizontal(0.3, Formula("x > 0.6003 && x < 0.6004 ? 1e4 : 0"))}};
  const auto shape = examples::constant().value;
  CHECK_THAT(polish(medium, {1, 1}).value(),
             WithinRel(shape({0.6003, 0.3}) + 1.0001 + shape({0.3996, 0.7}), 1e-9));
  for (const Method method : {Method::paper, Method::accurate})
    CHECK(warnings_for(medium, {{1, 1}}, SolveOptions{.method = method}).size() == 1);
}

TEST_CASE("a slanting layer that is far thinner than a box is followed", "[polish]") {
  const Box box = GENERATE(Box{1, 0.02}, Box{0.02, 1});
  // It leads from 0.3 to 0.7 of the long side, and is so heavy that a best curve takes all of it.
  const bool flat = box.x > box.y;
  const Medium medium{.mean = Formula(fmt::format("abs({} - 0.3 - 20*{}) < 1e-7 ? 10 : 1",
                                                  flat ? 'x' : 'y', flat ? 'y' : 'x')),
                      .box = box};
  CHECK(polish(medium, box.corner()).value() >=
        0.6 + examples::time_constant(Law::exponential, 10, {0.4, 0.02}));
}

TEST_CASE("a small heavy spot beats a broad rival", "[polish]") {
  // Each value is the energy of a curve through the spot, by hand.
  const auto shape = examples::constant().value;
  Array cells = xt::ones<double>({100, 100});
  cells(23, 81) = 100;
  xt::view(cells, xt::range(70, 100), xt::range(0, 30)) = 4.5;
  CHECK_THAT(polish({.mean = table_field(cells)}, {1, 1}).value(),
             WithinRel(shape({0.23, 0.81}) + 4 + shape({0.76, 0.18}), 1e-9));
  const double r = 0.004 / std::sqrt(2);
  CHECK(polish(medium_of("x > 0.7 && y < 0.3 ? 5.4 : hypot(x - 0.3, y - 0.7) < 0.004 ? 200 : 1"),
               {1, 1})
            .value() >= shape({0.3 - r, 0.7 - r}) + 1600 * r + shape({0.7 - r, 0.3 - r}) - 1e-9);
}

TEST_CASE("a mean that is heavy on the zeros of sines has one value from both ends", "[polish]") {
  // Along the axis, across the heavy square, and along the far edge. A zero is a few doubles wide,
  // which is worth their root.
  CHECK_THAT(polish(medium_of(GENERATE("sin(2*pi*x)*sin(2*pi*y) > 0 ? 0.2 : 1",
                                       "sin(2*pi*(1 - x))*sin(2*pi*(1 - y)) > 0 ? 0.2 : 1")),
                    {1, 1})
                 .value(),
             WithinRel(3, 1e-7));
}

TEST_CASE("a faint medium keeps its σ", "[polish]") {
  CHECK_THAT(polish({.mean = 1e-200}, {1, 0.25}).value(), WithinRel(2.25e-200, 1e-14));
}
