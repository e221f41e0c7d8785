// The locally best curves of the polished method, and the gradients at their ends.
#include "support.hpp"

namespace {

/// Ciech and Georgiou's shifted two phases, for λ = 0.2 and r = 3/4.
Medium shifted_phases() { return {.mean = Formula("y > x - 0.2 ? 1 : 4/3")}; }

void check_gradient(Point found, Point expected, double tolerance) {
  CHECK_THAT(found.x, WithinRel(expected.x, tolerance));
  CHECK_THAT(found.y, WithinRel(expected.y, tolerance));
}

/// Two bumps of unequal heights, one on each side of the diagonal.
Medium uneven_bumps(Dice& dice) {
  const auto bump = [&](double x, double y) {
    return fmt::format("{}*exp(-{}*((x - {})^2 + (y - {})^2))", dice.uniform(0.8, 1.2),
                       dice.uniform(10, 25), x + dice.uniform(-0.05, 0.05),
                       y + dice.uniform(-0.05, 0.05));
  };
  const std::string first = bump(0.3, 0.7);
  return {.mean = Formula("0.5 + " + first + " + " + bump(0.7, 0.3))};
}

void check_against_characteristics(int seed) {
  // Hamilton's equations give every stationary curve. Here the best two pass one bump each, and
  // the third, between them, is a saddle.
  Dice dice(seed);
  const Medium medium = uneven_bumps(dice);
  const Point end{1, dice.uniform(0.9, 1)};
  CAPTURE(describe(medium), end.y);
  const auto rays = characteristics(medium, end);
  const auto found = polish(medium, end, {.within = 0.3}).maximisers;
  REQUIRE(found.size() == (rays.size() + 1) / 2);
  for (std::size_t k = 0; k < found.size(); ++k) {
    CHECK_THAT(found[k].energy, WithinRel(rays[k].energy, 1e-7));
    const auto nearby = [&](double dx, double dy) {
      return characteristics(medium, {end.x - dx, end.y - dy}).at(k).energy;
    };
    constexpr double h = 1e-5;
    check_gradient(found[k].gradient,
                   {(rays[k].energy - nearby(h, 0)) / h, (rays[k].energy - nearby(0, h)) / h},
                   1e-3);
  }
}

}  // namespace

TEST_CASE("on both sides of a shock, the rival is listed once it is within the share", "[rivals]") {
  const double x = GENERATE(0.5, 0.56, 0.58, 0.7);
  const double straight = std::pow(std::sqrt(x) + 1, 2);
  const double riding = 4 * x + 0.8;
  const auto [low, high] = std::minmax(straight, riding);
  const double share = 1 - low / high;
  CHECK(polish(shifted_phases(), {x, 1}, {.within = 0.99 * share}).maximisers.size() == 1);

  const Polished found = polish(shifted_phases(), {x, 1}, {.within = 1.01 * share});
  REQUIRE(found.maximisers.size() == 2);
  CHECK(found.warnings.empty());
  CHECK_THAT(found.maximisers[0].energy, WithinRel(high, 1e-9));
  CHECK_THAT(found.maximisers[1].energy, WithinRel(low, 1e-9));
  // An energy that is good to 1e-12 places a vertex to about 1e-6.
  const std::size_t rider = riding > straight ? 0 : 1;
  check_gradient(found.maximisers[rider].gradient, {4, 4.0 / 3}, 1e-5);
  check_gradient(found.maximisers[1 - rider].gradient, {1 + 1 / std::sqrt(x), 1 + std::sqrt(x)},
                 1e-5);
}

TEST_CASE("a rival is listed only while it is locally best", "[rivals]") {
  // A curve gains by leaving an axis before the cusp of the corner unless 1 > (1 + √2)/r.
  const auto routes = [](double r) {
    const Medium corner{.mean = Formula("(2*x)^0.25 + (2*y)^0.25 < 1 ? 1 : 1/r", {{"r", r}})};
    return polish(corner, {1, 1}, {.within = 0.1}).maximisers;
  };
  CHECK(routes(2.3).size() == 1);
  const auto three = routes(2.8);
  REQUIRE(three.size() == 3);
  CHECK_THAT(three[1].energy, WithinRel(0.5 + (1.5 + std::sqrt(2)) / 2.8, 1e-9));
  CHECK_THAT(three[2].energy, WithinRel(0.125 + 3.875 / 2.8, 1e-9));
}

TEST_CASE("a medium with one local maximum has no rival", "[rivals]") {
  const Medium medium{.mean =
                          Formula(GENERATE("2", "1/(1 + x)", "x < 0.4 ? 1 : 2", "x >= y ? 2 : 1"))};
  const Polished found = polish(medium, {0.8, 1}, {.within = 0.3});
  CHECK(found.maximisers.size() == 1);
  CHECK(found.warnings.empty());
  CHECK(found.value() == polish(medium, {0.8, 1}).value());
}

TEST_CASE("each source that is worth a detour gives a rival", "[rivals]") {
  // Joining or leaving a source of strength s earns 1 + s for each unit along it, and 1 + 1/s for
  // each unit across it. A route may also change sources where they cross. Cutting that corner by
  // (a, b) would lose 3a + 2.6b and gain only 2 sqrt(ab), so all four routes are locally best.
  const auto on_row = [](double dx, double dy) { return 4 * dx + (1 + 1 / 3.0) * dy; };
  const auto on_column = [](double dx, double dy) { return (1 + 1 / 2.6) * dx + 3.6 * dy; };
  const Medium medium{.sources = {LineSource::horizontal(0.2, 3), LineSource::vertical(0.3, 2.6)}};
  const auto found = polish(medium, {1, 1}, {.within = 0.1}).maximisers;
  REQUIRE(found.size() == 4);
  CHECK_THAT(found[0].energy, WithinRel(on_row(1, 1), 1e-9));
  CHECK_THAT(found[1].energy, WithinRel(on_row(0.3, 0.2) + on_column(0.7, 0.8), 1e-9));
  CHECK_THAT(found[2].energy, WithinRel(on_column(0.3, 0.2) + on_row(0.7, 0.8), 1e-9));
  CHECK_THAT(found[3].energy, WithinRel(on_column(1, 1), 1e-9));
  check_gradient(found[2].gradient, {4, 1 + 1 / 3.0}, 1e-5);
  check_gradient(found[3].gradient, {1 + 1 / 2.6, 3.6}, 1e-5);
}

