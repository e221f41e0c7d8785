// The limits of what is accepted, from both sides: the last good argument gives the right answer,
// and the first bad one is refused.
#include "support.hpp"

TEST_CASE("weights may be as large as the longest path allows, in any shape", "[limits]") {
  const auto [rows, columns] = GENERATE(table<Index, Index>({{1, 7}, {7, 1}, {3, 5}, {6, 2}}));
  // A path has seven sites, and one more is kept in reserve.
  const double largest = GENERATE(1, -1) * (std::numeric_limits<double>::max() / 8);
  Array weights = make_array(rows, columns) + largest;
  CHECK_THAT(passage_times(weights).back(), WithinRel(7 * largest, rounding(7).value));
  weights(rows - 1, columns / 2) = 1.001 * largest;
  CHECK_REFUSED(fmt::format("[{}, {}] is", rows - 1, columns / 2), passage_times(weights));
  CHECK_REFUSED("empty", passage_times(make_array(0, columns)));
}

TEST_CASE("a mean may be from 1e-130 to 1e100, or 0", "[limits]") {
  const auto value = [](double mean) {
    return solve_at({.mean = mean, .box = {2, 0.5}}, Point{2, 0.5}, {4, Method::accurate});
  };
  for (const double mean : {0.0, 0.25e-130, 1e100})
    CHECK_THAT(value(mean), WithinRel(4.5 * mean, rounding(20 * 12).value));  // twenty a cell
  CHECK_REFUSED("underflows", value(0.2e-130));
  CHECK_REFUSED("the mean is 1.01e+100", value(1.01e100));
  CHECK(geometric_mean(1).constant() == 0);
}

TEST_CASE("a lattice may have ten million steps along either side", "[limits]") {
  CHECK(Lattice(2'500'000, {4, 1}).last() == Site{10'000'000, 2'500'000});
  CHECK(Lattice(2'500'000, {1, 4}).last() == Site{2'500'000, 10'000'000});
  CHECK_REFUSED("limit is", Lattice(2'500'001, {4, 1}));
  CHECK_REFUSED("limit is", Lattice(2'500'001, {1, 4}));
}

TEST_CASE("level sets forgive a fall by rounding, at any scale and along either axis", "[limits]") {
  const double scale = GENERATE(1e-9, 1e9, -3.0);
  const auto falling = [&](double by) { return Array{{scale, scale - by * std::abs(scale)}}; };
  for (const bool turned : {false, true}) {
    const auto grid = [&](double by) {
      return Grid{turned ? Array(xt::transpose(falling(by))) : falling(by), 2};
    };
    CHECK(level_set(grid(0.5e-12), 1e10).empty());
    CHECK_REFUSED(turned ? "at (0.5, 0)" : "at (0, 0.5)", level_set(grid(2e-12), 1e10));
  }
}

TEST_CASE("a band, a step of Algorithm 1 and a fan are refused beyond their limits", "[limits]") {
  CHECK_REFUSED("not 100001", growth_rates({1, {100'001}}, {.n = 1}));
  CHECK_REFUSED("not 0", growth_rates({1, {4, 0}}, {.n = 1}));
  CHECK_REFUSED("from 0 to 1000000000,", growth_rates({1, {1}, -1}, {.n = 1}));
  CHECK_REFUSED("not 0", growth_rates({0, {1}}, {.n = 1}));
  const Medium medium{.box = {2, 0.5}};
  const Grid u = solve(medium, {.n = 10});
  CHECK_REFUSED("1000000 steps", optimal_curve(medium, u, {2, 0.5}, {2.4e-6}));
  CHECK_REFUSED("not 0", optimal_curve(medium, u, {2, 0.5}, {0.1, 0}));
  CHECK_REFUSED("21 x 6 nodes", optimal_curve({.box = {0.5, 2}}, u, {0.5, 0.5}));
  CHECK_REFUSED("not 1", characteristics(medium, {2, 0.5}, 1));
  CHECK_REFUSED("off the axes", characteristics(medium, {2, 0}));
  CHECK_REFUSED("not 3", converge(medium, {2, 0.5}, {.levels = 3}));
}
