// Polishing is local, so every route through the live cells of the bracket is polished roughly. The
// leaders then try the detours of those routes, since choices in different places combine. Only the
// last few are finished.
//
// A leader is a curve that may be within a given share of the best one. For ties that share is 0.
// For rivals the same search runs again, on a bracket whose live cells hold all such curves. That
// bracket is coarser, so the first search alone decides the value and the ties.
#include "polish/search.hpp"

#include <algorithm>

#include <dlpp/variational/energy.hpp>

#include "ascent/ascent.hpp"
#include "base/nth.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "polish/detours.hpp"
#include "polish/gradient.hpp"
#include "polish/routes.hpp"

namespace dlpp::variational {
namespace {

constexpr const PolishTuning& tuned = polish_tuning;

/// Whether the mean varies between its jumps and kinks, as far as the live cells show.
bool has_slopes(const CellSweep& sweep) {
  for (std::size_t k = 0; k < sweep.size(); ++k) {
    const Cell cell = sweep.cell(k);
    if (!cell.is_rough && !cell.is_line && cell.top_excess > 0) return true;
  }
  return false;
}

/// Whether the bracket has had enough work to show the routes. A table of cells earns much more,
/// because its gap closes once the cells are resolved. The gap of a table of nodes never does.
bool shows_routes(const Refinement& refinement) {
  const bool is_good = refinement.bracket().gap() <= tuned.good_gap;
  double extra = tuned.table_passes * refinement.work_for_cells();
  if (has_slopes(refinement.last_sweep()))
    extra = is_good ? 0 : std::min(extra, tuned.bracket_work);
  const auto is_over = [&](Index work, double limit) {
    return static_cast<double>(work) > limit + extra;
  };
  if (!is_good) return is_over(refinement.bracket().work, tuned.bracket_work);
  return is_over(refinement.last_sweep().work(), tuned.cheap_sweep) ||
         is_over(refinement.bracket().work, 2 * tuned.bracket_work);
}

/// A table of nodes has a kink on every line, so a curve in it can use up any budget. The search
/// there has one strict limit for all its stages. Other media have none.
std::optional<Index> cap_on_work(const Refinement& refinement) {
  if (refinement.work_for_cells() < tuned.least_table || !has_slopes(refinement.last_sweep()))
    return std::nullopt;
  const double spent = tuned.bracket_weight * static_cast<double>(refinement.bracket().work);
  return std::max(tuned.work_among_kinks - static_cast<Index>(spent), tuned.stage_work);
}

/// Whether the search deserves its larger budget. A bracket for rivals is coarse in any medium.
bool is_promising(const Refinement& refinement) {
  return refinement.bracket().gap() <= tuned.good_gap + refinement.within() / 2;
}

class Search {
 public:
  explicit Search(Refinement& refinement)
      : refinement_(&refinement),
        space_(refinement.medium(), refinement.frame(), refinement.lines(), 0),
        within_(refinement.within()),
        cap_(cap_on_work(refinement)),
        budget_(cap_ ? *cap_ / 2
                     : tuned.stage_work * (is_promising(refinement) ? tuned.generosity : 1)) {}

  // Invariant: each of maxima_ is a curve with its own energy, and best_ is the largest of those.
  void try_routes() {
    Routes routes(*refinement_);
    while (is_complete_) {
      const Index before = refinement_->bracket().work;
      std::vector<Route> batch;
      while (batch.size() < batch_size) {
        auto route = routes.next();
        if (!route) break;
        batch.push_back(std::move(*route));
      }
      if (batch.empty()) break;
      work_ += refinement_->bracket().work - before;
      const std::size_t known = maxima_.size();
      add(batch, tuned.rough);
      if (maxima_.size() < known + batch.size() && work_ > tuned.free_work) routes.widen();
    }
    routes_ = maxima_.size();
    is_complete_ = is_complete_ && routes.has_all();
  }

  /// Lets each leader, old or new, try the detours of all routes; the best first. The invariant of
  /// try_routes() holds, and a leader is done once it has tried them.
  void combine() {
    for (std::vector<bool> done; is_complete_;) {
      done.resize(maxima_.size());
      std::size_t next = maxima_.size();
      for (std::size_t k = 0; k < maxima_.size(); ++k) {
        if (done[k] || !may_be_wanted(maxima_[k])) continue;
        if (next == maxima_.size() || maxima_[k].energy > maxima_[next].energy) next = k;
      }
      if (next == maxima_.size()) return;
      done[next] = true;
      add(with_one_detour(maxima_[next].curve), tuned.rough);
      is_complete_ = is_complete_ && work_ <= budget_;
    }
  }

