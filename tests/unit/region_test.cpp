// Sweeps that skip tiles, and the paths that are traced through them, against plain loops.
#include "discrete/sampling.hpp"
#include "oracle.hpp"
#include "support.hpp"

namespace {

const Medium tying{.law = Law::geometric,  // whole weights make many ties
                   .mean = Formula("x + 2*y < 0.6 ? 0.3 : 1 + x"),
                   .sources = {LineSource::vertical(0.25, 1)}};

}  // namespace

TEST_CASE("a skipped tile is a place where no path goes", "[sweep]") {
  Dice dice(GENERATE(range(0, 40)));
  const Point end{dice.uniform(0.2), dice.uniform(0.2)};
  const LatticeModel model(tying, 150, {end});
  const Site last = model.mesh.last();
  const sweep::Batch batch{5, 2, dice.among<Index>({1, 3, 16})};
  const Index lane = dice.between(0, batch.count - 1);
  const Array dropped = dice.array(200, 200, 0, dice.among({2.0, 5.0, 20.0}));

  auto recurrence = model.passage(batch, last);
  recurrence.region = {dice.between(3, 40), dice.between(2, 40), [&](const sweep::Tile& tile) {
                         return tile.band == 0 || dropped(tile.strip, tile.band) > 1;
                       }};
  const sweep::Tiling tiling = recurrence.tiling();
  Array weights = sample_weights(tying, {150, batch.seed, batch.first + lane});
  std::vector<Site> sites;
  double kept = 0;
  for (Index i = 0; i <= last.i; ++i) {
    for (Index j = 0; j <= last.j; ++j) {
      const bool keeps = recurrence.region.keeps(tiling.tile_of({i, j}));
      if (!keeps) weights(i, j) = -HUGE_VAL;
      kept += keeps ? 1 : 0;
      if ((i + 3 * j) % 7 == 0) sites.push_back({i, j});
    }
  }
  CHECK(tiling.sites() == kept);

  const Array expected = oracle::passage(weights);
  const Array found = values_at(recurrence, sites);
  for (Index p = 0; const auto [i, j] : sites) REQUIRE(found(p++, lane) == expected(i, j));
}

TEST_CASE("checkpoints give each sample of a batch its own geodesics", "[sweep]") {
  Dice dice(GENERATE(range(0, 40)));
  const LatticeModel model(tying, 150, {{dice.uniform(), dice.uniform()}});
  const Site last = model.mesh.last();
  const sweep::Batch batch{7, 1, dice.among<Index>({1, 3, 16})};
  auto recurrence = model.passage(batch, last);
  recurrence.region = {dice.between(1, 40), dice.between(1, 40)};
  const auto swept = run(recurrence, {.checkpoints = true});

  const Index lane = dice.between(0, batch.count - 1);
  const Array times = oracle::passage(sample_weights(tying, {150, batch.seed, batch.first + lane}));
  const auto alone = model.passage({batch.seed, batch.first + lane}, last);
  for (const Site end : {last, Site{dice.between(0, last.i), dice.between(0, last.j)},
                         Site{last.i, 0}, Site{0, last.j}, Site{}})
    CHECK(swept.checkpoints.trace(alone, lane, end) == oracle::geodesic(times, end));
}

TEST_CASE("a sweep too large for a front after every band keeps fewer, for the same path",
          "[sweep]") {
  const LatticeModel model(tying, 150, {{0.8, 1}});
  auto recurrence = model.passage({}, model.mesh.last());
  recurrence.region.steps = 8;
  sweep::Checkpoints checkpoints(recurrence, 7e8);  // 700 MB, so that every third is kept

  const sweep::Tiling tiling = recurrence.tiling();
  std::vector<double> columns(121, -HUGE_VAL);
  std::vector<double> west(8, -HUGE_VAL);
  columns.front() = 0;
  tiling.for_each([&](const sweep::Tile& tile) {
    sweep_tile(recurrence, tiling, tile, {columns, west}, [](auto, auto) {});
    checkpoints.keep(tile, columns);
  });
  CHECK(checkpoints.trace(recurrence, 0, recurrence.last) ==
        oracle::geodesic(oracle::passage(sample_weights(tying, {150})), recurrence.last));
  CHECK_REFUSED("tracing a geodesic", sweep::Checkpoints(recurrence, 1e18));
}
