#include "polish/detours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace dlpp::variational {
namespace {

/// The sums x + y at which either curve has a vertex, or at which they cross. Between two of them,
/// the distance of the curves is linear.
std::vector<double> sums_of(const Curve& first, const Curve& second) {
  Curve vertices;
  std::ranges::merge(first, second, std::back_inserter(vertices), {}, sum_of, sum_of);
  std::vector<double> sums;
  double last = 0;
  for (const Point vertex : vertices) {
    const double sum = sum_of(vertex);
    const double offset = point_at(first, sum).x - point_at(second, sum).x;
    if (offset * last < 0) sums.push_back(std::lerp(sums.back(), sum, last / (last - offset)));
    sums.push_back(sum);
    last = offset;
  }
  return sums;
}

/// `curve`, but `other` between two sums.
Curve spliced(const Curve& curve, const Curve& other, double from, double to) {
  Curve result;
  const auto add = [&](const Curve& part, double after, double until) {
    for (const Point vertex : part) {
      if (sum_of(vertex) <= after || sum_of(vertex) > until) continue;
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

bool earns(const SearchSpace& space, Point point) {
  const Medium& medium = space.energy.medium();
  return has_weight(medium, point) || medium.source_along(point, point, point) > 0;
}

/// The same curve, with a vertex wherever it enters or leaves a region in which μ or σ is 0.
Curve with_empty_parts_marked(const SearchSpace& space, Curve curve) {
  for (const BulkField part : bulk_fields(space.energy.medium())) {
    JumpFinder finder(*part.field, space.energy.medium().box);
    Curve result{curve.front()};
    for (std::size_t k = 1; k < curve.size(); ++k) {
      const Segment segment{curve[k - 1], curve[k]};
      if (segment.from == segment.to) continue;
      const Pieces pieces = finder.pieces(segment);
      for (std::size_t p = 1; p < pieces.size(); ++p) {
        if ((pieces[p - 1].value > 0) != (pieces[p].value > 0))
          result.push_back(segment.at(pieces[p].from));
      }
      result.push_back(segment.to);
    }
    curve = std::move(result);
  }
  return curve;
}

/// The sums where the curves come closest, if they are twice as far apart before and after.
std::vector<double> meetings(const SearchSpace& space, const Curve& first, const Curve& second,
                             double least) {
  std::vector<double> found;
  double peak = 0;
  double valley = 0;
  double closest = 0;
  for (const double sum : sums_of(first, second)) {
    const double distance = space.distance(point_at(first, sum), point_at(second, sum));
    const double apart = std::max(2 * valley, least);
    const bool parts = peak > apart && distance > apart;
    if (parts) found.push_back(closest);
    if (parts || distance > peak) peak = valley = distance;
    if (distance <= valley) {
      valley = distance;
      closest = sum;
    }
  }
  return found;
}

/// The sums where both curves enter a region in which the mean is 0, if they earn apart before and
/// after. Changing over costs nothing there, however far apart they stay.
std::vector<double> pauses(const SearchSpace& space, const Curve& first, const Curve& second,
                           double least) {
  const auto sums = sums_of(first, second);
  std::vector<double> found;
  bool parted = false;  // since the last such region
  for (std::size_t k = 1; k < sums.size(); ++k) {
    if (sums[k] - sums[k - 1] <= 1e-9 * (sums.back() - sums.front())) continue;
    const double middle = std::midpoint(sums[k - 1], sums[k]);
    const Point a = point_at(first, middle);
    const Point b = point_at(second, middle);
    if (!earns(space, a) && !earns(space, b)) {
      if (std::exchange(parted, false)) found.push_back(sums[k - 1]);
    } else if (space.distance(a, b) > least) {
      parted = true;
    }
  }
  if (!parted && !found.empty()) found.pop_back();
  return found;
}

}  // namespace

bool are_near(const SearchSpace& space, const Curve& first, const Curve& second, double distance) {
  const auto part_between = [&](double from, double to) {
    return std::ranges::any_of(std::array{0.1, 0.4, 0.6, 0.9}, [&](double share) {
      const Point a = point_at(first, std::lerp(from, to, share));
      const Point b = point_at(second, std::lerp(from, to, share));
      return space.distance(a, b) > distance && (earns(space, a) || earns(space, b));
    });
  };
  const double start = sum_of(first.front());
  const double end = sum_of(first.back());
  if (part_between(start, end)) return false;
  const auto sums = sums_of(first, second);
  // A curve that only touches a heavy region, at a corner, earns nothing there.
  return std::ranges::adjacent_find(sums, [&](double from, double to) {
           return to - from > 1e-9 * (end - start) && part_between(from, to);
         }) == sums.end();
}

std::vector<Curve> with_detours(const SearchSpace& space, const Curve& curve, const Curve& other,
                                double least) {
  const Curve first = with_empty_parts_marked(space, curve);
  const Curve second = with_empty_parts_marked(space, other);
  std::vector<Curve> curves;
  for (const auto find_ends : {meetings, pauses}) {
    std::vector<double> ends = find_ends(space, first, second, least);
    if (ends.empty()) continue;
    ends.push_back(sum_of(curve.back()));
    for (double from = sum_of(curve.front()); const double to : ends)
      curves.push_back(spliced(first, second, std::exchange(from, to), to));
  }
  return curves;
}

}  // namespace dlpp::variational
