// Interval arithmetic on the values that a formula computes. Every function here has one contract:
//
//     if each argument lies in its interval, the result lies in the interval returned, or is NaN.
//
// An interval says nothing about NaN. That loses nothing, because a NaN spreads through every
// operation, except from a branch that is not taken.
//
// The results are those of the kernels, with their rounding, and not those of exact arithmetic.
// Rounding to nearest is monotone, so +, ×, / and the square root need no outward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "formula/program.hpp"

namespace dlpp::formula {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// No underflow changes a result by as much as this.
constexpr double underflow = std::numeric_limits<double>::min();

/// The doubles from `low` to `high`, which may be infinite. By default, that is all of them.
struct Interval {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  /// Which signs a zero among them may have. It matters, since 1/+0 is +∞ and 1/-0 is -∞.
  bool plus_zero = true;
  bool minus_zero = true;

  bool is_empty() const { return !(low <= high); }
  bool has_zero() const { return low <= 0 && high >= 0; }
  bool has_plus_zero() const { return plus_zero && has_zero(); }
  bool has_minus_zero() const { return minus_zero && has_zero(); }
  /// Whether a value may have its sign bit clear, or set.
  bool has_plus() const { return high > 0 || has_plus_zero(); }
  bool has_minus() const { return low < 0 || has_minus_zero(); }

  /// Whether it is one double, and which.
  bool is_point() const { return low == high && (low != 0 || plus_zero != minus_zero); }
  double point() const { return low != 0 ? low : minus_zero ? -0.0 : 0.0; }

  double width() const { return low < high ? high - low : 0; }
  /// The largest and the smallest absolute value.
  double largest() const { return std::max(-low, high); }
  double smallest() const { return std::max({0.0, low, -high}); }
};

constexpr Interval no_values{HUGE_VAL, -HUGE_VAL};

inline Interval only(double value) {
  if (std::isnan(value)) return no_values;
  return {value, value, !std::signbit(value), std::signbit(value)};
}

/// The values of either interval.
inline Interval hull(const Interval& a, const Interval& b) {
  if (a.is_empty() || b.is_empty()) return a.is_empty() ? b : a;
  return {std::min(a.low, b.low), std::max(a.high, b.high), a.has_plus_zero() || b.has_plus_zero(),
          a.has_minus_zero() || b.has_minus_zero()};
}

/// The values of an interval that lie from `low` to `high`.
inline Interval clipped(const Interval& a, double low, double high) {
  return {std::max(a.low, low), std::min(a.high, high), a.plus_zero, a.minus_zero};
}

inline Interval operator-(const Interval& a) {
  return {-a.high, -a.low, a.minus_zero, a.plus_zero};
}

// From here on, no argument may be empty.

Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
Interval operator/(const Interval& a, const Interval& b);
Interval square_of(const Interval& a);

/// A function of one argument, from exp to atan. `ends` are its values at the ends of `a`.
Interval image(Operation function, const Interval& a, std::array<double, 2>& ends);

/// Any operation from square to log_gamma, other than modulo and entry.
Interval image(Operation operation, const Interval& a, const Interval& b = {});

/// The entries of an array whose indices lie in k and l.
Interval entries(const ArrayData& array, const Interval& k, const Interval& l);

/// A comparison of two numbers, given their difference. Equal infinities differ by 0.
Interval comparison(Operation relation, const Interval& difference);

/// The most by which a kernel differs from its exact function, in units in the last place. This is
/// the one fact here that is tested and not proved, apart from `quantile_error`.
constexpr double last_places(Operation function) {
  switch (function) {  // clang-format off
    case Operation::sqrt:                                            return 0.5;
    case Operation::power:                                           return 1;
    case Operation::hypot:                                           return 2;
    case Operation::sin: case Operation::cos: case Operation::atan:  return 3;
    case Operation::exp: case Operation::log:                        return 4;
    default:                                                         return 5;
  }  // clang-format on
}

/// The relative error of a quantile, for a shape from `least_shape` on.
constexpr double quantile_error = 1e-8;
constexpr double least_shape = 1e-4;

}  // namespace dlpp::formula
