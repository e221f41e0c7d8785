// Polishing is local, so every route through the live boxes of the bracket is polished roughly. The
// leaders then try the detours of the others, since choices in different places combine. Only the
// last few are finished.
#include "variational/search.hpp"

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

/// Energies that are this close, relatively, tie.
constexpr double tie = 5e-10;

/// The work for the bracket, and the most while its gap is above `good_gap`.
constexpr double usual_work = 5e6;
constexpr double longest_work = 5e7;
constexpr double good_gap = 1e-3;

/// The most work for listing the routes, for one rough ascent, for all of them, and for finishing.
constexpr Index listing_work = 10'000'000;
constexpr Index rough_work = 30'000'000;
constexpr Index search_work = 60'000'000;
constexpr Index finishing_work = 400'000'000;
constexpr Index many_jumps = 5000;

class Search {
 public:
  Search(const Medium& medium, const Refinement& refinement)
      : ground_(medium, refinement.frame(), refinement.rails(), 0),
        upper_(refinement.bracket().upper) {}

  /// Polishes the routes, a batch at a time so that the budget ends it at the same place
  /// everywhere.
  void add(const std::vector<Route>& routes, Accuracy accuracy = rough, Index each = rough_work,
           Index all = search_work) {
    constexpr std::size_t batch = 2;
    for (std::size_t first = 0; first < routes.size(); first += batch) {
      if (work_ > all) {
        is_complete_ = false;
        return;
      }
      std::vector<Summit> found(std::min(batch, routes.size() - first));
      tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t k) {
        found[k] = polished(routes[first + k], accuracy, each);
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
      add(offspring(summits_[next].curve));
      is_complete_ = is_complete_ && work_ <= search_work;
    }
  }

  /// Whether all that was asked for was done within the budget.
  bool is_complete() const { return is_complete_; }

  /// Finishes the leaders, and returns those that still tie.
  std::vector<Maximiser> finish() {
    std::ranges::stable_sort(summits_, std::greater{}, &Summit::energy);
    std::vector<Route> leaders;
    for (const Summit& summit : std::exchange(summits_, {})) {
      if (may_be_best(summit)) leaders.push_back({summit.curve, 1e-4});
    }
    best_ = 0;
    work_ = 0;
    const bool is_generous = is_complete_;
    add(leaders, fine, is_generous ? finishing_work : rough_work,
        is_generous ? 2 * finishing_work : rough_work);
    std::ranges::stable_sort(summits_, std::greater{}, &Summit::energy);
    std::vector<Maximiser> maximisers;
    for (const Summit& summit : summits_) {
      const auto is_near = [&](const Maximiser& other) {
        return are_near(ground_, other.curve, summit.curve, same_route);
      };
      if (may_be_best(summit) && std::ranges::none_of(maximisers, is_near))
        maximisers.push_back({EnergyMeter(ground_.energy.medium())(summit.curve), summit.curve});
    }
    std::ranges::stable_sort(maximisers, std::greater{}, &Maximiser::energy);
    return maximisers;
  }

 private:
  /// A curve across many jumps that has reached the upper bound, as in a table, is left as it is.
  Summit polished(const Route& route, Accuracy accuracy, Index work) const {
    EnergyMeter meter(ground_.energy.medium());
    const double energy = meter(route.curve);
    if (meter.work() > many_jumps && energy >= upper_ * (1 - tie))
      return {route.curve, energy, 0, meter.work()};
    return ascend(ground_.with_budget(work), route.curve, route.doubt, accuracy);
  }

  /// Keeps a summit if it is new, or the better of the two if it is not.
  void keep(Summit summit) {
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
    return summit.energy + 2 * summit.doubt >= best_ * (1 - tie);
  }

  /// The most promising of the curves with one detour that are new.
  std::vector<Route> offspring(const Curve& leader) {
    std::vector<Summit> trials;
    EnergyMeter energy(ground_.energy.medium());
    for (const Summit& other : summits_) {
      for (Curve& curve : with_detours(ground_, leader, other.curve, same_route)) {
        const auto is_near = [&](const Summit& known) {
          work_ += 10 * std::ssize(curve);  // among many ties, comparing costs more than polishing
          return are_near(ground_, known.curve, curve, same_route);
        };
        if (work_ + energy.work() <= search_work && std::ranges::none_of(trials, is_near) &&
            std::ranges::none_of(summits_, is_near))
          trials.push_back({curve, energy(curve)});
      }
    }
    work_ += energy.work();
    // Polishing mends the two joints. It seldom gains more, so only a few get that chance.
    std::ranges::stable_sort(trials, std::greater{}, &Summit::energy);
    std::vector<Route> routes;
    for (int long_shots = 6; const Summit& trial : trials) {
      if (trial.energy < best_ * (1 - 1e-4) && long_shots-- == 0) break;
      routes.push_back({trial.curve, same_route});
    }
    return routes;
  }

  Ground ground_;
  double upper_;
  std::vector<Summit> summits_;
  double best_ = 0;
  Index work_ = 0;
  bool is_complete_ = true;
};

}  // namespace

Polished search(const Medium& medium, Refinement& refinement) {
  const Bracket& bracket = refinement.bracket();
  const auto [from, end] = refinement.frame();
  if (from.x == end.x || from.y == end.y) return {{{energy(medium, {from, end}), {from, end}}}, {}};
  refinement.run(tie / 5, HUGE_VAL, [&] {
    const bool pays = refinement.has_only_straight_jumps() || bracket.gap() > good_gap;
    return static_cast<double>(bracket.work) >
           (pays ? longest_work + 4 * refinement.work_for_cells() : usual_work);
  });
  bool is_complete = true;
  const std::vector<Route> routes = refinement.routes(listing_work, is_complete);
  Search search(medium, refinement);
  search.add(routes);
  search.combine();
  Polished found{search.finish(), {}};
  if (bracket.lower > found.value() * (1 + tie))
    found.maximisers = {{bracket.lower, bracket.curve}};
  refinement.offer(found.maximisers.front().curve);
  if (is_complete && search.is_complete()) return found;
  found.warnings = logged(
      {{Warning::Kind::many_routes, end,
        fmt::format("the way to {} has so many jumps or near ties that polishing stopped short, so "
                    "the value may lack digits, and maximisers may be missing; U is in {}, and "
                    "solve --gap narrows that",
                    to_string(end), bracket.text())}});
  return found;
}

}  // namespace dlpp::variational

dlpp::Polished dlpp::polish(const Medium& medium, Point end, const PolishOptions& options) {
  require(options.n >= 1, "n must be at least 1, not {}", options.n);
  variational::Refinement refinement(medium, options.from, end);
  return variational::search(medium, refinement);
}
