// The accurate method, and the error estimates of converge().
#include "exact_media.hpp"

namespace {

double accurately(const Medium& medium, Point point, Index n) {
  return solve_at(medium, point, {.n = n, .method = Method::accurate});
}

examples::Solved discs() {
  return {"lambda3", examples::two_discs(), [](Point p) { return 4 * p.x; }};
}

std::vector<examples::Solved> rough_media() {
  return {examples::empty_corner(),
          examples::empty_corner(Law::geometric),
          examples::empty_half(),
          examples::two_phases(2, 1),
          examples::two_phases(1.25, 1),
          examples::axis_sources(),
          examples::horizontal_source(0),
          examples::horizontal_source(0.25),
          examples::horizontal_source(1.0 / 3),
          examples::horizontal_source(0.5),
          discs()};
}

}  // namespace

TEST_CASE("a constant medium is exact to rounding, at points and on the grid", "[accurate]") {
  Dice dice(GENERATE(range(0, 12)));
  auto example = examples::constant(dice.among({Law::exponential, Law::geometric}),
                                    std::exp(dice.uniform(-5, 5)));
  example.medium.box = {dice.uniform(0.1, 3), dice.uniform(0.1, 3)};
  const Index n = dice.between(1, 150);
  const double tolerance =
      rounding(20 * static_cast<double>(n + 2), example.value(example.medium.box.corner())).value;
  for (const Point point :
       {example.medium.box.corner(), Point{0.07, 0.01}, Point{0, 0.1}, Point{}}) {
    CHECK_THAT(accurately(example.medium, point, n), WithinAbs(example.value(point), tolerance));
  }
  CHECK(distance(solve(example.medium, {.n = n, .method = Method::accurate}), example.value).sup <
        tolerance);
}

TEST_CASE("on smooth media the order is 2, and the error 1e-5 at n = 1000", "[accurate]") {
  const auto [mean, end] =
      GENERATE(table<Field, Point>({{examples::two_bumps().mean, {1, 0.5}},
                                    {examples::two_bumps().mean, {0.3, 0.25}},
                                    {examples::two_bumps().mean, {0.02, 0.9}},
                                    {examples::two_bumps().mean, {1.4, 0.4}},
                                    {Formula("1 + 2*exp(-10*((x-0.7)^2 + (y-0.3)^2))"), {1, 1}},
                                    {Formula("0.2 + x + 2*y"), {0.5, 2}},
                                    {Formula("1 + 0.5*sin(3*x)*cos(4*y)"), {1, 0.7}}}));
  const Medium medium{GENERATE(Law::exponential, Law::geometric), mean, {}, {2, 2}};
  const double exact = characteristics(medium, end).front().energy;
  const auto rows = converge(medium, end, {Method::accurate, 250, 4, exact}).rows;
  CAPTURE(describe(medium), to_string(end), rows[0].error, rows[1].error, rows[2].error,
          rows[3].error);
  CHECK(rows[2].error < 1e-5 * exact);
  CHECK(rows[2].order > 1.9);
  CHECK(rows[3].order > 1.9);
}

TEST_CASE("the grid is as accurate as the points", "[accurate]") {
  const Medium medium = examples::two_bumps();
  const Grid grid = solve(medium, {.n = 1000, .method = Method::accurate, .stride = 10});
  for (const Point point : {Point{0.9, 0.2}, Point{0.3, 0.7}, Point{1, 0.5}}) {
    CHECK_THAT(grid(point), WithinRel(characteristics(medium, point).front().energy, 1e-5));
  }
  // The row of a source has the value above the jump, and the row below it the value below.
  const auto source = examples::horizontal_source(0.5);
  const Grid jumping = solve(source.medium, {.n = 500, .method = Method::accurate});
  CHECK(distance(jumping, source.value).sup < 1.0 / 500);
}

TEST_CASE("behind jumps and sources it is within 2e-3 at n = 4000", "[accurate]") {
  const auto example = GENERATE(from_range(rough_media()));
  for (const Point point :
       {Point{1, 1}, example.name == "lambda3" ? Point{0.6, 0.6} : Point{0.7, 0.9}}) {
    INFO(example.name << " at " << to_string(point));
    CHECK_THAT(accurately(example.medium, point, 4000), WithinAbs(example.value(point), 2e-3));
  }
}

