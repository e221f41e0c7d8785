#include "variational/routes.hpp"

#include "variational/polygon.hpp"

namespace dlpp::variational {
namespace {

/// The energy falls with the square of the distance from a maximiser, so the live boxes reach about
/// the root of the gap to either side of it.
double clearance_for(double roots, const Bracket& bracket) {
  return std::clamp(roots * std::sqrt(bracket.gap()), 5e-4, 0.03);
}

}  // namespace

Routes::Routes(Refinement& refinement)
    : refinement_(&refinement),
      forward_(refinement.sweep_with_exits()),
      clearance_(clearance_for(0.5, refinement.bracket())) {
  if (!forward_) return;
  std::ranges::stable_sort(forward_->exits, std::greater{},
                           [](const Exit& exit) { return exit.peak.through; });
}

void Routes::widen() {
  clearance_ = std::min(2 * clearance_, clearance_for(4, refinement_->bracket()));
}

bool Routes::is_clear(Point place) {
  const Segment& frame = refinement_->frame();
  return std::ranges::none_of(traces_, [&](const Curve& trace) {
    return std::abs(point_at(trace, level_of(place)).x - place.x) <
           clearance_ * std::min(frame.dx(), frame.dy());
  });
}

std::optional<Route> Routes::next() {
  if (traces_.empty())
    return refinement_->route_along(traces_.emplace_back(refinement_->bracket().curve));
  if (!forward_) return std::nullopt;
  const BoxSweep& forward = *forward_;
  while (next_exit_ < forward.exits.size()) {
    const auto& [peak, cell, earlier_cell] = forward.exits[next_exit_++];
    const Point place{peak.point[0], peak.point[1]};
    if (!is_clear(place)) continue;
    if (forward.cell(cell).top == 0 && refinement_->medium().mean(place) == 0)
      continue;  // there all ways are alike
    auto legs = reversed(forward.trace(cell, peak.point));
    std::ranges::copy(refinement_->last_sweep().trace(earlier_cell, peak.point),
                      std::back_inserter(legs));
    return refinement_->route_along(traces_.emplace_back(refinement_->curve_along(legs)));
  }
  return std::nullopt;
}

}  // namespace dlpp::variational
