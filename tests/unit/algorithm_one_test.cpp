// Algorithm 1 as printed.
#include "plain_loops.hpp"
#include "support.hpp"

namespace {

/// The paper's box again, in exact arithmetic: a point is a pair of whole multiples of ε/100, and a
/// node of the grid comes every `cell` of those.
Curve in_whole_numbers(const Medium& medium, const Grid& grid, Site x, Index cell) {
  const auto units = static_cast<double>(grid.n * cell);
  const auto point = [&](Site at) {
    return Point{static_cast<double>(at.i) / units, static_cast<double>(at.j) / units};
  };
  const auto u = [&](Index i, Index j) {
    if (i < 0 || j < 0) return 0.0;
    double sum = 0;
    for (const auto [a, b] : {Site{0, 0}, Site{0, 1}, Site{1, 0}, Site{1, 1}}) {
      const Index weight =
          std::abs((1 - a) * cell - i % cell) * std::abs((1 - b) * cell - j % cell);
      if (weight > 0) sum += static_cast<double>(weight) * grid.values(i / cell + a, j / cell + b);
    }
    return sum / static_cast<double>(cell * cell);
  };
  Curve curve{point(x)};
  while (x.i > 0 && x.j > 0) {
    const double sigma = deviation(medium.law, medium.mean_at(point(x)));
    Samples gains;
    for (Index k = 0; k <= 100; ++k)
      gains.push_back(u(x.i - 100 + k, x.j - k) + 2 * sigma * std::sqrt(k * (100 - k)) / units);
    Index k = 100;
    while (gains[static_cast<std::size_t>(k)] < std::ranges::max(gains) * (1 - 1e-13)) --k;
    x = {std::max<Index>(x.i - 100 + k, 0), std::max<Index>(x.j - k, 0)};
    curve.insert(curve.begin(), point(x));
  }
  if (x != Site{}) curve.insert(curve.begin(), Point{});
  return curve;
}

}  // namespace

