// The tiles that a corridor keeps, and samples that are swept in those alone and then checked.
#include "corridor/corridor.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <optional>
#include <utility>

#include "corridor/tuning.hpp"

namespace dlpp {
namespace {

/// One sweep, of everything if there is no width. It gives the samples that must be swept again.
std::vector<Index> sweep_once(const LatticeModel& model, sweep::Batch batch,
                              const std::vector<Corridor>& corridors, std::optional<double> width,
                              const GeodesicTaker& take) {
  std::vector<Site> ends(corridors.size());
  std::ranges::transform(corridors, ends.begin(), &Corridor::end);
  auto recurrence = model.passage(batch, model.mesh.last());
  if (width) recurrence.region = region_of(corridors, *width);
  const auto swept = run(recurrence, {.sites = ends, .checkpoints = true});

  const auto is_sure = [&](Index lane) {
    const auto alone = model.passage({batch.seed, batch.first + lane}, recurrence.last);
    for (Index c = 0; const Corridor& corridor : corridors) {
      const double time = swept.values(c, lane);
      // A corridor that is narrow on purpose leaves L as much room as one of width 1.
      if (width && !(time > corridor.least_limit - corridor_tuning.trusted_share *
                                                       std::max(*width, 1.0) * corridor.slack))
        return false;
      Path path = swept.checkpoints.trace(alone, lane, corridor.end);
      if (width && corridor.greatest_loss(path) > corridor_tuning.trusted_share * *width)
        return false;
      take(batch.first + lane, c++, {time, std::move(path)});
    }
    return true;
  };
  std::vector<Index> unsure;
  for (Index lane = 0; lane < batch.count; ++lane) {
    if (!is_sure(lane)) unsure.push_back(batch.first + lane);
  }
  return unsure;
}

}  // namespace

double Corridor::least_loss(const sweep::Tile& tile) const {
  const Index last_column = std::min(tile.end_column - 1, end.i);
  if (tile.first_column > end.i || tile.first_sum - last_column > end.j) return HUGE_VAL;
  const auto cell = [&](double place, std::size_t axis) {
    return std::min(static_cast<std::size_t>(std::max(0.0, place)), losses.shape()[axis] - 1);
  };
  const auto [left, right] = std::pair<double, double>(tile.first_column, last_column);
  const double tilt = per_column.x - per_row;  // of a, along an anti-diagonal
  const auto a = [&](Index sum, double column) {
    return cell(static_cast<double>(sum) * per_row + column * tilt, 0);
  };
  const std::size_t last_a = a(tile.end_sum - 1, tilt < 0 ? left : right);
  const std::size_t first_b = cell(left * per_column.y, 1);
  const std::size_t last_b = cell(right * per_column.y, 1);
  float least = HUGE_VALF;
  for (std::size_t row = a(tile.first_sum, tilt < 0 ? right : left); row <= last_a; ++row)
    least = std::min(least, *std::min_element(&losses(row, first_b), &losses(row, last_b) + 1));
  return static_cast<double>(least);
}

double Corridor::greatest_loss(const Path& path) const {
  double greatest = -HUGE_VAL;
  for (const auto [i, j] : path)
    greatest = std::max(greatest, least_loss({0, 0, i, i + 1, i + j, i + j + 1}));
  return greatest;
}

sweep::Region region_of(const std::vector<Corridor>& corridors, double width) {
  Site last;
  for (const Corridor& corridor : corridors)
    last = {std::max(last.i, corridor.end.i), std::max(last.j, corridor.end.j)};
  sweep::Region region = tiles_up_to(last);
  region.keeps = [&corridors, width](const sweep::Tile& tile) {
    return std::ranges::any_of(
        corridors, [&](const Corridor& corridor) { return corridor.least_loss(tile) <= width; });
  };
  return region;
}

sweep::Region tiles_up_to(Site last) {
  const auto most = static_cast<std::size_t>(
      std::clamp(std::min(last.i, last.j) / corridor_tuning.tiles_per_side,
                 corridor_tuning.fewest_columns, corridor_tuning.most_columns));
  const auto columns = static_cast<Index>(std::bit_floor(most));
  return {.columns = columns, .steps = columns / 2};
}

Repeats sweep_in_corridors(const LatticeModel& model, sweep::Batch batch,
                           const std::vector<Corridor>& corridors, double width,
                           const GeodesicTaker& take) {
  Repeats repeats{sweep_once(model, batch, corridors, width, take)};
  for (const Index sample : repeats.wider) {
    const sweep::Batch one{batch.seed, sample};
    if (sweep_once(model, one, corridors, corridor_tuning.widening * width, take).empty()) continue;
    sweep_once(model, one, corridors, std::nullopt, take);
    repeats.in_full.push_back(sample);
  }
  return repeats;
}

}  // namespace dlpp
