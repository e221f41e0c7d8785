// The rectangle in which a curve is polished: distances in it, and the new positions that are worth
// trying for a vertex.
#pragma once

#include <boost/container/small_vector.hpp>

#include "ascent/polish_tuning.hpp"
#include "energy/energy_meter.hpp"
#include "energy/straight_lines.hpp"

namespace dlpp::variational {

/// Positions that a vertex may move to.
using Candidates = boost::container::small_vector<Point, 8>;

inline Point towards(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/// The rectangle between the ends of a curve. Its sides are the units of all distances here.
class SearchSpace {
 public:
  /// `lines` are the sources and the lines of no width, which a curve must lie on exactly to gain
  /// from them. They and the medium must outlive this. One ascent may take the work `budget`.
  SearchSpace(const Medium& medium, const Segment& frame, const Positions& lines, Index budget)
      : energy(medium, {polish_tuning.enclosures_per_segment, budget}, Grazing::ignored),
        frame_(frame),
        lines_(&lines) {}

  SearchSpace with_budget(Index budget) const { return {energy.medium(), frame_, *lines_, budget}; }

  double distance(Point a, Point b) const {
    return std::max(std::abs(a.x - b.x) / frame_.dx(), std::abs(a.y - b.y) / frame_.dy());
  }

  /// The nearest point of the rectangle.
  Point inside(Point point) const {
    return {std::clamp(point.x, frame_.from.x, frame_.to.x),
            std::clamp(point.y, frame_.from.y, frame_.to.y)};
  }

  /// A step down and right, or back if r is negative, which is across every monotone curve. It is
  /// a little off the diagonal, along which interfaces like to lie.
  Point aside(Point point, double r) const {
    return inside({point.x + r * frame_.dx(), point.y - 0.9137 * r * frame_.dy()});
  }

  /// Where a segment crosses a line or a jump, in order. Each point is exactly on its line, or
  /// just on the heavy side of its jump, where a curve can run along it.
  Candidates crossings(const Segment& segment);

  /// The points on lines, jumps and edges of the frame that lie about r from a vertex: where they
  /// cross the square with the corners aside(vertex, ±r).
  Candidates on_interfaces(Point vertex, double r);

  /// The steps of r along the level line of a smooth mean, if it is steep enough to act as an
  /// interface.
  Candidates contour(Point vertex, double r) const;

  /// Whether the medium is certainly smooth in the rectangle with this diagonal.
  bool is_smooth(const Segment& diagonal) const {
    return dlpp::is_smooth(energy.medium(), diagonal);
  }

  EnergyMeter energy;

 private:
  void add_lines(const Segment& segment, Candidates& found) const;
  void add_jumps(const Segment& segment, Candidates& found);

  Segment frame_;
  const Positions* lines_;
};

}  // namespace dlpp::variational