TEST_CASE("a heavy layer, at whose edge U jumps, gets its value", "[accurate]") {
  Dice dice(GENERATE(range(0, 8)));
  const double low = dice.uniform(0.1, 0.8);
  const double width = dice.uniform(0.04, 0.2);
  const double mean = dice.among({2.0, 5.0, 11.0});
  const Medium medium{.mean =
                          Formula(fmt::format("{0} > {1} && {0} < {2} ? {3} : 1",
                                              dice.coin() ? 'x' : 'y', low, low + width, mean))};
  // The best curve is straight within the layer and outside it, with the same slope on both sides.
  const auto value = [&](double w) {
    double best = 0;
    for (int k = 0; k <= 10'000; ++k) {
      best = std::max(best, examples::time_constant(Law::exponential, 1, {k / 1e4, 1 - w}) +
                                examples::time_constant(Law::exponential, mean, {1 - k / 1e4, w}));
    }
    return best;
  };
  // Each of its two edges may be misplaced by a cell, which is at most 2h wide.
  const Index n = 4000;
  CAPTURE(describe(medium));
  CHECK_THAT(accurately(medium, {1, 1}, n),
             WithinAbs(value(width), value(width + 4.0 / n) - value(width)));
}

TEST_CASE("sources may cross, coincide, and lie on the far edge", "[accurate]") {
  // Along y = ½ to x = ½, then up x = ½, then along y = 1: all but the first leg earn 3 a unit.
  const Medium crossing{.sources = {LineSource::horizontal(0.5, 1), LineSource::vertical(0.5, 2),
                                    LineSource::horizontal(0.5, 1), LineSource::horizontal(1, 2)}};
  // The best way there joins x = ½ at y = 1/8, or y = ½ at x = 1/8; then the legs have length 1 +
  // 3/8.
  CHECK_THAT(accurately(crossing, {1, 1}, 1000), WithinAbs(1.125 + 3 * 1.375, 1e-5 * 5.25));
}

TEST_CASE("scaling an exponential medium scales the answer", "[accurate]") {
  const Field mean = GENERATE(examples::two_bumps().mean, examples::two_discs().mean,
                              examples::empty_corner().medium.mean);
  const auto scaled = [&](double factor) {
    const Formula formula(fmt::format("{}*({})", factor, mean.description()));
    return accurately({.mean = formula, .sources = {LineSource::vertical(0.8, factor / 4)}}, {1, 1},
                      600) /
           factor;
  };
  CHECK_THAT(scaled(1e-6), WithinRel(scaled(1), 1e-11));  // rounding, over 1200 steps
  CHECK_THAT(scaled(1e6), WithinRel(scaled(1), 1e-11));
}

TEST_CASE("the error estimate covers the true error wherever that is known", "[converge]") {
  auto media = rough_media();
  const auto shot = [](Point p) {
    return characteristics(examples::two_bumps(), p).front().energy;
  };
  media.insert(media.end(), {examples::constant(),
                             examples::constant(Law::geometric),
                             {"lambda2", examples::two_bumps(), shot}});
  const auto example = GENERATE_COPY(from_range(media));
  const Method method = GENERATE(Method::paper, Method::accurate);
  for (const Point point :
       {Point{1, 1}, example.name == "lambda3" ? Point{0.6, 0.6} : Point{0.8137, 0.6291}}) {
    const double exact = example.value(point);
    const Convergence found = converge(example.medium, point, {method, 125, 5});
    CAPTURE(example.name, to_string(method), to_string(point), found.error_estimate);
    CHECK(std::abs(found.extrapolated - exact) <= found.error_estimate);
    CHECK(std::abs(found.rows.back().value - exact) <= found.error_estimate);
  }
}

TEST_CASE("the estimate covers an error that doubling n does not change", "[converge]") {
  const auto covers = [](const char* mean, Point point, Method method, double exact) {
    const Convergence found = converge({.mean = Formula(mean)}, point, {method, 250, 4});
    CAPTURE(mean, found.extrapolated, found.error_estimate);
    CHECK(std::abs(found.extrapolated - exact) <= found.error_estimate);
  };
  const auto shape = [](double x, double y) {
    return examples::time_constant(Law::exponential, 1, {x, y});
  };
  covers("1", {1e-4, 1}, Method::paper, shape(1e-4, 1));
  covers("x > 0.5", {0.5001, 1}, Method::paper, shape(1e-4, 1));
  covers("x >= 0.4263", {0.5664, 0.9383}, Method::accurate, shape(0.1401, 0.9383));
  covers("y >= 0.5 ? 2 : 1", {1, 1}, Method::accurate,
         examples::heavy_layer(0.5, 2, 2).value({1, 1}));
  // Tilted by 1e-7, the edge gets no nodes of its own, and U hardly moves. √½ is so
  // near 0.707 that the mesh then puts it at the same place for n = 1000 to 8000.
  const double layered = examples::heavy_layer(0.5, 2, 2).value({1, 1});
  const Convergence found =
      converge({.mean = Formula("y >= 0.5 + 1e-7*x ? 2 : 1")}, {1, 1}, {Method::accurate, 1000, 4});
  CHECK(std::abs(found.extrapolated - layered) <= found.error_estimate);
  CHECK_FALSE(found.order.has_value());
}

