// Whether corridors will save time.
#include <fmt/format.h>

#include <algorithm>

#include <dlpp/base/progress.hpp>

#include "corridor/corridor.hpp"
#include "corridor/tuning.hpp"

namespace dlpp {

// Costs are shares of the time of a full sweep.
CorridorPlan plan_corridors(const Medium& medium, const LatticeModel& model,
                            const std::vector<Site>& ends, Index samples, Index batch,
                            double width) {
  if (!medium.has_continuum_limit()) return {.why_everything = medium.why_no_limit()};
  if (medium.sigma)
    return {.why_everything =
                "the width of a corridor is known only for the paper's two laws, and not for a "
                "medium with sigma"};
  if (model.first != Site{}) return {.why_everything = "a corridor can only start at the origin"};
  constexpr double worthwhile = corridor_tuning.worthwhile;
  const Site last = model.mesh.last();
  const double sites = sweep::Tiling({}, last, 1).sites();
  double nodes = 0;
  double tracing = 0;
  for (const Site end : ends) {
    nodes += corridor_nodes(end);
    tracing += static_cast<double>((end.i + end.j) * tiles_up_to(last).steps) / sites;
  }
  if (nodes == 0)
    return {.why_everything =
                "the lattice is too small, or too narrow, for a corridor to save time"};
  if (tracing + nodes / sites / static_cast<double>(samples) > worthwhile / 2) {
    return {
        .why_everything =
            ends.size() == 1
                ? "the lattice is too small for a corridor to save time"
                : fmt::format("at this n, corridors to {} points would cost more than they save",
                              ends.size())};
  }

  const Task task("corridor", nodes);
  CorridorPlan plan;
  plan.corridors.reserve(ends.size());
  for (const Site end : ends) plan.corridors.push_back(corridor_to(medium, model.lattice, end));
  plan.share =
      sweep::Tiling({}, last, std::min(samples, batch), region_of(plan.corridors, width)).sites() /
      sites;
  if (plan.share + tracing <= worthwhile) return plan;
  return {.why_everything = fmt::format(
              "the corridor holds {:.0f}% of the sites, too many to save time", 100 * plan.share)};
}

}  // namespace dlpp
