// The corridor: its bounds against exact limits, and its samples against the full sweep.
#include "corridor/corridor.hpp"

#include <atomic>

#include "hard_corridors.hpp"
#include "oracle.hpp"
#include "random_media.hpp"

namespace {

double loss_at(const Corridor& corridor, Site site) { return corridor.greatest_loss({site}); }

void check_same_bits(Index n, Index samples) {
  for (const auto& [name, medium] : hard_corridors()) {
    CAPTURE(name);
    const std::vector points{medium.box.corner()};
    const auto found = simulate_at(medium, points, {n, 3, samples},
                                   {.corridor = true, .sample = 2, .geodesics = 1});
    CHECK(found.why_everything.empty());
    CHECK(found.samples == ensemble(medium, points, {n, 3, samples}));
    CHECK(found.geodesics[0].path == geodesics(medium, points, {n, 3, 2})[0].path);
  }
}

/// The samples in which a sweep in corridors has not the value and path of the full one.
Index misses(const LatticeModel& model, const Corridor& corridor, double width, Index samples) {
  std::vector<Geodesic> found(static_cast<std::size_t>(samples));
  sweep_in_corridors(
      model, {1, 0, samples}, {corridor}, width,
      [&](Index sample, Index, Geodesic geodesic) { found.begin()[sample] = std::move(geodesic); });
  Index count = 0;
  for (Index sample = 0; const auto& [time, path] : found) {
    const Geodesic full = model.geodesics({1, sample++}, {corridor.end}).front();
    count += time == full.passage_time && path == full.path ? 0 : 1;
  }
  return count;
}

}  // namespace

