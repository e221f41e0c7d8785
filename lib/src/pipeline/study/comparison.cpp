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

#include "base/require.hpp"
#include "continuum/solution.hpp"

namespace dlpp {
namespace {

const Maximiser& nearest_maximiser(const Polished& best, const Curve& curve) {
  return *std::ranges::min_element(
      best.maximisers, {}, [&](const Maximiser& one) { return separation(one.curve, curve); });
}

/// Round levels of U, or the multiples of another spacing if the user has set one.
std::vector<double> levels_of(Run& run, const Grid& limit, const std::string& setting) {
  std::vector<double> levels = round_levels(limit);
  if (levels.empty()) return levels;
  const double spacing = run.parameter(setting, levels.front());
  if (spacing == levels.front()) return levels;
  const double top = std::ranges::max(limit.values.storage());
  require(spacing >= top / 1000 && spacing < top,
          "{} = {} must give from 1 to 1000 levels below the largest U, which is {:.4g}", setting,
          spacing, top);
  levels.clear();
  for (int k = 1; k * spacing < top; ++k) levels.push_back(k * spacing);
  return levels;
}

}  // namespace

Comparison::Comparison(Run& run, const Medium& medium, std::string prefix,
                       const ComparisonOptions& options)
    : run_(&run),
      prefix_(std::move(prefix)),
      options_(options),
      medium_(run.parameter(prefix_ + "medium", medium)),
      limit_(solve_with_scheme(medium, {.n = size("scheme_n", options.scheme_n, 400, 1000, 4000)})),
      levels_(levels_of(run, limit_, prefix_ + "level_spacing")) {
  run.table(prefix_ + "mean", mean_table(medium));
  run.table(prefix_ + "mean_edges", edge_table(medium));
  run.table(prefix_ + "sources", source_table(medium));
  run.table(prefix_ + "limit", level_table(limit_, levels_));
  run.table(prefix_ + "limit_size", {"n", "level_spacing"})
      .add({limit_.n, levels_.empty() ? 0 : levels_.front()});
  run.number(prefix_ + "value", limit_(medium.box.corner()));
}

Index Comparison::size(const std::string& name, std::optional<Index> given, Index quick,
                       Index paper, Index high) const {
  if (!given) return run_->size(name, quick, paper, high);
  require(*given >= 1, "the option {} must be at least 1, not {}", name, *given);
  return run_->size(prefix_ + name, *given, *given, *given);
}

double Comparison::eps() const {
  return run_->parameter((options_.eps ? prefix_ : "") + "eps", options_.eps.value_or(0.01));
}

void Comparison::level_sets() {
  for (const auto& [name, n] :
       {std::pair{"coarse", size("coarse_n", options_.coarse_n, 200, 1000, 4000)},
        std::pair{"fine", size("fine_n", options_.fine_n, 1000, 5000, 20000)}}) {
    const Index stride = std::max<Index>(1, n / 1000);  // no picture shows more
    const Grid sample = simulate(medium_, {.n = n, .seed = run_->seed(), .stride = stride});
    run_->table(prefix_ + name, level_table(sample, levels_));
    run_->table(prefix_ + name + "_size", {"n"}).add({n});
    run_->number(prefix_ + name + "_distance", distance(sample, std::cref(limit_)).sup);
  }
}

void Comparison::paths(const std::vector<Point>& ends) {
  const double step = eps();
  std::vector<Curve> printed;
  std::vector<Curve> curves;
  std::vector<Curve> maximisers;
  std::vector<Curve> twins;
  double furthest = 0;
  CsvTable& energies = run_->table(prefix_ + "ends", {"x", "y", "value", "energy", "polished"});
  for (const Point end : run_->parameter(prefix_ + "ends", ends)) {
    printed.push_back(algorithm_one(medium_, limit_, end, {.eps = step}));
    curves.push_back(optimal_curve(medium_, limit_, end, {.eps = step}));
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

  const Index n = size("geodesic_n", options_.geodesic_n, 400, 1000, 10000);
  const Index samples = size("geodesic_samples", options_.geodesic_samples, 5, 10, 10);
  run_->table(prefix_ + "geodesics",
              geodesic_table(medium_, ends, {.n = n, .seed = run_->seed()}, samples));
  run_->table(prefix_ + "geodesics_size", {"n", "samples", "eps", "twins"})
      .add({n, samples, step, twins.size()});
}

}  // namespace dlpp