TEST_CASE("where the order is steady, the estimate is tight and extrapolation helps",
          "[converge]") {
  const Medium medium = examples::two_bumps();
  const double exact = characteristics(medium, {1, 0.5}).front().energy;
  const Convergence found = converge(medium, {1, 0.5}, {Method::accurate, 250, 4});
  const double error = std::abs(found.rows.back().value - exact);
  CHECK_THAT(found.order.value_or(0), WithinAbs(2, 0.1));
  CHECK(found.error_estimate < 3 * error);  // its factor of safety is 2
  CHECK(std::abs(found.extrapolated - exact) < error / 10);
}

TEST_CASE("at a straight jump the grid agrees with the points, on either side", "[accurate]") {
  Dice dice(GENERATE(range(0, 8)));
  const double edge = static_cast<double>(dice.between(100, 300)) / 400;
  const bool closed = dice.coin();
  const Medium medium{.mean = Formula(fmt::format("x {} {} ? 10 : 1", closed ? ">=" : ">", edge)),
                      .box = {1, 0.8}};
  const Grid grid = solve(medium, {.n = 400, .method = Method::accurate});
  // On a heavy line U_y = 10, so the curve joins it with the slope 1/81.
  const double on_jump = closed ? 8 + edge * 10 / 9 : examples::constant().value({edge, 0.8});
  CAPTURE(describe(medium));
  // As behind a source, the error is of order h²; a misplaced jump would cost h or more.
  CHECK_THAT(grid({edge, 0.8}), WithinRel(on_jump, 10.0 / 400 / 400));
  CHECK_THAT(accurately(medium, {edge, 0.8}, 400), WithinRel(on_jump, 10.0 / 400 / 400));
  const Point before{edge - 1.0 / 400, 0.8};
  CHECK_THAT(grid(before), WithinRel(examples::constant().value(before), 1e-12));
}

TEST_CASE("a straight layer is resolved however thin it is", "[accurate]") {
  const double width = GENERATE(1e-2, 1e-3, 1e-5, 1e-8);
  const auto layer = examples::heavy_layer(0.437, 0.437 + width, 10);
  // At worst the layer has two cells, and the method is first order in it: below h.
  CHECK_THAT(accurately(layer.medium, {0.9, 1}, 1000), WithinRel(layer.value({0.9, 1}), 1e-3));
}

TEST_CASE("on tables of any size it is never much worse than (S)", "[accurate]") {
  const Index size = GENERATE(2, 7, 16, 40, 64, 100, 170, 256, 1000);
  Dice dice(static_cast<int>(size));
  // Smooth rates a(x) + b(y), and stripes.
  for (const ExactMedium& table : {rate_table(dice, size, false), stripe_table(dice, size)}) {
    const auto error = [&](Method method) {
      return std::abs(solve_at(table.medium, table.to, {.method = method}) / table.value - 1);
    };
    CAPTURE(describe(table.medium));
    CHECK(error(Method::accurate) <= std::max(3 * error(Method::paper), 2e-3));
  }
}

TEST_CASE("among thousands of faint steps, a thin heavy layer keeps its value", "[accurate]") {
  const Medium medium{.mean =
                          Formula("1 + 1e-9*floor(3000*x) + (abs(x - 0.9003) < 1e-4 ? 100 : 0)")};
  CHECK_THAT(accurately(medium, {1, 1}, 1000),
             WithinRel(examples::heavy_layer(0.9002, 0.9004, 101).value({1, 1}), 1e-3));  // h
}

TEST_CASE("a thin layer with no valid mean is refused", "[accurate]") {
  const Formula q("abs(x - 0.30005) < 1e-6 ? 7 : abs(y - 0.5) < 1e-4 ? 0.1 : 0.5");
  CHECK_REFUSED("q is 7", accurately({Law::geometric, geometric_mean(q)}, {1, 1}, 1000));
}
