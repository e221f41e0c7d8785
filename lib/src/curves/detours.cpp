#include "curves/detours.hpp"

#include <algorithm>

namespace dlpp::curves {
namespace {

double progress(Point point) { return point.x + point.y; }

/// The point of a curve on the anti-diagonal x + y = level.
Point point_at(const Curve& curve, double level) {
  const auto next =
      std::ranges::upper_bound(curve.begin() + 1, curve.end() - 1, level, {}, progress);
  const double length = progress(*next) - progress(next[-1]);
  return Segment{next[-1], *next}.at(length > 0 ? std::max(0.0, level - progress(next[-1])) / length
                                                : 0);
}

/// The levels at which either curve has a vertex, or at which they cross. Between two of them, the
/// distance of the curves is linear.
std::vector<double> levels_of(const Curve& first, const Curve& second) {
  Curve vertices;
  std::ranges::merge(first, second, std::back_inserter(vertices), {}, progress, progress);
  std::vector<double> levels;
  double last = 0;
  for (const Point vertex : vertices) {
    const double level = progress(vertex);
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
      if (progress(vertex) <= after || progress(vertex) > until) continue;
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

}  // namespace

bool are_near(const Ground& ground, const Curve& first, const Curve& second, double distance) {
  const Medium& medium = ground.energy.medium();
  const auto earns = [&](Point point) {
    return medium.mean(point) + medium.source_along(point, point, point) > 0;
  };
  const auto part_between = [&](double from, double to) {
    return std::ranges::any_of(std::array{0.1, 0.4, 0.6, 0.9}, [&](double share) {
      const Point a = point_at(first, std::lerp(from, to, share));
      const Point b = point_at(second, std::lerp(from, to, share));
      return ground.distance(a, b) > distance && (earns(a) || earns(b));
    });
  };
  const double start = progress(first.front());
  const double end = progress(first.back());
  if (part_between(start, end)) return false;
  const auto levels = levels_of(first, second);
  // A curve that only touches a heavy region, at a corner, earns nothing there.
  return std::ranges::adjacent_find(levels, [&](double from, double to) {
           return to - from > 1e-9 * (end - start) && part_between(from, to);
         }) == levels.end();
}

// A stretch ends where the curves come closest, if they are twice as far apart before and after.
std::vector<Curve> with_detours(const Ground& ground, const Curve& curve, const Curve& other,
                                double least) {
  const auto levels = levels_of(curve, other);
  std::vector<double> ends{levels.front()};
  double peak = 0;
  double valley = 0;
  double closest = 0;
  for (const double level : levels) {
    const double distance = ground.distance(point_at(curve, level), point_at(other, level));
    const double apart = std::max(2 * valley, least);
    const bool parts = peak > apart && distance > apart;
    if (parts) ends.push_back(closest);
    if (parts || distance > peak) peak = valley = distance;
    if (distance <= valley) {
      valley = distance;
      closest = level;
    }
  }
  ends.push_back(levels.back());
  std::vector<Curve> curves;
  for (std::size_t k = 1; k < ends.size() && ends.size() > 2; ++k)
    curves.push_back(spliced(curve, other, ends[k - 1], ends[k]));
  return curves;
}

}  // namespace dlpp::curves
