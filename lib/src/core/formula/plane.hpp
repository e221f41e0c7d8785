// Bounds on a value, as an interval and as a plane
//
//     centre + slope[0] τ + slope[1] υ ± (bend + noise),
//
// where τ and υ run from -1 to 1 along the sides of a rectangle. The interval is the better bound
// on a large rectangle. The plane is off only by the square of its size, and it knows that x - y is
// small all along the diagonal.
//
// Every function here has the contract of interval.hpp, for both bounds: if at each point the
// arguments lie within their bounds, then the result lies within its bounds, or is NaN.
#pragma once

#include <dlpp/base/enclosure.hpp>

#include "formula/interval.hpp"

namespace dlpp::formula {

struct Plane {
  double centre = 0;
  std::array<double, 2> slope{};
  double bend = 0;   ///< the part of its error that comes from curvature and jumps
  double noise = 0;  ///< the part that comes from rounding, in the formula and in the plane

  double tilt() const { return std::abs(slope[0]) + std::abs(slope[1]); }
  double error() const { return bend + noise; }
};

struct Value {
  Interval range;
  Plane plane;
};

/// The relative error of one rounding.
constexpr double roundoff = epsilon / 2;

/// Error bounds are rounded too. None takes 64 roundings, so this factor covers them.
constexpr double rounded_up = 1 + 64 * roundoff;

inline double middle_of(const Interval& a) { return a.low / 2 + a.high / 2; }
inline double radius_of(const Interval& a) {
  return std::max(middle_of(a) - a.low, a.high - middle_of(a));
}

/// A value of which only the range is known. If that is infinite, so is the error of the plane.
[[gnu::always_inline]] inline Value flat(const Interval& range) {
  if (!std::isfinite(range.high - range.low)) return {range, {.bend = HUGE_VAL}};
  if (range.low == range.high) return {range, {.centre = range.low}};
  return {range, {.centre = middle_of(range), .bend = radius_of(range) * rounded_up}};
}

/// A value with both bounds. The plane narrows the range, and is dropped if it says less than that.
[[gnu::always_inline]] inline Value bounded(const Interval& range, const Plane& plane) {
  const double bend = plane.bend * rounded_up;
  const double noise = plane.noise * rounded_up;
  const double reach = (plane.tilt() + bend + noise) * rounded_up;
  if (!std::isfinite(plane.centre + reach)) return flat(range);
  const Interval narrowed = clipped(range, plane.centre - reach, plane.centre + reach);
  if (!(narrowed.high - narrowed.low > 2 * bend)) return flat(narrowed);
  return {narrowed, {plane.centre, {plane.slope[0], plane.slope[1]}, bend, noise}};
}

inline Value operator-(const Value& a) {
  const auto& [centre, slope, bend, noise] = a.plane;
  return {-a.range, {-centre, {-slope[0], -slope[1]}, bend, noise}};
}

// From here on, no argument may be empty.

Value operator+(const Value& a, const Value& b);
Value operator*(const Value& a, const Value& b);
Value operator/(const Value& a, const Value& b);

/// Any operation from square to log_gamma, other than modulo and entry.
Value image(Operation operation, const Value& a, const Value& b);

/// x or y on a rectangle.
Value coordinate_on(const Rectangle& area, std::size_t axis);

/// A value on a rectangle in the form of the public interface, and back.
Bounds as_bounds(const Value& value, const Rectangle& area);
Value as_value(const Bounds& bounds, const Rectangle& area);

}  // namespace dlpp::formula
