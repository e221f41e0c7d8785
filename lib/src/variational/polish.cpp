// Polishing is local, so every route that may be best is polished roughly. The leaders then try the
// detours of the others, since choices in different places combine. Only the last few are finished.
#include <dlpp/variational/polish.hpp>

#include <tbb/parallel_for.h>

#include <algorithm>

#include <dlpp/variational/energy.hpp>

#include "base/require.hpp"
#include "variational/ascent.hpp"
#include "variational/detours.hpp"

namespace dlpp::variational {
namespace {

constexpr Accuracy rough{.straight = 1e-7, .smooth = 2e-5, .hugging = 5e-5};
constexpr Accuracy fine{.straight = 1e-12, .smooth = 2e-8, .hugging = 1.5e-7};

/// Curves that stay this close are one route.
constexpr double same_route = 1e-3;

/// The most routes to trace, and the most work and curves to spend on each of the two stages.
constexpr std::size_t most_routes = 1000;
constexpr Index most_work = 8 * Ground::budget;
constexpr std::size_t most_curves = 1000;

class Search {
 public:
  Search(const Medium& medium, const Segment& frame, const Rails& rails)
      : ground_(medium, frame, rails) {}

  /// Without the routes that only repeat an earlier one, as far as either is known.
  std::vector<Route> distinct(const std::vector<Route>& routes) const {
    std::vector<Route> kept;
    for (const Route& route : routes) {
      const auto repeats = [&](const Route& other) {
        return are_near(ground_, other.curve, route.curve,
                        0.7 * std::min(route.doubt, other.doubt));
      };
      if (std::ranges::none_of(kept, repeats)) kept.push_back(route);
    }
    return kept;
  }

  /// Polishes the routes, a batch at a time so that the budget ends it at the same place
  /// everywhere.
  void add(const std::vector<Route>& routes, Accuracy accuracy) {
    constexpr std::size_t batch = 8;
    for (std::size_t first = 0; first < routes.size(); first += batch) {
      if (work_ > most_work || tried_ > most_curves) {
        is_complete_ = false;
        return;
      }
      std::vector<Summit> found(std::min(batch, routes.size() - first));
      tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t k) {
        found[k] = ascend(ground_, routes[first + k].curve, routes[first + k].doubt, accuracy);
      });
      for (Summit& summit : found) keep(std::move(summit));
    }
  }

  /// Lets each leader, old or new, try the detours of all others; the best first.
  void combine() {
    for (std::vector<bool> done; is_complete_;) {
      done.resize(summits_.size());
      std::size_t next = summits_.size();
      for (std::size_t k = 0; k < summits_.size(); ++k) {
        if (done[k] || !may_be_best(summits_[k])) continue;
        if (next == summits_.size() || summits_[k].energy > summits_[next].energy) next = k;
      }
      if (next == summits_.size()) return;
      done[next] = true;
      add(offspring(summits_[next].curve), rough);
      is_complete_ = is_complete_ && work_ <= most_work;
    }
  }

  /// Whether all that was asked for was done within the budget.
  bool is_complete() const { return is_complete_; }

  /// Finishes the leaders, and returns those that still tie.
  std::vector<Maximiser> finish() {
    std::ranges::stable_sort(summits_, std::greater{}, &Summit::energy);
    std::vector<Route> leaders;
    for (const Summit& summit : std::exchange(summits_, {})) {
      if (may_be_best(summit)) leaders.push_back({0, 1e-4, summit.curve});
    }
    best_ = 0;
    work_ = 0;
    tried_ = 0;
    add(leaders, fine);
    std::ranges::stable_sort(summits_, std::greater{}, &Summit::energy);
    std::vector<Maximiser> maximisers;
    for (const Summit& summit : summits_) {
      const auto is_near = [&](const Maximiser& other) {
        return are_near(ground_, other.curve, summit.curve, same_route);
      };
      if (may_be_best(summit) && std::ranges::none_of(maximisers, is_near))
        maximisers.push_back({energy(ground_.energy.medium(), summit.curve), summit.curve});
    }
    std::ranges::stable_sort(maximisers, std::greater{}, &Maximiser::energy);
    return maximisers;
  }