TEST_CASE("sources on the axes give rivals, although their bracket closes at once", "[rivals]") {
  // A source of strength s on the x axis is worth following if s² > y/x.
  Dice dice(GENERATE(range(0, 3)));
  const Point end{dice.uniform(0.7, 1), dice.uniform(0.7, 1)};
  const double s = dice.uniform(1.8, 2.5);
  const double t = dice.uniform(1.8, 2.5);
  const auto [low, high] =
      std::minmax({(1 + s) * end.x + (1 + 1 / s) * end.y, (1 + 1 / t) * end.x + (1 + t) * end.y});
  const Medium medium{.sources = {LineSource::horizontal(0, s), LineSource::vertical(0, t)}};
  const Polished found = polish(medium, end, {.within = 0.6});
  REQUIRE(found.maximisers.size() == 2);
  CHECK(found.warnings.empty());
  CHECK_THAT(found.maximisers[0].energy, WithinRel(high, 1e-9));
  CHECK_THAT(found.maximisers[1].energy, WithinRel(low, 1e-9));
}

TEST_CASE("the straight line is no rival if it gains by following an interface through an end",
          "[rivals]") {
  const Medium medium = GENERATE(Medium{.sources = {LineSource::horizontal(0, 3)}},
                                 Medium{.sources = {LineSource::vertical(1, 3)}},
                                 Medium{.mean = Formula("y <= 0.1*x ? 3 : 1")},
                                 Medium{.mean = Formula("y >= 0.7 + 0.1*x ? 3 : 1")});
  CAPTURE(describe(medium));
  CHECK(polish(medium, {1, 0.8}, {.within = 1}).maximisers.size() == 1);
}

TEST_CASE("the straight line is a rival if the source at its start is too weak", "[rivals]") {
  // The source on the axis gains only if 0.8² > y/x, which is false. The heavy strip is far away.
  const Medium medium{.mean = Formula("y >= 0.3 && x < 0.1 ? 6 : 1"),
                      .sources = {LineSource::horizontal(0, 0.8)}};
  const auto found = polish(medium, {1, 0.8}, {.within = 1}).maximisers;
  REQUIRE(found.size() == 2);
  CHECK_THAT(found[1].energy, WithinRel(std::pow(1 + std::sqrt(0.8), 2), 1e-9));
}

TEST_CASE("in a smooth medium the rivals are the characteristics that are maxima", "[rivals]") {
  check_against_characteristics(GENERATE(0, 1));
}

TEST_CASE("the rivals in many smooth media", "[rivals][many][.]") {
  check_against_characteristics(GENERATE(range(2, 20)));
}

TEST_CASE("the gradient in a smooth medium is good to 1e-3", "[rivals]") {
  // For μ = 0 and σ = (1 + x) exp(y), U = 2 sqrt(A(x) B(y)), with A' = (1 + x)² and B' = exp(2y).
  Dice dice(GENERATE(range(0, 4)));
  const Point from{dice.uniform(0, 0.2), dice.uniform(0, 0.2)};
  const Point end{dice.uniform(0.25, 1), dice.uniform(0.25, 1)};
  const double a = (std::pow(1 + end.x, 3) - std::pow(1 + from.x, 3)) / 3;
  const double b = (std::exp(2 * end.y) - std::exp(2 * from.y)) / 2;
  const Medium medium{.mean = 0.0, .sigma = Formula("(1 + x)*exp(y)")};
  check_gradient(
      polish(medium, end, {.from = from}).maximisers.front().gradient,
      {std::pow(1 + end.x, 2) * std::sqrt(b / a), std::exp(2 * end.y) * std::sqrt(a / b)}, 1e-3);
}

TEST_CASE("a slope that is infinite or undefined is not finite", "[rivals]") {
  const auto gradient = [](const Medium& medium, Point end) {
    return polish(medium, end).maximisers.front().gradient;
  };
  const Medium sourced{.mean = 2.0, .sources = {LineSource::horizontal(0.5, 7)}};
  CHECK(gradient(sourced, {1, 0.5}) == Point{9, HUGE_VAL});
  CHECK(gradient(sourced, {0, 0.3}) == Point{HUGE_VAL, 2});
  CHECK(std::isnan(gradient(sourced, {0, 0}).x));
  // The curve leaves the heavy strip at its top, and arrives through a region without weight.
  const Point empty = gradient({.mean = Formula("x < 0.5 ? 1 : 0")}, {1, 0.8});
  CHECK(empty.x == 0);
  CHECK(std::isnan(empty.y));
}

TEST_CASE("an end on a jump has the gradient of the side that its curve comes from", "[rivals]") {
  const Medium medium{.mean = Formula("x + y < 1 ? 2 : 0.5")};
  check_gradient(polish(medium, {0.8, 0.2}).maximisers.front().gradient, {3, 6}, 1e-5);
}

TEST_CASE("a share that is no share is refused", "[rivals]") {
  for (const double within : {-0.1, 5.0, std::nan("")})
    CHECK_REFUSED("from 0 to 1", polish({}, {1, 1}, {.within = within}));
}
