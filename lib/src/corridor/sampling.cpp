#include "corridor/sampling.hpp"

#include <algorithm>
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

void sweep_in_corridors(const LatticeModel& model, sweep::Batch batch,
                        const std::vector<Corridor>& corridors, double width,
                        const GeodesicTaker& take) {
  for (const Index sample : sweep_once(model, batch, corridors, width, take)) {
    const sweep::Batch one{batch.seed, sample};
    if (!sweep_once(model, one, corridors, corridor_tuning.widening * width, take).empty())
      sweep_once(model, one, corridors, std::nullopt, take);
  }
}

}  // namespace dlpp
