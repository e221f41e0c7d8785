// Estimates with standard errors from independent samples, and fits of lines and power laws. The
// estimates and fits throw InputError if they are given no samples.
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

  /// Returns the error that the estimate exceeds, in either direction, with probability `risk`. It
  /// uses Student's law, and throws InputError if the estimate comes from a single sample.
  double margin(double risk) const;
};

/// The difference of two independent estimates.
Estimate operator-(const Estimate& a, const Estimate& b);

/// A list of numbers that converts from a std::vector, or from any xtensor array or expression. An
/// array with several columns gives all of its entries, so an estimate from it pools the columns.
struct Samples : std::vector<double> {
  using vector::vector;
  Samples(const std::vector<double>& values) : vector(values) {}
  template <class Expression>
  Samples(const xt::xexpression<Expression>& values)
      : vector(values.derived_cast().begin(), values.derived_cast().end()) {}
};

/// These estimate the mean, the variance and the skewness of the law that the samples come from.
/// The standard error is NaN if there is only one sample.
Estimate estimate_mean(const Samples& samples);
Estimate estimate_variance(const Samples& samples);
Estimate estimate_skewness(const Samples& samples);

/// These return one estimate for each column of an array whose rows are samples.
std::vector<Estimate> estimate_means(const Array& samples);
std::vector<Estimate> estimate_variances(const Array& samples);

/// Returns the fraction of the samples that are at most `threshold`. Its standard error is the
/// binomial one for the probability `expected`, which is the fraction that you are testing for.
Estimate fraction_at_most(const Samples& samples, double threshold, double expected);

/// The Kolmogorov-Smirnov distance: the largest gap between the samples' distribution function and
/// `cdf`, which must be continuous.
double ks_distance(Samples samples, const std::function<double(double)>& cdf);

/// Returns a value that ks_distance() exceeds with probability at most `risk`, if `count` samples
/// do follow `cdf`. This is Massart's bound sqrt(ln(2/risk)/(2 count)), which is sharp for many
/// samples and a small risk.
double ks_critical_value(Index count, double risk);

/// The least-squares line y = intercept + slope x. A fit needs at least two different x.
struct LineFit {
  double intercept = 0;
  double slope = 0;
};
LineFit fit_line(const Samples& x, const Samples& y);

/// The least-squares line through independent estimates y. Their standard errors carry over to the
/// coefficients, but do not weight the fit.
struct LineEstimate {
  Estimate intercept;
  Estimate slope;
};
LineEstimate fit_line(const Samples& x, const std::vector<Estimate>& y);

/// The limit as N → ∞ of estimates that behave like limit + a N^-order + b N^-next_order.
struct Extrapolation {
  Estimate limit;       ///< fitted without the term in b
  double leftover = 0;  ///< how far the term in b would move `limit` if b were 1
};
/// Fits the limit to estimates[k], which was measured at N = sizes[k].
Extrapolation extrapolate(const Samples& sizes, const std::vector<Estimate>& estimates,
                          double order, double next_order);

/// The fit y ≈ prefactor × x^exponent, from a line through the logarithms, so x and y must be
/// positive. The errors of the two parameters are correlated. The standard error of the prefactor
/// is reliable only while it is small compared with the prefactor.
struct PowerLawFit {
  Estimate exponent;
  Estimate prefactor;

  /// Returns the fitted y at x.
  double operator()(double x) const;
};
PowerLawFit fit_power_law(const Samples& x, const Samples& y);
PowerLawFit fit_power_law(const Samples& x, const std::vector<Estimate>& y);

/// These return only the exponent of fit_power_law().
double fit_exponent(const Samples& x, const Samples& y);
Estimate fit_exponent(const Samples& x, const std::vector<Estimate>& y);

}  // namespace dlpp
