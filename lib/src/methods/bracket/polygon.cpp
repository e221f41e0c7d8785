#include "bracket/polygon.hpp"

#include <ranges>

namespace dlpp::variational {

std::vector<Leg> reversed(std::vector<Leg> legs) {
  std::ranges::reverse(legs);
  for (Leg& leg : legs) std::swap(leg.from, leg.to);
  return legs;
}

Curve polygon_along(const Medium& medium, std::vector<Leg> legs, Positions& lines) {
  Pair limit = legs.back().to;
  for (auto& [from, to, cell] : legs | std::views::reverse) {
    for (const Axis axis : {0U, 1U}) {
      to[axis] = std::min({to[axis], limit[axis], double_before(cell.high[axis])});
      limit[axis] = from[axis] = std::min(from[axis], to[axis]);
    }
  }
  Curve curve{{limit[0], limit[1]}};
  const auto add = [&](Pair pair) {
    const Point point{pair[0], pair[1]};
    // t/abs(t) has no value on its jump.
    const auto is_nan = [&](const BulkField& part) { return std::isnan((*part.field)(point)); };
    if (point != curve.back() && std::ranges::none_of(bulk_fields(medium), is_nan))
      curve.push_back(point);
  };
  for (const auto& [from, to, cell] : legs) {
    for (const Axis axis : {0U, 1U}) {
      if (to[axis] - from[axis] > 1e-12 * to[axis] || from[1 - axis] == to[1 - axis]) continue;
      add(from);  // a rounding away from the last vertex, which matters only along an edge
      if (double_after(cell.low[axis]) == cell.high[axis]) insert(lines[axis], to[axis]);
    }
    add(to);
  }
  if (curve.size() == 1) curve.push_back(curve.front());
  return curve;
}

// Invariant: `kept` ends at curve[first], and each of its chords meets both conditions.
Curve thinned(EnergyMeter& energy, const Curve& curve, double distance, double loss) {
  const Segment frame{curve.front(), curve.back()};
  std::vector<double> earned{0};
  for (std::size_t k = 1; k < curve.size(); ++k)
    earned.push_back(earned.back() + energy(curve[k - 1], curve[k]));

  Curve kept{curve.front()};
  std::size_t first = 0;
  for (std::vector open{curve.size() - 1}; !open.empty();) {
    const std::size_t last = open.back();
    const auto step = [&](std::size_t k) {
      return Point{(curve[k].x - curve[first].x) / frame.dx(),
                   (curve[k].y - curve[first].y) / frame.dy()};
    };
    const Point chord = step(last);
    std::size_t furthest = (first + last) / 2;
    double offset = 0;
    for (std::size_t k = first + 1; k < last; ++k) {
      const double own = std::abs(step(k).x * chord.y - step(k).y * chord.x) / (chord.x + chord.y);
      if (own > offset) std::tie(offset, furthest) = std::pair(own, k);
    }
    if (last > first + 1 &&
        (offset > distance ||
         energy(curve[first], curve[last]) < (earned[last] - earned[first]) * (1 - loss))) {
      open.push_back(furthest);
      continue;
    }
    kept.push_back(curve[last]);
    first = last;
    open.pop_back();
  }
  return kept;
}

}  // namespace dlpp::variational
