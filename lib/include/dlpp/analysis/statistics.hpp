// Estimates with standard errors, from independent samples.
#pragma once

#include <functional>
#include <limits>
#include <vector>

#include <dlpp/base/array.hpp>

namespace dlpp {

struct Estimate {
  double value = 0;
  double standard_error = 0;
  /// The degrees of freedom behind the standard error; infinite if it is known exactly.
  double freedom = std::numeric_limits<double>::infinity();

  /// How far off the estimate is, in either direction, with probability `risk`, by Student's law.
  double margin(double risk) const;
};

/// The difference of two independent estimates.
Estimate operator-(const Estimate& a, const Estimate& b);

/// Numbers from a std::vector, or from any one-dimensional xtensor array or expression.
struct Samples : std::vector<double> {
  using vector::vector;
  Samples(const std::vector<double>& values) : vector(values) {}
  template <class Expression>
  Samples(const xt::xexpression<Expression>& values)
      : vector(values.derived_cast().begin(), values.derived_cast().end()) {}
};

/// The standard errors of these are NaN for a single sample.
Estimate estimate_mean(const Samples& samples);
Estimate estimate_variance(const Samples& samples);
Estimate estimate_skewness(const Samples& samples);

/// The fraction of the samples that are at most `threshold`. The standard error is the binomial one
/// of `expected`, the fraction that is being tested.
Estimate fraction_at_most(const Samples& samples, double threshold, double expected);

/// The Kolmogorov-Smirnov distance: the largest gap between the samples' distribution function and
/// `cdf`, which must be continuous.
double ks_distance(Samples samples, const std::function<double(double)>& cdf);

/// The distance that `count` samples of that very law exceed with a probability of at most `risk`:
/// Massart's bound sqrt(ln(2/risk)/(2 count)), which is sharp for many samples and a small risk.
double ks_critical_value(Index count, double risk);

/// The least-squares line y = intercept + slope x.
struct LineFit {
  double intercept = 0;
  double slope = 0;
};
LineFit fit_line(const Samples& x, const Samples& y);

/// The same line through independent estimates, whose errors carry over to the coefficients.
struct LineEstimate {
  Estimate intercept;
  Estimate slope;
};
LineEstimate fit_line(const Samples& x, const std::vector<Estimate>& y);

/// The limit as N → ∞ of estimates that behave like limit + a N^-order + b N^-next_order.
struct Extrapolation {
  Estimate limit;       ///< from a fit without the last term
  double leftover = 0;  ///< the size of what that term adds to it when b = 1
};
Extrapolation extrapolate(const Samples& sizes, const std::vector<Estimate>& estimates,
                          double order, double next_order);

/// The exponent p of y ≈ C x^p, from a line through the logarithms.
double fit_exponent(const Samples& x, const Samples& y);
Estimate fit_exponent(const Samples& x, const std::vector<Estimate>& y);

}  // namespace dlpp
