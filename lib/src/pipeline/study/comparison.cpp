#include <dlpp/study/comparison.hpp>

#include <algorithm>
#include <utility>

#include <dlpp/analysis/distance.hpp>
#include <dlpp/analysis/level_sets.hpp>
#include <dlpp/continuum/optimal_curve.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/io/tables.hpp>
#include <dlpp/variational/energy.hpp>
#include <dlpp/variational/polish.hpp>

#include "continuum/solution.hpp"

namespace dlpp {
namespace {

const Maximiser& nearest_maximiser(const Polished& best, const Curve& curve) {
  return *std::ranges::min_element(
      best.maximisers, {}, [&](const Maximiser& one) { return separation(one.curve, curve); });
}

}  // namespace

Comparison::Comparison(Run& run, const Medium& medium, std::string prefix)
    : run_(&run),
      prefix_(std::move(prefix)),
      medium_(run.parameter(prefix_ + "medium", medium)),
      limit_(solve_with_scheme(medium, {.n = run.size("scheme_n", 400, 1000, 4000)})),
      levels_(round_levels(limit_)) {
  if (!levels_.empty()) run.parameter(prefix_ + "level_spacing", levels_.front());
  run.table(prefix_ + "mean", mean_table(medium));
  run.table(prefix_ + "mean_edges", edge_table(medium));
  run.table(prefix_ + "sources", source_table(medium));
  run.table(prefix_ + "limit", level_table(limit_, levels_));
  run.table(prefix_ + "limit_size", {"n", "level_spacing"})
      .add({limit_.n, levels_.empty() ? 0 : levels_.front()});
  run.number(prefix_ + "value", limit_(medium.box.corner()));
}

void Comparison::level_sets() {
  for (const auto& [name, n] : {std::pair{"coarse", run_->size("coarse_n", 200, 1000, 4000)},
                                std::pair{"fine", run_->size("fine_n", 1000, 5000, 20000)}}) {
    const Index stride = std::max<Index>(1, n / 1000);  // no picture shows more
    const Grid sample = simulate(medium_, {.n = n, .seed = run_->seed(), .stride = stride});
    run_->table(prefix_ + name, level_table(sample, levels_));
    run_->table(prefix_ + name + "_size", {"n"}).add({n});
    run_->number(prefix_ + name + "_distance", distance(sample, std::cref(limit_)).sup);
  }
}

void Comparison::paths(const std::vector<Point>& ends) {
  const double eps = run_->parameter("eps", 0.01);
  std::vector<Curve> printed;
  std::vector<Curve> curves;
  std::vector<Curve> maximisers;
  std::vector<Curve> twins;
  double furthest = 0;
  CsvTable& energies = run_->table(prefix_ + "ends", {"x", "y", "value", "energy", "polished"});
  for (const Point end : run_->parameter(prefix_ + "ends", ends)) {
    printed.push_back(algorithm_one(medium_, limit_, end, {.eps = eps}));
    curves.push_back(optimal_curve(medium_, limit_, end, {.eps = eps}));
    const Polished best = polish(medium_, end);
    energies.add({end.x, end.y, limit_(end), energy(medium_, curves.back()), best.value()});
    furthest = std::max(furthest,
                        separation(nearest_maximiser(best, printed.back()).curve, printed.back()));
    const Maximiser& followed = nearest_maximiser(best, curves.back());
    for (const Maximiser& one : best.maximisers) {
      maximisers.push_back(one.curve);
      if (&one != &followed) twins.push_back(one.curve);
    }
  }
  run_->number(prefix_ + "printed_distance", furthest);
  run_->table(prefix_ + "printed_distance", {"distance"}).add({furthest});
  run_->table(prefix_ + "printed", curve_table(printed));
  run_->table(prefix_ + "curves", curve_table(curves));
  run_->table(prefix_ + "maximisers", curve_table(maximisers));
  run_->table(prefix_ + "twins", curve_table(twins));

  const Index n = run_->size("geodesic_n", 400, 1000, 10000);
  const Index samples = run_->size("geodesic_samples", 5, 10, 10);
  run_->table(prefix_ + "geodesics",
              geodesic_table(medium_, ends, {.n = n, .seed = run_->seed()}, samples));
  run_->table(prefix_ + "geodesics_size", {"n", "samples", "eps", "twins"})
      .add({n, samples, eps, twins.size()});
}

}  // namespace dlpp
