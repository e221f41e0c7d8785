// Passage times, geodesics and the free energy, against a list of all paths.
#include "support.hpp"

namespace {

/// Every up/right path from the origin to `end`, with its weight.
std::vector<Geodesic> all_paths(const Array& weights, Site end) {
  if (end.i < 0 || end.j < 0) return {};
  auto paths = end == Site{} ? std::vector<Geodesic>(1) : all_paths(weights, {end.i - 1, end.j});
  std::ranges::move(all_paths(weights, {end.i, end.j - 1}), std::back_inserter(paths));
  for (auto& [weight, path] : paths) {
    weight += weights(end.i, end.j);
    path.push_back(end);
  }
  return paths;
}

}  // namespace

TEST_CASE("the free energy sums over all paths", "[passage]") {
  CHECK_THAT(free_energy(Array{{1, 2}, {-3, 4}}, 0.5),
             WithinRel(std::log(std::exp(3.5) + std::exp(1)) / 0.5, 1e-14));
  CHECK_THAT(free_energy(make_array(6, 4), 2), WithinRel(std::log(56) / 2, 1e-14));
}

TEST_CASE("on small rectangles, the geodesic and the free energy are those of all paths",
          "[passage]") {
  Dice dice(GENERATE(range(0, 20)));
  const Site end{dice.between(0, 6), dice.between(0, 4)};
  const Array weights = dice.array(end.i + 1, end.j + 1, -2, 3);
  const auto paths = all_paths(weights, end);
  const Geodesic best = std::ranges::max(paths, {}, &Geodesic::passage_time);
  CHECK(geodesic(weights).passage_time == best.passage_time);
  CHECK(geodesic(weights).path == best.path);

  const double beta = dice.uniform(0.1, 4);
  double partition = 0;
  for (const Geodesic& one : paths) partition += std::exp(beta * one.passage_time);
  CHECK_THAT(free_energy(weights, beta), WithinAbs(std::log(partition) / beta, 1e-12));  // rounding
}

TEST_CASE("a stride keeps every so many weights and passage times, in their places", "[passage]") {
  const Medium medium{.mean = Formula("1 + 2*x"), .box = {1.3, 0.6}};
  const Index stride = GENERATE(2, 5);
  const auto kept = [&](const Array& all) -> Array {
    return xt::view(all, xt::range(0, 27, stride), xt::range(0, 13, stride));
  };
  CHECK((sample_weights(medium, {20, 4, 3, stride}) == kept(sample_weights(medium, {20, 4, 3}))));
  const Grid whole = simulate(medium, {20, 4, 3});
  const Grid thinned = simulate(medium, {20, 4, 3, stride});
  CHECK((thinned.values == kept(whole.values)));
  CHECK(thinned({1, 0.5}) == whole.values(20, 10));
}

TEST_CASE("a path becomes a curve through every so many sites, and the last", "[passage]") {
  const Path path{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {3, 1}};
  CHECK(to_curve(path, 2) == Curve{{0, 0}, {0.5, 0}, {1, 0}, {1, 0.5}, {1.5, 0.5}});
  CHECK(to_curve(path, 4, 3) == Curve{{0, 0}, {0.5, 0.25}, {0.75, 0.25}});
  CHECK(to_curve(path, 1, 2) == Curve{{0, 0}, {2, 0}, {3, 1}});
}
