#include "formula/plane.hpp"

namespace dlpp::formula {
namespace {

/// factor × (value - origin), where the factor may be off by four roundings or an underflow.
struct Term {
  double factor;
  const Plane& value;
  double origin;
};

/// The plane of `base` and one or two terms. The base may be off by one rounding or an underflow.
Plane sum_of_terms(double base, std::initializer_list<Term> terms) {
  Plane sum;
  for (const auto& [factor, value, origin] : terms) {
    const double offset = value.centre - origin;
    const double size = std::abs(offset) + value.tilt() + value.error();
    sum.centre += factor * offset;
    sum.slope[0] += factor * value.slope[0];
    sum.slope[1] += factor * value.slope[1];
    sum.bend += std::abs(factor) * value.bend;
    sum.noise += std::abs(factor) * value.noise;
    sum.noise +=
        (8 * roundoff * std::abs(factor) + underflow) * size;  // the factor's 4, and 3 here
  }
  sum.centre += base;
  sum.noise += roundoff * (std::abs(base) + std::abs(sum.centre)) + underflow;
  return sum;
}

/// The plane is that of an exact result, and the computed one is off by a share `error` of itself.
Value computed(const Interval& range, Plane plane, double error) {
  plane.noise += error * range.largest() + underflow;
  return bounded(range, plane);
}

/// Bounds on f'' w²/8 for an argument in `a`, whose width is w, and f in `f`. Each is written so
/// that no underflow is magnified afterwards.
Interval sag_of(Operation function, const Interval& a, const Interval& f, double exponent) {
  using enum Operation;
  const auto eighth_of_square = [](double t) { return only(t * t / 8); };
  const Interval wide = eighth_of_square(a.width());
  const Interval relative = eighth_of_square(a.width() / a.smallest());
  const double lifted = 1 + a.smallest() * a.smallest();
  const Interval falling = only(exponent * (exponent - 1));
  switch (function) {  // clang-format off
    case exp:    return f * wide;
    case log:    return -relative;
    case sqrt:   return only(-0.25) * relative * f;
    case sin:
    case cos:    return -f * wide;
    case tan:    return only(2) * f * (only(1) + square_of(f)) * wide;
    case tanh:   return only(-2) * f * (only(1) + -square_of(f)) * wide;
    case atan:   return only(-2) * a / only(lifted) * eighth_of_square(a.width() / std::sqrt(lifted));
    default:     return exponent >= 2 ? falling * wide * image(power, a, only(exponent - 2))
                                      : falling * relative * f;
  }  // clang-format on
}

/// A smooth function of one argument differs from its chord by -f''(t - low)(high - t)/2, with f''
/// taken somewhere between the ends. The product in that is from 0 to w²/4.
[[gnu::flatten]] Value along_chord(Operation function, const Value& a, const Interval& range,
                                   std::array<double, 2> ends, double exponent = 0) {
  const double slope = (ends[1] - ends[0]) / a.range.width();
  if (!std::isfinite(slope + range.width() + a.range.width())) return flat(range);
  const Interval sag = hull(sag_of(function, a.range, range, exponent), only(0));
  Plane plane = sum_of_terms(ends[0] - middle_of(sag), {{slope, a.plane, a.range.low}});
  plane.bend += radius_of(sag);
  // The kernel errs at the point, and at the ends of the chord.
  return computed(range, plane, 2 * last_places(function) * epsilon);
}

/// With m the middle of the range, a² = m² + 2m(a - m) + (a - m)².
[[gnu::flatten]] Value squared(const Value& a) {
  const double m = middle_of(a.range);
  const double half = radius_of(a.range) * radius_of(a.range) / 2;
  Plane square = sum_of_terms(m * m + half, {{2 * m, a.plane, m}});
  square.bend += half;
  square.noise += roundoff * m * m;
  return computed(square_of(a.range), square, roundoff);
}

/// With an exponent that varies, a^b is exp(b ln a). As that is computed, its exponent is below 746
/// in size and has 4.5 units of error, so the two differ by less than 1e-12 of their size.
Value power_of(const Value& a, const Value& b) {
  using enum Operation;
  const Interval range = image(power, a.range, b.range);
  if (b.range.is_point()) {
    const double exponent = b.range.point();
    if (a.range.low < 0 && exponent != std::floor(exponent)) return flat(range);
    return along_chord(
        power, a, range,
        {value_of(power, a.range.low, exponent), value_of(power, a.range.high, exponent)},
        exponent);
  }
  if (!(a.range.low > 0 && a.range.high < HUGE_VAL && b.range.largest() < HUGE_VAL))
    return flat(range);
  return computed(range, image(exp, b * image(log, a, a), a).plane, 1e-12);
}

/// Unless its arguments are extreme, the kernel computes hypot as the root of a sum of squares.
Value hypot_of(const Value& a, const Value& b) {
  using enum Operation;
  const Interval size = image(abs, a.range) + image(abs, b.range);
  if (size.low < 0x1p-500 || size.high > 0x1p500) return flat(image(hypot, a.range, b.range));
  return image(sqrt, squared(a) + squared(b), a);
}

/// At least the distance from the middle of a rectangle to either edge. It is the unit of τ or υ.
double half_side(const Rectangle& area, std::size_t axis) {
  const double middle = area.middle(axis);
  return std::max(middle - area.low[axis], area.high[axis] - middle) * (1 + epsilon);
}

}  // namespace

[[gnu::flatten]] Value operator+(const Value& a, const Value& b) {
  const Plane& p = a.plane;
  const Plane& q = b.plane;
  Plane sum{p.centre + q.centre, {p.slope[0] + q.slope[0], p.slope[1] + q.slope[1]}};
  sum.bend = p.bend + q.bend;
  sum.noise = p.noise + q.noise + roundoff * (std::abs(sum.centre) + sum.tilt());
  const Interval range = a.range + b.range;
  sum.noise = (sum.noise + roundoff * range.largest()) * rounded_up;
  // A constant only shifts the other term, whose plane has narrowed its range already.
  const bool is_shift = a.range.low == a.range.high || b.range.low == b.range.high;
  if (is_shift && sum.noise < HUGE_VAL && (p.bend == 0 || q.bend == 0)) return {range, sum};
  return bounded(range, sum);
}

// With m and n the middles of the ranges, ab = mn + n(a - m) + m(b - n) + (a - m)(b - n).
[[gnu::flatten]] Value operator*(const Value& a, const Value& b) {
  const double m = middle_of(a.range);
  const double n = middle_of(b.range);
  Plane product = sum_of_terms(m * n, {{n, a.plane, m}, {m, b.plane, n}});
  product.bend += radius_of(a.range) * radius_of(b.range);
  return computed(a.range * b.range, product, roundoff);
}

// With q = m/n and the linear part d = (a - m)/n - q(b - n)/n, a/b = q + d - d(b - n)/b.
[[gnu::flatten]] Value operator/(const Value& a, const Value& b) {
  const double m = middle_of(a.range);
  const double n = middle_of(b.range);
  const double q = m / n;
  Plane quotient = sum_of_terms(q, {{1 / n, a.plane, m}, {-q / n, b.plane, n}});
  const double linear = std::abs(quotient.centre - q) + quotient.tilt() + 2 * quotient.error();
  quotient.bend += linear * (radius_of(b.range) / b.range.smallest());
  return computed(a.range / b.range, quotient, roundoff);
}

Value image(Operation operation, const Value& a, const Value& b) {
  using enum Operation;
  switch (operation) {  // clang-format off
    case add:      return a + b;
    case multiply: return a * b;
    case square:   return squared(a);
    case divide:   return a / b;
    case power:    return power_of(a, b);
    case hypot:    return hypot_of(a, b);
    case abs: case floor: case max: case normal: case log_gamma:
                   return flat(image(operation, a.range, b.range));
    default:       break;
  }  // clang-format on
  std::array<double, 2> ends{};
  const Interval range = image(operation, a.range, ends);
  return along_chord(operation, a, range, ends);
}

Value coordinate_on(const Rectangle& area, std::size_t axis) {
  const Interval range{area.low[axis], area.high[axis], true,
                       std::signbit(area.low[axis]) || std::signbit(area.high[axis])};
  if (!std::isfinite(area.side(axis))) return flat(range);
  const double half = half_side(area, axis);
  return {range, {area.middle(axis), {axis == 0 ? half : 0, axis == 0 ? 0 : half}}};
}

// The rest also covers the rounding of the slopes, and of a caller who evaluates the plane.
Bounds as_bounds(const Value& value, const Rectangle& area) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const auto& [range, plane] = value;
  if (range.is_empty()) return {nan, nan, false, nan};
  if (range.low == range.high) return {range.low, range.high, false, range.low};
  Bounds bounds{range.low, range.high, false, plane.centre};
  bounds.rest = plane.error() + 4 * epsilon * (std::abs(plane.centre) + plane.tilt());
  for (const std::size_t axis : {0U, 1U}) {
    const double slope = plane.slope[axis] / half_side(area, axis);
    bounds.slope[axis] = std::isnormal(slope) ? slope : 0;
    bounds.rest += std::isnormal(slope) ? underflow : std::abs(plane.slope[axis]);
  }
  bounds.rest *= rounded_up;
  return bounds;
}

Value as_value(const Bounds& bounds, const Rectangle& area) {
  if (!(bounds.low <= bounds.high)) return flat(no_values);
  Plane plane{bounds.centre,
              {bounds.slope[0] * half_side(area, 0), bounds.slope[1] * half_side(area, 1)},
              bounds.rest};
  plane.noise = roundoff * plane.tilt() + underflow;
  return bounded({bounds.low, bounds.high}, plane);
}

}  // namespace dlpp::formula
