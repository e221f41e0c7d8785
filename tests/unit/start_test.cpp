// L(M, N; Q, P) of (1.10), against plain loops on the weights of a sample from the origin.
#include <map>

#include "oracle.hpp"
#include "support.hpp"

namespace {

Medium medium_with_start(int seed) {
  Medium medium{.mean = Formula("x + 2*y < 1.1 ? 0.5 : 1 + x"),
                .sources = {LineSource::horizontal(0.5, 1), LineSource::vertical(0, 3)},
                .box = {1, 0.75}};
  if (seed % 4 == 1) medium.law = Law::geometric;
  if (seed % 4 == 2) medium.weight = Formula("mu*normal(u)");
  if (seed % 4 == 3) medium.sigma = Formula("1 + y");
  return seed % 5 == 4 ? Medium{.box = medium.box} : medium;
}

Array from_site_on(const Array& weights, Site first) {
  return xt::view(weights, xt::range(first.i, extent(weights, 0)),
                  xt::range(first.j, extent(weights, 1)));
}

}  // namespace

TEST_CASE("a sample from any start sees the weights of the sample from the origin", "[start]") {
  const int seed = GENERATE(range(0, 20));
  Dice dice(seed);
  const Medium medium = medium_with_start(seed);
  const auto n = dice.among<Index>({8, 64, 1024});  // the largest has several tiles
  const Lattice lattice(n, medium.box);
  const Site last = lattice.last();
  const Site first{dice.between(0, seed % 2 == 0 ? last.i : last.i / 4),
                   dice.between(0, seed % 2 == 0 ? last.j : last.j / 4)};
  const Site end{dice.between(first.i, last.i), dice.between(first.j, last.j)};
  const SampleOptions options{.n = n, .seed = 7, .sample = 2, .from = lattice.point(first)};
  CAPTURE(n, first.i, first.j, end.i, end.j);

  const Array weights = sample_weights(medium, {n, 7, 2});
  const Array times = oracle::passage(from_site_on(weights, first));
  const Site steps{end.i - first.i, end.j - first.j};
  Path path = oracle::geodesic(times, steps);
  for (Site& site : path) site = {site.i + first.i, site.j + first.j};

  CHECK((sample_weights(medium, options) == weights));
  const Grid grid = simulate(medium, options);
  CHECK(grid.first == first);
  CHECK((grid.values == times / static_cast<double>(n)));
  const Geodesic found = geodesics(medium, {lattice.point(end)}, options).front();
  CHECK(found.passage_time == times(steps.i, steps.j));
  CHECK(found.path == path);

  const EnsembleOptions several{.n = n, .seed = 7, .samples = 5, .from = options.from};
  const Simulation all = simulate_at(medium, {lattice.point(end)}, several,
                                     {.corridor = true, .sample = 2, .grid = true, .geodesics = 1});
  CHECK(all.samples(2, 0) == grid(lattice.point(end)));
  CHECK((all.grid.values == grid.values));
  CHECK(all.geodesics.front().path == path);
  const auto time_to_end = [&](const SampleView& view) {
    return std::vector{view.passage_times({end})(0)};
  };
  CHECK(observe(medium, {"L"}, time_to_end, several)(2, 0) == found.passage_time);
}

TEST_CASE("polymer paths from a start have the probabilities of (1.3)", "[start]") {
  const Medium medium{.mean = Formula("1 + x"), .beta = 0.7};
  const SampleOptions options{.n = 10, .seed = 3, .from = {0.3, 0.6}};
  const Array weights = sample_weights(medium, options);
  constexpr Index draws = 20'000;
  std::map<double, Samples> seen;  // by the weight of the path, which tells it from the others
  const auto paths = polymer_paths(medium, {{0.5, 0.8}}, options, draws);
  for (Index k = 0; const Path& path : paths.front()) {
    REQUIRE((path.front() == Site{3, 6} && path.back() == Site{5, 8} && path.size() == 5));
    double sum = 0;
    for (const auto [i, j] : path) sum += weights(i, j);
    seen.try_emplace(sum, draws).first->second.at(static_cast<std::size_t>(k++)) = 1;
  }
  REQUIRE(seen.size() == 6);
  double z = 0;
  for (const auto& [sum, hits] : seen) z += std::exp(0.7 * sum);
  for (const auto& [sum, hits] : seen) check_agrees(estimate_mean(hits), std::exp(0.7 * sum) / z);
  CHECK_THAT(simulate(medium, options)({0.5, 0.8}), WithinRel(std::log(z) / 0.7 / 10, 1e-12));
}

TEST_CASE("the limit beside a sample from a start is W", "[start]") {
  const SampleOptions options{.n = 500, .from = {0.2, 0.5}};
  const Assessment found =
      assess({.mean = Formula("x < 0.2 ? 9 : 2")}, {{1, 0.7}}, options, Vector{3.5}).front();
  CHECK(found.bracket.lower <= 3.6 * (1 + 1e-11));  // 2(√0.8 + √0.2)²
  CHECK(found.bracket.lower >= 3.6 * (1 - 1e-6));
  CHECK(found.warnings.empty());
}

TEST_CASE("a store knows its start", "[start]") {
  const Scratch scratch;
  const Medium medium{
      .mean = [](double x, double) { return x - 0.1; }};  // invalid before the start
  const auto run = [&](Point from, Index samples, const std::filesystem::path& store) {
    return ensemble(medium, Point{1, 1}, {20, 1, samples, store, from});
  };
  run({0.25, 0.5}, 2, scratch.path);
  CHECK((run({0.25, 0.5}, 5, scratch.path) == run({0.25, 0.5}, 5, {})));
  CHECK_REFUSED("from the site 5,10", run({0.25, 0.55}, 5, scratch.path));
}

TEST_CASE("a point that no path reaches from the start is refused", "[start]") {
  CHECK_REFUSED("no up/right path",
                ensemble({}, {{1, 1}, {0.2, 0.9}}, {.n = 10, .from = {0.3, 0.1}}));
  CHECK_REFUSED("no up/right path", geodesics({}, {{0.9, 0.1}}, {.n = 10, .from = {0.3, 0.2}}));
  CHECK_REFUSED("outside", simulate({}, {.n = 10, .from = {1.5, 0}}));
  const auto too_early = [](const SampleView& view) {
    return std::vector{view.geodesic({1, 9}).passage_time};
  };
  CHECK_REFUSED("no up/right path", observe({}, {"L"}, too_early, {.n = 10, .from = {0.3, 0.1}}));
}

TEST_CASE("structured bindings take the members that the options were released with", "[start]") {
  const auto [n, seed, sample, stride] = SampleOptions{5, 6, 7, 8};
  auto [size, other_seed, samples, store] = EnsembleOptions{9, 10, 11, "runs"};
  const auto [unused, from] = PolishOptions{12, {0.5, 0.25}};
  const auto [gain, curve] = Maximiser{1.5, {{0, 0}, {1, 1}}};
  CHECK((n == 5 && seed == 6 && sample == 7 && stride == 8));
  CHECK((size == 9 && other_seed == 10 && samples == 11 && store == "runs"));
  CHECK((unused == 12 && from.y == 0.25 && gain == 1.5 && curve.size() == 2));
}