TEST_CASE("the printed algorithm takes the steps of exact arithmetic", "[curve]") {
  Dice dice(GENERATE(range(0, 40)));
  auto medium = dice.among<Medium>(
      {examples::two_bumps(), examples::empty_corner(Law::geometric).medium, examples::two_discs(),
       examples::slanted_band(), examples::horizontal_source(0).medium,
       examples::horizontal_source(0.25).medium,
       Medium{.sources = {LineSource::vertical(0.3, 1)}}});
  medium.box = {1.2, 0.8};
  const auto units = dice.among<Index>({2000, 10'000});
  const auto n = dice.among<Index>({10, 50, 250, 400});
  const auto end = dice.among<Site>({{dice.between(1, units), dice.between(1, units * 4 / 5)},
                                     {units * 7 / 10, units * 7 / 10},
                                     {units * 6 / 5, units * 4 / 5}});
  const Grid u = solve(medium, {.n = n});
  const Curve expected = in_whole_numbers(medium, u, end, units / n);
  CAPTURE(describe(medium), units, n, to_string(expected.back()));
  CHECK(algorithm_one(medium, u, expected.back(), {100 / static_cast<double>(units)}) == expected);
}

TEST_CASE("the printed algorithm equals the plain loop", "[curve]") {
  Dice dice(GENERATE(range(0, 30)));
  // The two need not be given the U of their medium, so this one is merely lopsided and smooth.
  const auto u = [c = dice.uniform(0.5, 3)](Point x) {
    return c * x.x + x.y * x.y + 2 * std::sqrt(x.x * x.y);
  };
  const Medium medium{Law::geometric, "0.3 + x + y^2/2", {}, {1.2, 0.8}};
  const auto sigma = [&](Point x) { return std::sqrt(medium.mean(x) * (1 + medium.mean(x))); };
  const Point end{dice.uniform(0, 1.2), dice.uniform(0, 0.8)};
  const double eps = dice.uniform(0.02, 0.1);
  const Curve expected = plain::algorithm_one(u, sigma, end, eps);
  const Curve curve = algorithm_one(medium, u, end, {eps});
  REQUIRE(curve.size() == expected.size());
  for (std::size_t k = 0; k < curve.size(); ++k) {
    // The library rounds each of at most 100 steps to 1e-12.
    CHECK(std::hypot(curve[k].x - expected[k].x, curve[k].y - expected[k].y) < 1e-10);
  }
}

TEST_CASE("with the exact U of a constant medium, the printed algorithm goes straight", "[curve]") {
  const auto example = examples::constant(Law::geometric, 0.7);
  const Curve curve = algorithm_one(example.medium, example.value, {0.75, 0.25}, {.eps = 0.04});
  REQUIRE(curve.size() == 27);
  CHECK(separation({curve.begin() + 2, curve.end()}, {{0, 0}, {0.75, 0.25}}) < 1e-15);
  // From (0.03, 0.01) every step ends where U is 0, so s = ½ wins, and overshoots the axis.
  CHECK(Curve(curve.begin(), curve.begin() + 3) == Curve{{0, 0}, {0.01, 0}, {0.03, 0.01}});
}

TEST_CASE("in a tie the printed algorithm takes the larger s", "[curve]") {
  const Medium empty{.mean = 0};
  CHECK(algorithm_one(empty, solve(empty, {.n = 10}), {0.9, 0.5}, {.eps = 0.3}) ==
        Curve{{0, 0}, {0.9, 0}, {0.9, 0.2}, {0.9, 0.5}});
  CHECK(plain::algorithm_one(empty.mean, empty.mean, {0.75, 0.5}, 0.25) ==
        Curve{{0, 0}, {0.75, 0}, {0.75, 0.25}, {0.75, 0.5}});
  const Medium corner = examples::empty_corner().medium;
  CHECK(separation(algorithm_one(corner, solve(corner), {0.9, 0.9}),
                   {{0, 0}, {0.5, 0}, {0.9, 0.9}}) < 0.01);  // one step
}

TEST_CASE("the printed algorithm earns a source only if it lands on it", "[curve]") {
  const auto [name, medium, u] = examples::horizontal_source(0);
  CHECK_THAT(energy(medium, algorithm_one(medium, u, {0.9, 0.6})), WithinAbs(3.6, 0.03));  // 3ε
  // It runs 0.00005 above the axis for a length of 0.75, where it earns 1 in place of 3.
  CHECK_THAT(energy(medium, algorithm_one(medium, u, {0.9, 0.60005})), WithinAbs(2.1, 0.03));
}

TEST_CASE("every printed curve runs from the origin to its end, at any scale", "[curve]") {
  Dice dice(GENERATE(range(0, 60)));
  const double scale = dice.among({1e-12, 1e-3, 1.0, 1e7});
  const Box box{scale * dice.uniform(0.05, 2), scale * dice.uniform(0.05, 2)};
  const Point end{dice.among({0.0, box.x, dice.uniform(0, box.x)}),
                  dice.among({0.0, box.y, dice.uniform(0, box.y)})};
  const double eps = scale * dice.among({0.013, 1.0 / 7, 5.0});
  const Curve curve = algorithm_one({.box = box}, examples::constant().value, end, {eps});
  CHECK((curve.front() == Point{} && curve.back() == end));
  CHECK(std::ranges::is_sorted(curve, {}, &Point::x));
  CHECK(std::ranges::is_sorted(curve, {}, &Point::y));
  CHECK(static_cast<double>(curve.size()) <= (end.x + end.y) / eps + 3);
}

TEST_CASE("the printed algorithm refuses what it cannot trace", "[curve]") {
  const Grid u = solve({}, {.n = 10});
  CHECK_REFUSED("must be positive", algorithm_one({}, u, {1, 1}, {.eps = 0}));
  CHECK_REFUSED("too small", algorithm_one({}, u, {1, 1}, {.eps = 1e-9}));
  CHECK_REFUSED("1 direction", algorithm_one({}, u, {1, 1}, {.directions = 0}));
  CHECK_REFUSED("outside", algorithm_one({}, u, {1, 1.5}));
  CHECK_REFUSED("medium's box", algorithm_one({.box = {1, 2}}, u, {1, 1}));
  CHECK_REFUSED("continuum limit",
                algorithm_one({.sources = {LineSource::diagonal(1)}}, u, {1, 1}));
  CHECK_REFUSED("is nan", algorithm_one({}, [](Point) { return std::nan(""); }, {1, 1}));
}