  /// Whether all that was asked for was done within the budget.
  bool is_complete() const { return is_complete_; }

  /// Finishes the leaders, and returns those that are still wanted. The `known` ones are finished
  /// already, and come first.
  std::vector<Maximiser> finish(std::vector<Maximiser> known) {
    std::ranges::stable_sort(maxima_, std::greater{}, &LocalMaximum::energy);
    std::vector<Route> leaders;
    for (const LocalMaximum& maximum : std::exchange(maxima_, {})) {
      // While a curve lacks vertices, placing the present ones precisely would be wasted work.
      const double offset =
          std::sqrt(maximum.possible_gain / maximum.energy) / tuned.finishing_lead;
      const auto is_same = [&](const Maximiser& other) {
        return are_same(maximum, {other.curve, other.energy});
      };
      if (may_be_wanted(maximum) && std::ranges::none_of(known, is_same))
        leaders.push_back({maximum.curve, std::fmax(tuned.finishing_offset, offset)});
    }
    best_ = known.empty() ? 0 : known.front().energy;
    budget_ = is_complete_ ? tuned.generosity * tuned.stage_work : tuned.last_work;
    if (cap_) budget_ = std::max(*cap_ - work_, tuned.last_work);
    work_ = 0;
    add(leaders, tuned.fine, true);
    std::ranges::stable_sort(maxima_, std::greater{}, &LocalMaximum::energy);
    std::vector<Maximiser> maximisers = std::move(known);
    for (const LocalMaximum& maximum : maxima_) {
      const auto is_near = [&](const Maximiser& other) {
        return are_near(space_, other.curve, maximum.curve, tuned.same_route);
      };
      if (may_be_wanted(maximum) && std::ranges::none_of(maximisers, is_near))
        maximisers.push_back({EnergyMeter(refinement_->medium())(maximum.curve), maximum.curve});
    }
    std::ranges::stable_sort(maximisers, std::greater{}, &Maximiser::energy);
    return maximisers;
  }

 private:
  /// Routes are polished so many at a time, whatever the threads, so that the budget ends the
  /// search at the same place everywhere.
  static constexpr std::size_t batch_size = 2;

  void add(const std::vector<Route>& routes, Accuracy accuracy, bool is_finishing = false) {
    for (std::size_t first = 0; first < routes.size(); first += batch_size) {
      if (work_ > budget_) {
        is_complete_ = false;
        return;
      }
      std::vector<LocalMaximum> found(std::min(batch_size, routes.size() - first));
      const Index budget = cap_ ? (budget_ - work_) / std::ssize(found) : budget_;
      in_parallel(0, std::ssize(found), [&](Index k) {
        nth(found, k) = polished(routes[first + static_cast<std::size_t>(k)], accuracy, budget,
                                 is_finishing && first == 0);
      });
      for (LocalMaximum& maximum : found) keep(std::move(maximum));
    }
  }

  /// A curve that ties with the upper bound is done, unless it is to have every digit, and that is
  /// cheap.
  LocalMaximum polished(const Route& route, Accuracy accuracy, Index budget, bool is_final) const {
    EnergyMeter meter(refinement_->medium());
    if (is_final) meter(route.curve);
    if (refinement_->bracket().certain && (!is_final || meter.work() > tuned.costly_energy))
      accuracy.enough = refinement_->bracket().upper * (1 - tuned.tie);
    accuracy.within = within_;
    return ascend(space_.with_budget(budget), route.curve, route.offset, accuracy);
  }

  /// Keeps a local maximum if it is new, or the better of the two if it is not.
  void keep(LocalMaximum maximum) {
    work_ += maximum.work;
    is_complete_ = is_complete_ && maximum.is_finished;
    best_ = std::max(best_, maximum.energy);
    const auto same = std::ranges::find_if(
        maxima_, [&](const LocalMaximum& other) { return are_same(maximum, other); });
    if (same == maxima_.end()) {
      maxima_.push_back(std::move(maximum));
    } else if (maximum.energy > same->energy) {
      *same = std::move(maximum);
    }
  }

  bool are_same(const LocalMaximum& maximum, const LocalMaximum& other) const {
    const double blur =
        std::fmax(tuned.same_route, std::sqrt(maximum.possible_gain / maximum.energy) / 2);
    return std::abs(other.energy - maximum.energy) <=
               other.possible_gain + maximum.possible_gain + tuned.tie * best_ &&
           are_near(space_, other.curve, maximum.curve, blur);
  }

