// A formula on a whole patch or rectangle. Each value is kept as an interval and as a linear form,
//
//     centre + slope τ + across υ ± rest,
//
// where τ runs from -1 to 1 along a segment, or τ and υ along the two sides of a rectangle. The
// interval is the better bound on a large patch. The form closes in on a jump as fast as Newton's
// method, and knows that a segment beside an oblique interface never crosses it.
//
// Rounding to nearest is monotone, so the interval holds every value that a point of a rectangle
// would be given. The points of a segment are themselves rounded, so there a sign is only known
// beyond Form::noise.
#pragma once

#include <algorithm>
#include <boost/numeric/interval.hpp>
#include <cmath>
#include <limits>

#include "formula/program.hpp"

namespace dlpp::formula {

namespace intervals = boost::numeric::interval_lib;

using Range = boost::numeric::interval<
    double,
    intervals::policies<intervals::save_state_nothing<intervals::rounded_arith_exact<double>>,
                        intervals::checking_base<double>>>;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

struct Form {
  double centre = 0;
  Range range{0.0};
  double slope = 0;
  double rest = 0;
  double noise = 0;  ///< a bound on the rounding error
  double rough = 0;
  Cut cut{};
  double across = 0;

  double radius() const { return std::abs(slope) + std::abs(across) + rest; }
  /// Whether it is one number, with the bits that a point of the patch would give.
  bool is_fixed() const { return noise == 0 && !(range.lower() < range.upper()); }
  /// The most that it can be away from 0, rounding apart.
  double size() const {
    return std::min(std::max(-range.lower(), range.upper()), std::abs(centre) + radius());
  }
};

/// One number. NaN has the empty range.
inline Form fixed(double value) { return {value, Range(value, value, true)}; }

inline Form variable(Extent extent, bool filled) {
  const auto [centre, half] = extent;
  if (half == 0) return fixed(centre);
  return {centre,
          {centre - half, centre + half},
          filled ? 0 : half,
          filled ? half : 0,
          epsilon * (std::abs(centre) + half)};
}

/// x or y on a rectangle.
inline Form variable(const Rectangle& area, std::size_t axis) {
  const double half = area.side(axis) / 2;
  Form form{area.middle(axis), {area.low[axis], area.high[axis]}};
  (axis == 0 ? form.slope : form.across) = half;
  form.noise = epsilon * area.high[axis];
  return form;
}

/// A value of which only the range is known.
inline Form loose(double centre, Range range, Cut cut) {
  if (empty(range) && std::isnan(centre)) return fixed(centre);
  if (empty(range) || (singleton(range) && std::isnan(centre))) range = Range::whole();
  if (singleton(range)) return fixed(range.lower());
  return {centre, range, 0, width(range), 0, width(range), cut};
}

/// Where a form may vanish.
inline Cut zero_of(const Form& a) {
  if (a.cut.width() < 2) return a.cut;
  const double root = -a.centre / a.slope;
  const double margin = (a.rest + 2 * a.noise) / std::abs(a.slope);
  if (!std::isfinite(root + margin)) return {};
  return {std::clamp(root - margin, -1.0, 1.0), std::clamp(root + margin, -1.0, 1.0)};
}

/// Lets the interval and the form of a new value bound each other, and adds its own rounding.
inline void tighten(Form& a) {
  const double radius = a.radius();
  if (!std::isfinite(a.centre + radius + a.noise + (a.range.upper() - a.range.lower()))) {
    a = loose(a.centre, a.range, a.cut);
    return;
  }
  a.noise += epsilon * a.size();
  const double spread = radius + 2 * a.noise;  // the centre is rounded, and so is each value
  const double low = std::min(a.centre, std::max(a.range.lower(), a.centre - spread));
  const double high = std::max(a.centre, std::min(a.range.upper(), a.centre + spread));
  a.range = Range(low, high, true);
  a.rough = std::min(a.rough, high - low);
  if (a.rough == 0) a.cut = {};
}

inline Form negated(Form a) {
  a.centre = -a.centre;
  a.range = -a.range;
  a.slope = -a.slope;
  a.across = -a.across;
  return a;
}

/// The range of an increasing function.
inline Range image(Operation function, const Range& range) {
  return {value_of(function, range.lower()), value_of(function, range.upper())};
}

/// The operations without a jump or a kink.
Form smooth(Operation operation, const Form& a, const Form& b);

}  // namespace dlpp::formula