 private:
  /// Keeps a summit if it is new, or the better of the two if it is not.
  void keep(Summit summit) {
    ++tried_;
    work_ += summit.work;
    is_complete_ = is_complete_ && summit.is_finished;
    best_ = std::max(best_, summit.energy);
    const double blur = std::fmax(same_route, std::sqrt(summit.doubt / summit.energy) / 2);
    const auto same = std::ranges::find_if(summits_, [&](const Summit& other) {
      return std::abs(other.energy - summit.energy) <= other.doubt + summit.doubt &&
             are_near(ground_, other.curve, summit.curve, blur);
    });
    if (same == summits_.end()) {
      summits_.push_back(std::move(summit));
    } else if (summit.energy > same->energy) {
      *same = std::move(summit);
    }
  }

  bool may_be_best(const Summit& summit) const {
    return summit.energy + 2 * summit.doubt >= best_ * (1 - 5e-10);
  }

  /// The most promising of the curves with one detour that are new.
  std::vector<Route> offspring(const Curve& leader) {
    std::vector<Route> routes;
    for (const Summit& other : summits_) {
      for (Curve& curve : with_detours(ground_, leader, other.curve, same_route)) {
        const auto is_near = [&](const auto& known) {
          work_ += std::ssize(curve);  // among many ties, comparing costs more than polishing
          return are_near(ground_, known.curve, curve, same_route);
        };
        if (std::ranges::none_of(routes, is_near) && std::ranges::none_of(summits_, is_near))
          routes.push_back({1 - EnergyMeter(ground_.energy.medium())(curve) / best_, same_route,
                            std::move(curve)});
      }
    }
    // Polishing mends the two joints. It seldom gains more, so only a few get that chance.
    constexpr std::ptrdiff_t long_shots = 6;
    std::ranges::stable_sort(routes, {}, &Route::deficit);
    const auto likely = std::ranges::upper_bound(routes, 1e-4, {}, &Route::deficit);
    routes.erase(likely + std::min(long_shots, routes.end() - likely), routes.end());
    return routes;
  }

  Ground ground_;
  std::vector<Summit> summits_;
  double best_ = 0;
  std::size_t tried_ = 0;
  Index work_ = 0;
  bool is_complete_ = true;
};

}  // namespace
}  // namespace dlpp::variational

namespace dlpp {

Polished polish(const Medium& medium, Point end, const PolishOptions& options) {
  using namespace variational;
  require_continuum_limit(medium);
  require_inside(medium.box, options.from);
  require_inside(medium.box, end);
  require(options.n >= 1, "n must be at least 1, not {}", options.n);
  const Segment frame{options.from, end};
  require(frame.is_monotone(), "no up/right curve leads from {} to {}", to_string(frame.from),
          to_string(end));
  if (frame.dx() == 0 || frame.dy() == 0)
    return {{{energy(medium, {frame.from, end}), {frame.from, end}}}, {}};

  // The grid's error differs from route to route by a few cells' worth of energy.
  const Index n = std::max<Index>(options.n, 100);
  const double tolerance = 8 / static_cast<double>(n);
  const Routes routes = find_routes(medium, frame, n, tolerance, most_routes);
  Search search(medium, frame, routes.rails);
  search.add(search.distinct(routes.found), rough);
  search.combine();
  Polished result{search.finish(), {}};
  if (!search.is_complete() || routes.found.size() >= most_routes) {
    result.warnings.push_back(
        {Warning::Kind::many_routes, end,
         fmt::format(
             "the way to {} has so many jumps or near ties that polishing stopped short; "
             "the value is still a lower bound, but may lack digits, and maximisers may be "
             "missing; try a larger --n, which tells more routes apart, or a coarser medium",
             to_string(end))});
  }
  return result;
}

}  // namespace dlpp
