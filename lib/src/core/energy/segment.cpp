#include "energy/segment.hpp"

#include "base/require.hpp"

namespace dlpp {

Segment frame_between(Box box, Point from, Point end) {
  require_inside(box, from);
  require_inside(box, end);
  const Segment frame{from, end};
  require(frame.is_monotone(), "no up/right curve leads from {} to {}", to_string(from),
          to_string(end));
  return frame;
}

Point point_at(const Curve& curve, double sum) {
  const auto next = std::ranges::upper_bound(curve.begin() + 1, curve.end() - 1, sum, {}, sum_of);
  const double length = sum_of(*next) - sum_of(next[-1]);
  return Segment{next[-1], *next}.at(length > 0 ? std::max(0.0, sum - sum_of(next[-1])) / length
                                                : 0);
}

}  // namespace dlpp
