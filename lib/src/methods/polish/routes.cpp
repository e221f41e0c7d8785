#include "polish/routes.hpp"

#include <map>
#include <utility>

#include "ascent/polish_tuning.hpp"
#include "bracket/polygon.hpp"

namespace dlpp::variational {
namespace {

double clearance_for(double roots, const Bracket& bracket) {
  return std::clamp(roots * std::sqrt(bracket.gap()), polish_tuning.least_clearance,
                    polish_tuning.most_clearance);
}

/// The exits, without those that lie on the slope of U + W below a better one. The best curve
/// through such a point has a kink there, and polishing it would only lead up that slope.
std::vector<Exit> on_hilltops(std::vector<Exit> exits, const Refinement& refinement) {
  const Segment& frame = refinement.frame();
  const auto square_of = [&](const Exit& exit) {
    const auto along = [&](Axis axis) {
      const double share =
          (exit.peak.point[axis] - coordinate(frame.from, axis)) / extent(frame, axis);
      return static_cast<Index>(share / polish_tuning.hilltop);
    };
    return std::pair(along(0), along(1));
  };
  std::map<std::pair<Index, Index>, double> highest;
  for (const Exit& exit : exits) {
    double& top = highest[square_of(exit)];
    top = std::max(top, exit.peak.through);
  }
  const Bracket& bracket = refinement.bracket();
  std::erase_if(exits, [&](const Exit& exit) {
    // A bound on U + W is the sum of two bounds, and each may be too high by about the gap.
    const double better = exit.peak.through + 2 * (bracket.upper - bracket.lower);
    const auto [i, j] = square_of(exit);
    return exit.peak.through < bracket.lower &&
           std::ranges::any_of(std::array{-1, 0, 1}, [&, i = i, j = j](int aside) {
             return highest[{i + aside, j - aside}] > better;
           });
  });
  return exits;
}

}  // namespace

Routes::Routes(Refinement& refinement)
    : refinement_(&refinement),
      has_all_(refinement.last_sweep().bytes() <= polish_tuning.most_bytes_for_routes),
      forward_(has_all_ ? refinement.sweep_with_exits() : std::nullopt),
      clearance_(clearance_for(polish_tuning.first_clearance, refinement.bracket())) {
  if (!forward_) return;
  if (refinement.within() > 0)
    forward_->exits = on_hilltops(std::move(forward_->exits), refinement);
  std::ranges::stable_sort(forward_->exits, std::greater{},
                           [](const Exit& exit) { return exit.peak.through; });
  for (const auto& [peak, cell, earlier_cell] : forward_->exits)
    waypoints_.push_back({{peak.point[0], peak.point[1]}, cell, earlier_cell, true});
  // Between exact ties, a maximiser may enter a cell with one other and leave it with a second.
  if (refinement.bracket().gap() > polish_tuning.exact_gap || refinement.within() > 0) return;
  for (const auto& [peak, cell, earlier_cell] : forward_->exits) {
    for (const auto [x, y] : forward_->entries(cell)) {
      const Segment way{{x, y}, {peak.point[0], peak.point[1]}};
      if (way.is_monotone()) waypoints_.push_back({way.at(0.5), cell, earlier_cell});
    }
  }
}

void Routes::widen() {
  clearance_ =
      std::min(2 * clearance_, clearance_for(polish_tuning.last_clearance, refinement_->bracket()));
}

bool Routes::is_clear(Point place) {
  const Segment& frame = refinement_->frame();
  return std::ranges::none_of(traces_, [&](const Curve& trace) {
    return std::abs(point_at(trace, sum_of(place)).x - place.x) <
           clearance_ * std::min(frame.dx(), frame.dy());
  });
}

std::optional<Route> Routes::next() {
  if (traces_.empty())
    return refinement_->route_along(traces_.emplace_back(refinement_->bracket().curve));
  if (traces_.size() == 1 && refinement_->within() > 0 && !std::exchange(has_tried_chord_, true))
    return Route{{refinement_->frame().from, refinement_->frame().to}, polish_tuning.same_route};
  if (!forward_) return std::nullopt;
  const CellSweep& forward = *forward_;
  const Medium& medium = refinement_->medium();
  while (next_waypoint_ < waypoints_.size()) {
    const auto [point, cell, earlier_cell, is_exit] = waypoints_[next_waypoint_++];
    // Where μ and σ are 0, all ways are alike.
    const Cell around = forward.cell(cell);
    if (!is_clear(point) || (around.top + around.basis.top == 0 && !has_weight(medium, point)))
      continue;
    auto legs = reversed(forward.trace(cell, {point.x, point.y}));
    std::ranges::copy(refinement_->last_sweep().trace(earlier_cell, {point.x, point.y}),
                      std::back_inserter(legs));
    const Curve curve = refinement_->curve_along(legs);
    if (is_exit || EnergyMeter(medium)(curve) >
                       (1 - polish_tuning.loss_of_exact_route) * refinement_->bracket().lower)
      return refinement_->route_along(traces_.emplace_back(curve));
  }
  return std::nullopt;
}

}  // namespace dlpp::variational
