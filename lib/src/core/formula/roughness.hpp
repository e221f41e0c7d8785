// Whether a few point values can follow a function. The answer only steers where cells and segments
// are cut, and no bound depends on it.
#pragma once

#include "formula/interval.hpp"

namespace dlpp::formula {

/// Whether an operation without jumps stays clear of its singularities on these arguments, and
/// changes over only a few of its own scales. `f` holds its results.
inline bool is_resolved(Operation operation, const Interval& a, const Interval& b,
                        const Interval& f) {
  using enum Operation;
  constexpr double scales = 8;
  const auto clears_zero = [](const Interval& t) {
    return t.low == t.high || t.width() < scales * t.smallest();
  };
  switch (operation) {
    case divide:
      return clears_zero(b) || f.width() < 1e-12 * f.smallest();  // as abs(t)/t is, beside 0
    case sqrt:
    case log:
      return clears_zero(a);
    case exp:
    case sin:
    case cos:
      return a.width() < scales;
    case tan:
      return 1 + f.largest() * f.largest() < 2 * scales * (1 + f.smallest() * f.smallest());
    case tanh:
    case atan:
      return 2 * a.width() < scales * (1 + a.smallest());
    case hypot:
      return a.width() + b.width() < scales * f.low;
    case normal:
    case log_gamma:
      return clears_zero(a) && clears_zero(only(1) + -a) && (operation == normal || clears_zero(b));
    case power: {
      const bool is_polynomial = b.is_point() && b.low >= 0 && b.low == std::floor(b.low);
      const bool is_gentle =
          b.largest() * a.width() < scales * a.largest() &&
          (b.is_point() || (a.low > 0 && image(log, a).largest() * b.width() < scales));
      return (is_polynomial && b.low <= scales) || (is_gentle && (is_polynomial || clears_zero(a)));
    }
    default:
      return true;
  }
}

}  // namespace dlpp::formula
