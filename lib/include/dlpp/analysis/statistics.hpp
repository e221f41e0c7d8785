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

/// Numbers from a std::vector, or from any xtensor array or expression. An array with several
/// columns gives all of its entries, so an estimate from it pools the columns.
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

/// One estimate for each column of an array whose rows are samples, such as an ensemble().
std::vector<Estimate> estimate_means(const Array& samples);
std::vector<Estimate> estimate_variances(const Array& samples);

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

/// y ≈ prefactor × x^exponent, from a line through the logarithms. The errors of the two go
/// together, and that of the prefactor is right only while it is small beside the prefactor.
struct PowerLawFit {
  Estimate exponent;
  Estimate prefactor;

  /// The fitted y.
  double operator()(double x) const;
};
PowerLawFit fit_power_law(const Samples& x, const Samples& y);
PowerLawFit fit_power_law(const Samples& x, const std::vector<Estimate>& y);

/// The exponent alone.
double fit_exponent(const Samples& x, const Samples& y);
Estimate fit_exponent(const Samples& x, const std::vector<Estimate>& y);

}  // namespace dlpp