TEST_CASE("in a constant medium the loss is a close bound on the exact one", "[corridor]") {
  Dice dice(GENERATE(range(0, 8)));
  const Medium medium{dice.among({Law::exponential, Law::geometric}),
                      std::exp(dice.uniform(-3, 3))};
  const Site end{dice.between(2000, 9000), dice.between(2000, 9000)};
  const auto corridor = corridor_to(medium, {10'000, {}}, end);
  const auto limit = [&](Index i, Index j) {
    return examples::time_constant(medium.law, *medium.mean.constant(),
                                   {static_cast<double>(i), static_cast<double>(j)});
  };
  CHECK(corridor.least_limit <= limit(end.i + 1, end.j + 1));

  // The grid's errors are a few steps of n^(1/3)/2 sites, in a slack of 20 n^(1/3) means. Its cells
  // and margins come to under 100 columns, so the exact loss is sought that far to either side.
  const auto exact = [&](Index i, Index sum) {
    i = std::clamp(i, std::max<Index>(0, sum - end.j), std::min(sum, end.i));
    return (limit(end.i, end.j) - limit(i, sum - i) - limit(end.i - i, end.j - sum + i)) /
           corridor.slack;
  };
  for (int k = 0; k < 2000; ++k) {
    const Site site{dice.between(0, end.i), dice.between(0, end.j)};
    const Index sum = site.i + site.j;
    const Index best = std::clamp(sum * end.i / (end.i + end.j), site.i - 200, site.i + 200);
    CAPTURE(end.i, end.j, site.i, site.j);
    REQUIRE(loss_at(corridor, site) <= exact(site.i, sum));
    REQUIRE(loss_at(corridor, site) >= std::min(exact(best, sum), 2.5) - 0.5);
  }
}

TEST_CASE("the slack is eight of Johansson's scales, and seven deviations of a source",
          "[corridor]") {
  const Lattice lattice(4000, {});
  const Site end{4000, 1000};  // Johansson's γ is 4
  const double exponential = 3 * std::pow(4, -1.0 / 6) * std::pow(3, 4.0 / 3) * std::cbrt(1000);
  CHECK_THAT(corridor_to({.mean = 3}, lattice, end).slack, WithinRel(8 * exponential, 1e-9));
  const double q = 0.25;  // the mean q/(1 - q)
  const double root = std::sqrt(q);
  const double geometric = std::pow(q / 4, 1.0 / 6) / (1 - q) *
                           std::pow((2 + root) * (1 + 2 * root), 2.0 / 3) * std::cbrt(1000);
  // Off the diagonal this is matched only as the mean grows; it is never too small.
  CHECK(corridor_to({Law::geometric, 1.0 / 3}, lattice, end).slack >= 8 * geometric);
  CHECK_THAT(
      corridor_to({Law::geometric, 1.0 / 3}, lattice, {1000, 1000}).slack,
      WithinRel(8 * std::pow(q, 1.0 / 6) * std::pow(1 + root, 4.0 / 3) / (1 - q) * std::cbrt(1000),
                1e-9));
  const Medium source{.mean = 0, .sources = {LineSource::horizontal(0.1, 2)}};
  // One node in 500 more or fewer.
  CHECK_THAT(corridor_to(source, lattice, end).slack, WithinRel(7 * 2 * std::sqrt(4000), 2e-3));
}

TEST_CASE("across jumps and along sources, the optimal curve loses nothing", "[corridor]") {
  const int seed = GENERATE(range(0, 16));
  const RandomMedium drawn =
      seed % 4 == 3 ? MediumDice(seed).table(6) : MediumDice(seed).lines(seed % 2 == 0);
  const Lattice lattice(4000, drawn.medium.box);
  const Site end = lattice.site(drawn.to);
  const auto corridor = corridor_to(drawn.medium, lattice, end);
  const Maximiser best = polish(drawn.medium, lattice.point(end), {.n = 200}).maximisers.front();
  CAPTURE(describe(drawn.medium));
  REQUIRE(corridor.slack > 0);
  // A tenth of the slack is the size of L's own fluctuation, far more than a few sites weigh.
  CHECK(corridor.least_limit <= 4000 * best.energy + 0.1 * corridor.slack);
  for (const Point point : best.curve) CHECK(loss_at(corridor, lattice.site(point)) <= 0.1);
}

TEST_CASE("what is thinner than the corridor's grid still draws the corridor", "[corridor]") {
  const Medium medium = GENERATE(
      Medium{.mean = Formula("abs(y - 0.1003) < 1e-4 ? 5 : 1")},
      Medium{.mean = Formula("abs(x - y - 0.5) < 4e-4 ? 4 : 1")},
      Medium{.mean = Formula("hypot(x - 0.9007, y - 0.1003) < 1e-4 ? 1e5 : 1")},
      Medium{.mean = Formula("1 + 1e5*exp(-1e9*((x - 0.9007)^2 + (y - 0.1003)^2))")},
      Medium{.sources = {LineSource::vertical(0.05, Formula("abs(y - 0.9007) < 1e-4 ? 1e5 : 0"))}});
  CAPTURE(describe(medium));
  const LatticeModel model(medium, 3000, {{1, 1}});
  const Path path = model.geodesics({}, {model.mesh.last()}).front().path;
  REQUIRE(corridor_to({}, model.lattice, path.back()).greatest_loss(path) > 1);  // it is drawn away
  CHECK(corridor_to(medium, model.lattice, path.back()).greatest_loss(path) <= 1);
}

TEST_CASE("nor does a smooth layer or wave between the nodes lose to a lesser route",
          "[corridor]") {
  Dice dice(GENERATE(range(0, 24)));
  const Index n = 2000;  // the nodes of the two grids are 5 and 10 sites apart
  const double place = (10 * static_cast<double>(dice.between(10, 30)) + 2.5) / 2000;
  const double width = dice.uniform(0.8, 2.5) / 2000;
  const auto medium = dice.among<Medium>(
      {{.mean = Formula(fmt::format("1 + 7*exp(-((x - {})/{})^2)", place, width)),
        .sources = {LineSource::horizontal(0, 4)}},
       {.mean = Formula(fmt::format("1 + 7/(1 + ((y - {})/{})^2) + 3*(x < 0.02)", place, width))},
       {.mean = Formula("1 + 5*(x < 0.2)*sin(400*pi*x)^2"),
        .sources = {LineSource::horizontal(0, 4)}},
       {.sources = {LineSource::horizontal(0, Formula("12*sin(400*pi*x)^2")),
                    LineSource::vertical(0, 4)}}});
  CAPTURE(describe(medium));
  const LatticeModel model(medium, n, {{1, 1}});
  const Path path = model.geodesics({}, {model.mesh.last()}).front().path;
  CHECK(corridor_to(medium, model.lattice, path.back()).greatest_loss(path) <= 1);
}

TEST_CASE("the corridor gives the bits of the full sweep", "[corridor]") {
  check_same_bits(4000, 6);
}

TEST_CASE("the same, on 3,500 samples", "[.many][corridor]") { check_same_bits(4000, 500); }

TEST_CASE("a path near the edge, or a low value, widens the corridor", "[corridor]") {
  const LatticeModel model({}, 1500, {{1, 0.9}});
  const Site end = model.mesh.last();
  // The corridor of another medium, which leaves the geodesics of this one outside.
  auto astray = corridor_to({.mean = Formula("0.1 + 3*x*(1 - y)")}, model.lattice, end);
  astray.least_limit = -HUGE_VAL;
  CHECK(misses(model, astray, 0.3, 8) == 0);

  // Without a slope in the loss there is no edge to see, and only the value can tell.
  for (float& loss : astray.losses) loss = loss <= 0.3F ? 0 : 9;
  astray.least_limit = corridor_to({}, model.lattice, end).least_limit;
  CHECK(misses(model, astray, 1, 8) == 0);

  astray.losses.fill(9);  // and with no tile at all
  CHECK(misses(model, astray, 1, 2) == 0);
  const Repeats repeats = sweep_in_corridors(model, {1, 5, 2}, {astray}, 1, [](const auto&...) {});
  CHECK((repeats.wider == std::vector<Index>{5, 6} && repeats.in_full == repeats.wider));
}

TEST_CASE("each point has its corridor, also near an axis or the origin", "[corridor]") {
  const Medium medium{.mean = [](double x, double y) { return x < 0.4 ? 1 + y : 2.0; }};
  const std::vector<Point> points{{0.9, 1}, {0.5, 0.55}, {0.02, 1}, {0.3, 0}, {0, 0}, {0.9, 1}};
  const auto found = simulate_at(medium, points, {5000, 9, 3}, {.corridor = true, .geodesics = 5});
  CHECK(found.share < 0.8);
  CHECK(found.samples == ensemble(medium, points, {5000, 9, 3}));
  const auto full = geodesics(medium, points, {5000, 9});
  REQUIRE(found.geodesics.size() == 5);
  for (std::size_t p = 0; p < 5; ++p) {
    CHECK(found.geodesics[p].passage_time == full[p].passage_time);
    CHECK(found.geodesics[p].path == full[p].path);
  }
}

TEST_CASE("where there is no corridor, everything is swept and the reason is given", "[corridor]") {
  const auto check_why = [](const std::string& words, const Medium& medium, Index n,
                            const std::vector<Point>& points = {{1, 1}}, bool grid = false) {
    const auto found = simulate_at(medium, points, {n}, {.corridor = true, .grid = grid});
    CAPTURE(found.why_everything);
    CHECK(found.why_everything.find(words) != std::string::npos);
    CHECK(found.share == 1);
    CHECK(found.samples == ensemble(medium, points, {n}));
  };
  check_why("law 'u' is unknown", {.weight = Formula("u")}, 300);
  check_why("positive temperature", {.beta = 2}, 300);
  check_why("uses i, j or n", {.mean = Formula("1 + (i == 0)")}, 300);
  check_why("on the diagonal", {.sources = {LineSource::diagonal(1)}}, 300);
  check_why("too small", {}, 100);
  check_why("too narrow", {}, 3000, {{1, 0.01}});
  check_why("100% of the sites", {.mean = 0}, 2000);
  check_why("to 40 points", {}, 2000, std::vector<Point>(40, {1, 1}));
  check_why("the grid needs", {}, 300, {{1, 1}}, true);
}

TEST_CASE("one sweep gives the samples, grid and geodesics of three", "[corridor]") {
  const Medium medium{.mean = Formula("1 + x*y*y"), .box = {1.2, 0.7}};
  const std::vector<Point> points{{0.9, 0.3}, {0.2, 0.6}};
  const Index sample = GENERATE(0, 2, 50);
  const Index samples = GENERATE(1, 2, 40);
  const auto found = simulate_at(medium, points, {90, 4, samples},
                                 {.sample = sample, .grid = true, .geodesics = 2});
  CHECK(found.samples == ensemble(medium, points, {90, 4, samples}));
  const Array times = oracle::passage(sample_weights(medium, {90, 4, sample}));
  CHECK(found.grid.values == times / 90.0);
  CHECK(found.geodesics[1].path == oracle::geodesic(times, {18, 54}));

  std::atomic<Index> evaluations = 0;
  const Medium counting{
      .mean = [&](double, double) { return static_cast<double>(++evaluations > 0); }};
  simulate_at(counting, {{1, 1}}, {1999}, {.grid = true, .geodesics = 1});
  CHECK(evaluations < 2000 * 2000 * 3 / 2);  // the path sweeps 256 sites again for each of its own
}

TEST_CASE("bad extras are refused", "[corridor]") {
  const Scratch scratch;
  CHECK_REFUSED("positive and finite, not 0", simulate_at({}, {{1, 1}}, {}, {.corridor_width = 0}));
  CHECK_REFUSED("cannot go into a store",
                simulate_at({}, {{1, 1}}, {.store = scratch.path / "s"}, {true, 0.5}));
  CHECK_REFUSED("to 2 points, of 1", simulate_at({}, {{1, 1}}, {}, {.geodesics = 2}));
  CHECK_REFUSED("no one path", simulate_at({.beta = 1}, {{1, 1}}, {}, {.geodesics = 1}));
  CHECK_REFUSED("the mean is -1",
                simulate_at({.mean = Formula("hypot(x - 0.9007, y - 0.1003) < 1e-4 ? -1 : 1")},
                            {{1, 1}}, {3000}, {true}));
}
