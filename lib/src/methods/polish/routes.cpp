#include "polish/routes.hpp"

#include "ascent/polish_tuning.hpp"
#include "bracket/polygon.hpp"

namespace dlpp::variational {
namespace {

double clearance_for(double roots, const Bracket& bracket) {
  return std::clamp(roots * std::sqrt(bracket.gap()), polish_tuning.least_clearance,
                    polish_tuning.most_clearance);
}

}  // namespace

Routes::Routes(Refinement& refinement)
    : refinement_(&refinement),
      has_all_(refinement.last_sweep().bytes() <= polish_tuning.most_bytes_for_routes),
      forward_(has_all_ ? refinement.sweep_with_exits() : std::nullopt),
      clearance_(clearance_for(polish_tuning.first_clearance, refinement.bracket())) {
  if (!forward_) return;
  std::ranges::stable_sort(forward_->exits, std::greater{},
                           [](const Exit& exit) { return exit.peak.through; });
  for (const auto& [peak, cell, earlier_cell] : forward_->exits)
    waypoints_.push_back({{peak.point[0], peak.point[1]}, cell, earlier_cell, true});
  // Between exact ties, a maximiser may enter a cell with one other and leave it with a second.
  if (refinement.bracket().gap() > polish_tuning.exact_gap) return;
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
  if (!forward_) return std::nullopt;
  const CellSweep& forward = *forward_;
  const Medium& medium = refinement_->medium();
  while (next_waypoint_ < waypoints_.size()) {
    const auto [point, cell, earlier_cell, is_exit] = waypoints_[next_waypoint_++];
    // Where the mean is 0, all ways are alike.
    if (!is_clear(point) || (forward.cell(cell).top == 0 && medium.mean(point) == 0)) continue;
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
