#include "formula/interval.hpp"

#include <numbers>
#include <span>

namespace dlpp::formula {
namespace {

/// From the least to the greatest of some numbers. Those that are NaN are left out.
Interval spanned(std::initializer_list<double> values) {
  Interval found = no_values;
  for (const double value : values) {
    found.low = std::min(found.low, value);
    found.high = std::max(found.high, value);
  }
  return found;
}

/// A product or a quotient that is 0 has the product of the two signs.
Interval with_signs_of(const Interval& a, const Interval& b, Interval product) {
  if (!product.has_zero()) return product;
  product.plus_zero = (a.has_plus() && b.has_plus()) || (a.has_minus() && b.has_minus());
  product.minus_zero = (a.has_plus() && b.has_minus()) || (a.has_minus() && b.has_plus());
  return product;
}

Interval absolute(const Interval& a) { return {a.smallest(), a.largest(), true, false}; }

/// A kernel is not quite monotone, even where its function is. A value between two ends can be off
/// by the kernel's error one way, while the value at an end is off by as much the other way.
Interval widened(Interval ends, double error) {
  const double share = 2 * error + epsilon;  // and the rounding of the next two lines
  constexpr double greatest = std::numeric_limits<double>::max();
  ends.low = std::min(ends.low, greatest) * (ends.low > 0 ? 1 - share : 1 + share);
  ends.high = std::max(ends.high, -greatest) * (ends.high > 0 ? 1 + share : 1 - share);
  return ends;
}

Interval widened(const Interval& ends, Operation function) {
  return widened(ends, last_places(function) * epsilon);
}

/// The same for a function that is never negative, and loses its relative accuracy in an underflow.
Interval widened_size(const Interval& ends, Operation function) {
  const Interval wide = widened(ends, function);
  return {std::max(0.0, wide.low - underflow), wide.high + underflow, true, false};
}

/// An exponential lies on the side of 1 that the sign of its exponent says, also as it is computed.
Interval beside_one(const Interval& powers, const Interval& exponent) {
  return clipped(powers, exponent.low >= 0 ? 1 : 0, exponent.high <= 0 ? 1 : HUGE_VAL);
}

/// sin or cos has its extremes at the ends, or where the angle is a whole number of half turns.
Interval wave(Operation function, const Interval& angle, const Interval& values,
              std::array<double, 2> ends) {
  if (!(angle.width() < 7 && angle.largest() < 1e9)) return {-1, 1};
  const auto half_turns = [&](double end) {
    return end / std::numbers::pi - (function == Operation::sin ? 0.5 : 0);
  };
  const double blur = 2 * epsilon * (1 + angle.largest());  // exceeds the rounding of half_turns
  Interval found = clipped(widened(values, function), -1, 1);
  // No double is a zero of theirs, so the nearest ones stand for it. This only widens the interval.
  if (std::abs(ends[0]) <= epsilon * std::abs(angle.low) ||
      std::abs(ends[1]) <= epsilon * std::abs(angle.high))
    found = hull(found, only(0));
  for (auto k = static_cast<Index>(std::ceil(half_turns(angle.low) - blur));
       static_cast<double>(k) <= half_turns(angle.high) + blur; ++k)
    found = hull(found, only(k % 2 == 0 ? 1 : -1));
  return found;
}

/// size^b for a size of at least +0. It is monotone in each argument, so the corners decide.
Interval powers_of_size(const Interval& size, const Interval& b) {
  const auto at = [&](double exponent) {
    return spanned({value_of(Operation::power, std::abs(size.low), exponent),
                    value_of(Operation::power, std::abs(size.high), exponent)});
  };
  const Interval corners = b.low == b.high ? at(b.low) : hull(at(b.low), at(b.high));
  // ln(size) has the sign of size - 1. The product of two signs cannot underflow.
  const auto signs = [](const Interval& a) {
    return Interval{a.low < 0 ? -1.0 : 0.0, a.high > 0 ? 1.0 : 0.0};
  };
  return beside_one(widened_size(corners, Operation::power), signs(b) * signs(size + only(-1)));
}

/// A negative base gives plus or minus the power of its size, or else NaN.
Interval powers(const Interval& a, const Interval& b) {
  const Interval found = a.has_plus() ? powers_of_size(clipped(a, 0, HUGE_VAL), b) : no_values;
  if (!a.has_minus()) return found;
  const auto is_whole = [](double t) { return t == std::floor(t); };
  if (b.low == b.high && !is_whole(b.low)) {  // then only the bases -0 and -∞ have a power
    const auto at = [&](double base) { return only(value_of(Operation::power, base, b.low)); };
    return hull(found, hull(a.has_minus_zero() ? at(-0.0) : no_values, at(a.low)));
  }
  const Interval sizes = powers_of_size(clipped(-a, 0, HUGE_VAL), b);
  if (b.low < b.high) return hull(found, hull(sizes, -sizes));
  return hull(found, std::abs(std::fmod(b.low, 2)) == 1 ? -sizes : sizes);
}

/// A quantile rises with the probability u, and that of the gamma law with its shape too.
Interval quantiles(Operation function, Interval u, Interval shape) {
  u = clipped(u, 0, 1);
  if (u.is_empty()) return no_values;
  if (function == Operation::normal)
    return widened({value_of(function, u.low), value_of(function, u.high)}, quantile_error);
  shape = clipped(shape, 0, most_shape);
  if (shape.is_empty() || shape.high == 0) return no_values;
  if (shape.low < least_shape) return {};
  // These are logarithms, so their error is absolute where they are small.
  const Interval ends{value_of(function, u.low, shape.low), value_of(function, u.high, shape.high)};
  return widened(ends, quantile_error) + Interval{-2 * quantile_error, 2 * quantile_error};
}

}  // namespace

// An end is NaN only as ∞ - ∞. A sum is -0 only if both terms are.
Interval operator+(const Interval& a, const Interval& b) {
  return {std::max(-HUGE_VAL, a.low + b.low), std::min(HUGE_VAL, a.high + b.high), true,
          a.has_minus_zero() && b.has_minus_zero()};
}

// A product is monotone in each factor, so the corners decide. Beside the corner 0 × ∞, which is
// NaN, lie the products of 0 and finite numbers.
Interval operator*(const Interval& a, const Interval& b) {
  const auto at = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
  return with_signs_of(
      a, b, spanned({at(a.low, b.low), at(a.low, b.high), at(a.high, b.low), at(a.high, b.high)}));
}

Interval square_of(const Interval& a) {
  return {a.smallest() * a.smallest(), a.largest() * a.largest(), true, false};
}

// The corners decide for the divisors from +0 up, and again for those from -0 down. Beside the
// corner ∞/∞ lie quotients that are 0. Beside 0/0 lies nothing that other corners do not give.
Interval operator/(const Interval& a, const Interval& b) {
  const auto at = [](double x, double y) { return std::isinf(y) ? 0 : x / y; };
  const auto over = [&](const Interval& divisors) {
    const double least = divisors.low > 0 ? divisors.low : 0.0;
    const double most = std::abs(divisors.high);
    return spanned({at(a.low, least), at(a.low, most), at(a.high, least), at(a.high, most)});
  };
  return with_signs_of(
      a, b, hull(b.has_plus() ? over(b) : no_values, b.has_minus() ? -over(-b) : no_values));
}

Interval image(Operation function, const Interval& a, std::array<double, 2>& ends) {
  using enum Operation;
  ends = {value_of(function, a.low), value_of(function, a.high)};
  // Each of these functions is -0 only at -0. The logarithm and the root are NaN below 0.
  Interval values = spanned({ends[0], ends[1]});
  values.minus_zero = a.has_minus_zero();
  if (a.has_zero() && (function == log || function == sqrt))
    values.low = function == log ? -HUGE_VAL : 0;
  if (a.low == a.high || (values.is_empty() && (function == log || function == sqrt)))
    return values;
  switch (function) {
    case floor:
    case sqrt:
      return values;
    case exp: {  // beyond ±32, the step to the next double outweighs the error of the kernel
      const Interval wide = widened(values, exp);
      return beside_one({std::abs(a.low) > 32 ? values.low : wide.low,
                         std::abs(a.high) > 32 ? values.high : wide.high, true, false},
                        a);
    }
    case tanh:  // the kernel takes any argument beyond ±20 as ±20
      return a.smallest() >= 20 ? values : clipped(widened(values, tanh), -1, 1);
    case sin:
    case cos:
      return wave(function, a, values, ends);
    case tan:  // across a pole, an interval shorter than 3 ends lower by more than π - 3
      return a.width() < 3 && ends[1] > ends[0] - 0.1 ? widened(values, tan) : Interval{};
    default:
      return widened(values, function);
  }
}

Interval image(Operation operation, const Interval& a, const Interval& b) {
  using enum Operation;
  switch (operation) {
    case abs:
      return absolute(a);
    case square:
      return square_of(a);
    case add:
      return a + b;
    case multiply:
      return a * b;
    case divide:
      return a / b;
    case power:
      return powers(a, b);
    case max:
      return clipped(hull(a, b), std::max(a.low, b.low), HUGE_VAL);
    case hypot:
      return widened_size(
          {value_of(hypot, a.smallest(), b.smallest()), value_of(hypot, a.largest(), b.largest())},
          hypot);
    case normal:
    case log_gamma:
      return quantiles(operation, a, b);
    default:
      std::array<double, 2> ends{};
      return image(operation, a, ends);
  }
}

Interval entries(const ArrayData& array, const Interval& k, const Interval& l) {
  const Interval rows = clipped(k, 0, array.size(0) - 1);
  const Interval columns = clipped(l, 0, array.size(1) - 1);
  if (rows.is_empty() || columns.is_empty()) return no_values;
  const auto first = static_cast<Index>(columns.low);
  const auto length = static_cast<std::size_t>(static_cast<Index>(columns.high) - first + 1);
  Interval found = no_values;
  for (auto row = static_cast<Index>(rows.low); row <= static_cast<Index>(rows.high); ++row) {
    const auto [low, high] = std::ranges::minmax(std::span(&array.entries(row, first), length));
    found = hull(found, {low, high});
  }
  return found;
}

// The rounded difference of two doubles has the sign of the exact one.
Interval comparison(Operation relation, const Interval& difference) {
  const auto may_give = [&](bool truth) {
    return (difference.low < 0 && holds(relation, -1) == truth) ||
           (difference.has_zero() && holds(relation, 0) == truth) ||
           (difference.high > 0 && holds(relation, 1) == truth);
  };
  return {may_give(false) ? 0.0 : 1.0, may_give(true) ? 1.0 : 0.0, true, false};
}

}  // namespace dlpp::formula
