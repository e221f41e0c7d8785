// The example media are those of the paper, and their closed forms belong to them.
#include "support.hpp"

TEST_CASE("the time constant is (1.6)", "[examples]") {
  CHECK(examples::time_constant(Law::exponential, 3, {4, 0.25}) == 3 * 2.5 * 2.5);
  CHECK(examples::time_constant(Law::geometric, 0.125, {0.5, 8}) == 8.5 / 8 + 1.5);
}

TEST_CASE("the media have the means of (5.13) to (5.16)", "[examples]") {
  Dice dice(GENERATE(range(0, 4)));
  const Law law = dice.among({Law::exponential, Law::geometric});
  const Medium corner = examples::empty_corner(law).medium;
  const Medium bumps = examples::two_bumps(law);
  const Medium discs = examples::two_discs();
  CHECK((corner.law == law && bumps.law == law && discs.law == Law::exponential));
  for (int k = 0; k < 200; ++k) {
    const Point p{dice.uniform(), dice.uniform()};
    const auto squared = [&](double x, double y) {
      return std::pow(std::hypot(p.x - x, p.y - y), 2);
    };
    REQUIRE(corner.mean(p) == (std::max(p.x, p.y) < 0.5 ? 0 : 1));
    REQUIRE_THAT(bumps.mean(p), WithinRel(std::exp(-10 * squared(0.25, 0.75)) +
                                              std::exp(-10 * squared(0.75, 0.25)),
                                          1e-13));  // rounding
    REQUIRE(discs.mean(p) == (std::min(squared(1, 0), squared(0, 1)) <= 0.49 ? 0.5 : 1));
  }
}

TEST_CASE("each closed form is the polished value, at any parameters and point", "[examples]") {
  Dice dice(GENERATE(range(0, 4)));
  const double low = dice.uniform(0.1, 0.5);
  const double slow = dice.uniform(0.3, 2);
  for (const auto& [name, medium, value] :
       {examples::constant(Law::geometric, slow), examples::empty_corner(), examples::empty_half(),
        examples::horizontal_source(low), examples::axis_sources(),
        examples::two_phases(slow * dice.uniform(1, 3), slow),
        examples::heavy_layer(low, low + dice.uniform(0.05, 0.3), dice.uniform(1, 4))}) {
    const Point point{dice.uniform(0.55, 1), dice.uniform(0.03, 0.5)};
    for (const Point end : {point, Point{point.y, point.x}}) {
      CAPTURE(describe(medium), to_string(end));
      // The method promises nine digits.
      CHECK_THAT(value(end), WithinAbs(polish(medium, end, {.n = 100}).value(), 1e-9 * value(end)));
    }
  }
}

TEST_CASE("a curve passes an empty disc on its better side, or misses it", "[examples]") {
  const auto [centre, radius] = GENERATE(table<Point, double>(
      {{{0.3, 0.4}, 0.15}, {{0.5, 0.3}, 0.2}, {{0.15, 0.6}, 0.1}, {{0.641, 0.359}, 0.2}}));
  const auto disc = examples::empty_disc(centre, radius);
  CAPTURE(describe(disc.medium));
  // Along a curved interface docs/guide/command.md promises 1e-6, and a lower bound to 1e-10.
  const double polished = polish(disc.medium, {1, 0.8}, {.n = 100}).value();
  CHECK(polished >= disc.value({1, 0.8}) * (1 - 1e-6));
  CHECK(polished <= disc.value({1, 0.8}) * (1 + 1e-10));
  CHECK_REFUSED("no closed form", disc.value({1, centre.y}));
}

TEST_CASE("the medium of Figure 1 is empty under its boundary, and jumps at each interface",
          "[examples]") {
  const auto [medium, boundary, interfaces] = examples::figure_one();
  constexpr double step = 1e-9;
  for (const double x : {0.1, 0.5, 0.9}) {
    const double y = boundary({x, 0});
    CHECK(boundary({x + 0.05, 0}) < y);
    CHECK(medium.mean({x, y - step}) == 0);
    CHECK(medium.mean({x, y + step}) > 0);
  }
  // Each interface, at a place where it is inside the box and above the boundary.
  const std::array places{0.3, 0.9, 1.4, 1.8};
  REQUIRE(interfaces.size() == places.size());
  for (std::size_t k = 0; k < places.size(); ++k) {
    const double x = places.at(k);
    const double y = interfaces[k]({x, 0});
    CHECK_NOTHROW(require_inside(medium.box, {x, y}));
    CHECK(interfaces[k]({x + 0.05, 0}) > y);
    const auto [low, high] = std::minmax({medium.mean({x, y - step}), medium.mean({x, y + step})});
    CHECK(high - low > 0.1);
    CHECK_THAT(medium.mean({x, y}), WithinAbs(high, step));  // (F1); the slope is below 1
  }
}

TEST_CASE("the medium made to fit a function has it as its value", "[examples]") {
  const auto [name, medium, value] = examples::made_to_fit(1.5, 3, GENERATE(0.0, 0.8));
  for (const Point end : {Point{0.9, 0.4}, Point{0.3, 0.8}}) {
    const double u = solve_at(medium, end, {.n = 1000});
    CHECK(std::abs(u - value(end)) < scheme_error(1000).value);
  }
  CHECK_REFUSED("must rise", examples::made_to_fit(1, 1, 2));
}

TEST_CASE("the slanted band holds its edges, as (F1) asks, and has a short source", "[examples]") {
  const Medium band = examples::slanted_band(Law::geometric);
  CHECK(band.law == Law::geometric);
  for (const auto& [y, mean] : {std::pair{0.19, 0.7}, {0.2, 1.0}, {0.45, 1.0}, {0.46, 0.5}})
    CHECK(band.mean({0, y}) == mean);
  for (const auto& [y, mean] : {std::pair{0.59, 0.7}, {0.61, 1.0}, {0.94, 1.0}, {0.96, 0.5}})
    CHECK(band.mean({1, y}) == mean);
  CHECK_THAT(energy(band, {{0, 0}, {1, 0}}), WithinAbs(0.7 + 0.4, 1e-12));
}
