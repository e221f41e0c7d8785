// Segments that go up and right, and the two axes.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/bulk.hpp"

namespace dlpp {

/// The index of a coordinate: 0 for x, and 1 for y.
using Axis = std::size_t;

inline double& coordinate(Point& point, Axis axis) { return axis == 0 ? point.x : point.y; }
inline double coordinate(const Point& point, Axis axis) { return axis == 0 ? point.x : point.y; }

/// The coordinate that is constant on a horizontal or vertical source.
inline Axis axis_across(const LineSource& source) { return source.line == Line::vertical ? 0 : 1; }

inline double double_before(double x) { return std::nextafter(x, -HUGE_VAL); }
inline double double_after(double x) { return std::nextafter(x, HUGE_VAL); }

/// √(ab) for a, b ≥ 0, also where the product itself would underflow or overflow.
inline double root_of_product(double a, double b) {
  const double product = a * b;
  return std::isnormal(product) ? std::sqrt(product) : std::sqrt(a) * std::sqrt(b);
}

/// A segment that goes up and right, with t from 0 to 1 along it.
struct Segment {
  Point from;
  Point to;

  double dx() const { return to.x - from.x; }
  double dy() const { return to.y - from.y; }
  bool is_monotone() const { return dx() >= 0 && dy() >= 0; }
  Point at(double t) const {
    return t >= 1 ? to
                  : Point{std::min(to.x, from.x + t * dx()), std::min(to.y, from.y + t * dy())};
  }
  Patch patch(double first, double last) const {
    const Point centre = at((first + last) / 2);
    return {{centre.x, (last - first) / 2 * dx()}, {centre.y, (last - first) / 2 * dy()}};
  }
  /// The rectangle that has this diagonal.
  Patch rectangle() const { return {patch(0, 1).x, patch(0, 1).y, true}; }
  Rectangle hull() const { return {{from.x, from.y}, {to.x, to.y}}; }

  /// The change in t that it takes for a point to move by clearly more than its rounding.
  double blur(double t) const {
    const Point point = at(t);
    return 1e-14 / std::fmax(dx() / point.x, dy() / point.y);
  }
};

inline double extent(const Segment& frame, Axis axis) {
  return axis == 0 ? frame.dx() : frame.dy();
}

/// Whether μ and σ are certainly smooth in the rectangle with this diagonal.
inline bool is_smooth(const Medium& medium, const Segment& diagonal) {
  return std::ranges::all_of(bulk_fields(medium), [&](const BulkField& part) {
    return part.field->is_enclosed() && part.field->enclose(diagonal.rectangle()).rough == 0;
  });
}

/// The sum x + y, which names an anti-diagonal; and the point of a curve on one.
inline double sum_of(Point point) { return point.x + point.y; }
Point point_at(const Curve& curve, double sum);

/// The segment from `from` to `end`, whose rectangle holds every curve between them. Throws
/// InputError unless both lie in the box, and there is such a curve.
Segment frame_between(Box box, Point from, Point end);

}  // namespace dlpp