  bool may_be_wanted(const LocalMaximum& maximum) const {
    return maximum.energy + 2 * maximum.possible_gain >= best_ * (1 - tuned.tie - within_);
  }

  /// The most promising of the curves that are new.
  std::vector<Route> with_one_detour(const Curve& leader) {
    std::vector<LocalMaximum> trials;
    EnergyMeter energy(refinement_->medium());
    for (std::size_t k = 0; k < routes_ && work_ + energy.work() <= budget_; ++k) {
      for (const Curve& curve : with_detours(space_, leader, maxima_[k].curve, tuned.same_route)) {
        const auto is_near = [&](const LocalMaximum& known) {
          work_ += 5 * std::ssize(curve);  // among many ties, comparing costs more than polishing
          return are_near(space_, known.curve, curve, tuned.same_route);
        };
        if (std::ranges::none_of(trials, is_near) && std::ranges::none_of(maxima_, is_near))
          trials.push_back({curve, energy(curve)});
      }
    }
    work_ += energy.work();
    std::ranges::stable_sort(trials, std::greater{}, &LocalMaximum::energy);
    std::vector<Route> routes;
    for (int long_shots = leaders_++ < tuned.long_shots ? tuned.long_shots : 0;
         const LocalMaximum& trial : trials) {
      if (trial.energy < best_ * (1 - tuned.loss_at_joints - within_) && long_shots-- == 0) break;
      routes.push_back({trial.curve, tuned.same_route});
    }
    return routes;
  }

  Refinement* refinement_;
  SearchSpace space_;
  double within_;
  std::vector<LocalMaximum> maxima_;
  std::size_t routes_ = 0;  // how many of them came from the bracket
  int leaders_ = 0;         // how many have tried detours
  double best_ = 0;
  Index work_ = 0;
  std::optional<Index> cap_;
  Index budget_;  // of the present stage
  bool is_complete_ = true;
};

/// Adds the curves that the bracket is made for. Returns whether the search was complete.
bool add_maximisers(Refinement& refinement, std::vector<Maximiser>& maximisers) {
  const double gap = tuned.tie / 5 + refinement.gap_for_rivals();
  refinement.run(gap, HUGE_VAL, [&] { return shows_routes(refinement); });
  Search search(refinement);
  search.try_routes();
  search.combine();
  maximisers = search.finish(std::move(maximisers));
  return search.is_complete();
}

/// search(), without the gradients.
Polished curves_for(Refinement& refinement, double within) {
  const Bracket& bracket = refinement.bracket();
  const auto [from, end] = refinement.frame();
  if (from.x == end.x || from.y == end.y)
    return {{{energy(refinement.medium(), {from, end}), {from, end}}}, {}};
  Polished found;
  bool is_complete = add_maximisers(refinement, found.maximisers);
  if (bracket.lower > found.value() * (1 + tuned.tie))
    found.maximisers = {{bracket.lower, bracket.curve}};
  if (within > 0) {
    Refinement wider(refinement.medium(), from, end, BracketOptions{}.memory, within);
    wider.offer(found.maximisers.front().curve);
    is_complete = add_maximisers(wider, found.maximisers) && is_complete;
  }
  refinement.offer(found.maximisers.front().curve);
  if (refinement.is_refuted()) found.warnings = refinement.reach({});  // which says why
  if (is_complete || refinement.is_refuted()) return found;
  found.warnings.push_back(
      {Warning::Kind::many_routes, end,
       fmt::format(
           "the way to {} has so many jumps, kinks or near ties that polishing stopped short, so "
           "the value may lack digits, and maximisers may be missing; U is in {}, and "
           "solve --gap narrows that{}",
           to_string(end), bracket.text(),
           within > 0 ? "; a smaller --within leaves fewer routes to try" : "")});
  return found;
}

}  // namespace

Polished search(Refinement& refinement, double within) {
  require(within >= 0 && within <= 1,
          "within must be a share of U from 0 to 1, such as 0.05 for 5%, not {}", within);
  Polished found = curves_for(refinement, within);
  for (Maximiser& maximiser : found.maximisers)
    maximiser.gradient = gradient_at_end(refinement.medium(), maximiser.curve);
  return found;
}

}  // namespace dlpp::variational

dlpp::Polished dlpp::polish(const Medium& medium, Point end, const PolishOptions& options) {
  require(options.n >= 1, "n must be at least 1, not {}", options.n);
  variational::Refinement refinement(medium, options.from, end);
  Polished found = variational::search(refinement, options.within);
  logged(found.warnings);
  return found;
}
