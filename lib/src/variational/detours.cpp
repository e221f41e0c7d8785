#include "variational/detours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace dlpp::variational {
namespace {

/// The levels at which either curve has a vertex, or at which they cross. Between two of them, the
/// distance of the curves is linear.
std::vector<double> levels_of(const Curve& first, const Curve& second) {
  Curve vertices;
  std::ranges::merge(first, second, std::back_inserter(vertices), {}, level_of, level_of);
  std::vector<double> levels;
  double last = 0;
  for (const Point vertex : vertices) {
    const double level = level_of(vertex);
    const double offset = point_at(first, level).x - point_at(second, level).x;
    if (offset * last < 0)
      levels.push_back(std::lerp(levels.back(), level, last / (last - offset)));
    levels.push_back(level);
    last = offset;
  }
  return levels;
}

/// `curve`, but `other` between two levels.
Curve spliced(const Curve& curve, const Curve& other, double from, double to) {
  Curve result;
  const auto add = [&](const Curve& part, double after, double until) {
    for (const Point vertex : part) {
      if (level_of(vertex) <= after || level_of(vertex) > until) continue;
      const Point last = result.empty() ? vertex : result.back();
      result.push_back({std::max(last.x, vertex.x), std::max(last.y, vertex.y)});
    }
  };
  add(curve, -HUGE_VAL, from);
  add({point_at(curve, from)}, -HUGE_VAL, HUGE_VAL);
  add(other, from, to);
  add({point_at(curve, to)}, -HUGE_VAL, HUGE_VAL);
  add(curve, to, HUGE_VAL);
  result.back() = curve.back();
  return result;
}

bool earns(const Domain& domain, Point point) {
  const Medium& medium = domain.energy.medium();
  return medium.mean(point) + medium.source_along(point, point, point) > 0;
}

/// The same curve, with a vertex wherever it enters or leaves a gap in which the mean is 0.
Curve with_gaps_marked(const Domain& domain, const Curve& curve) {
  Cutter cutter(domain.energy.medium().mean, domain.energy.medium().box);
  Curve result{curve.front()};
  for (std::size_t k = 1; k < curve.size(); ++k) {
    const Segment segment{curve[k - 1], curve[k]};
    if (segment.from == segment.to) continue;
    const Pieces pieces = cutter.pieces(segment);
    for (std::size_t p = 1; p < pieces.size(); ++p) {
      if ((pieces[p - 1].value > 0) != (pieces[p].value > 0))
        result.push_back(segment.at(pieces[p].from));
    }
    result.push_back(segment.to);
  }
  return result;
}

/// The levels where the curves come closest, if they are twice as far apart before and after.
std::vector<double> meetings(const Domain& domain, const Curve& first, const Curve& second,
                             double least) {
  std::vector<double> found;
  double peak = 0;
  double valley = 0;
  double closest = 0;
  for (const double level : levels_of(first, second)) {
    const double distance = domain.distance(point_at(first, level), point_at(second, level));
    const double apart = std::max(2 * valley, least);
    const bool parts = peak > apart && distance > apart;
    if (parts) found.push_back(closest);
    if (parts || distance > peak) peak = valley = distance;
    if (distance <= valley) {
      valley = distance;
      closest = level;
    }
  }
  return found;
}

/// The levels where both curves enter a gap in which the mean is 0, if they earn apart before and
/// after. Changing over costs nothing there, however far apart they stay.
std::vector<double> pauses(const Domain& domain, const Curve& first, const Curve& second,
                           double least) {
  const auto levels = levels_of(first, second);
  std::vector<double> found;
  bool parted = false;  // since the last gap
  for (std::size_t k = 1; k < levels.size(); ++k) {
    if (levels[k] - levels[k - 1] <= 1e-9 * (levels.back() - levels.front())) continue;
    const double middle = std::midpoint(levels[k - 1], levels[k]);
    const Point a = point_at(first, middle);
    const Point b = point_at(second, middle);
    if (!earns(domain, a) && !earns(domain, b)) {
      if (std::exchange(parted, false)) found.push_back(levels[k - 1]);
    } else if (domain.distance(a, b) > least) {
      parted = true;
    }
  }
  if (!parted && !found.empty()) found.pop_back();
  return found;
}

}  // namespace

bool are_near(const Domain& domain, const Curve& first, const Curve& second, double distance) {
  const auto part_between = [&](double from, double to) {
    return std::ranges::any_of(std::array{0.1, 0.4, 0.6, 0.9}, [&](double share) {
      const Point a = point_at(first, std::lerp(from, to, share));
      const Point b = point_at(second, std::lerp(from, to, share));
      return domain.distance(a, b) > distance && (earns(domain, a) || earns(domain, b));
    });
  };
  const double start = level_of(first.front());
  const double end = level_of(first.back());
  if (part_between(start, end)) return false;
  const auto levels = levels_of(first, second);
  // A curve that only touches a heavy region, at a corner, earns nothing there.
  return std::ranges::adjacent_find(levels, [&](double from, double to) {
           return to - from > 1e-9 * (end - start) && part_between(from, to);
         }) == levels.end();
}

std::vector<Curve> with_detours(const Domain& domain, const Curve& curve, const Curve& other,
                                double least) {
  const Curve first = with_gaps_marked(domain, curve);
  const Curve second = with_gaps_marked(domain, other);
  std::vector<Curve> curves;
  for (const auto find_ends : {meetings, pauses}) {
    std::vector<double> ends = find_ends(domain, first, second, least);
    if (ends.empty()) continue;
    ends.push_back(level_of(curve.back()));
    for (double from = level_of(curve.front()); const double to : ends)
      curves.push_back(spliced(first, second, std::exchange(from, to), to));
  }
  return curves;
}

}  // namespace dlpp::variational
