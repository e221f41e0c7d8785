#include <dlpp/analysis/statistics.hpp>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

#include "base/require.hpp"

namespace dlpp {
namespace {

double count_of(const Samples& samples) {
  require(!samples.empty(), "there are no samples");
  return static_cast<double>(samples.size());
}

double average(const Samples& samples) {
  return std::accumulate(samples.begin(), samples.end(), 0.0) / count_of(samples);
}

template <class Function>
Samples each(Samples samples, Function function) {
  std::ranges::transform(samples, samples.begin(), function);
  return samples;
}

/// Divides the samples by a power of two near the largest, and returns its exponent. That changes
/// no digit, and their powers then neither overflow nor underflow.
int normalise(Samples& samples) {
  double largest = 0;
  for (const double x : samples) largest = std::max(largest, std::abs(x));
  const int exponent = largest > 0 && std::isfinite(largest) ? std::ilogb(largest) : 0;
  for (double& x : samples) x = std::ldexp(x, -exponent);
  return exponent;
}

Estimate times_two_to(int exponent, const Estimate& estimate) {
  return {std::ldexp(estimate.value, exponent), std::ldexp(estimate.standard_error, exponent),
          estimate.freedom};
}

/// Σ w y for independent estimates y, with the Welch-Satterthwaite degrees of freedom.
Estimate combine(const Samples& weights, const std::vector<Estimate>& estimates) {
  double value = 0;
  double spread = 0;
  double spread_of_spread = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const double part = std::pow(weights[k] * estimates[k].standard_error, 2);
    value += weights[k] * estimates[k].value;
    spread += part;
    spread_of_spread += part * part / estimates[k].freedom;
  }
  return {value, std::sqrt(spread),
          spread_of_spread > 0 ? spread * spread / spread_of_spread : Estimate{}.freedom};
}

double logarithm(double value) {
  require(value > 0, "an exponent can be fitted to positive numbers only, not {}", value);
  return std::log(value);
}

std::vector<Estimate> exactly(const Samples& values) {
  std::vector<Estimate> estimates;
  for (const double value : values) estimates.push_back({value});
  return estimates;
}

std::vector<Estimate> by_column(const Array& samples, Estimate (*estimate)(const Samples&)) {
  std::vector<Estimate> estimates(samples.shape()[1]);
  for (Index k = 0; Estimate & one : estimates) one = estimate(xt::col(samples, k++));
  return estimates;
}

}  // namespace

double Estimate::margin(double risk) const {
  require(risk > 0 && risk < 1, "a risk must lie in (0, 1), not {}", risk);
  require(freedom > 0, "a margin needs at least 2 samples");
  return standard_error * quantile(complement(boost::math::students_t(freedom), risk / 2));
}

Estimate operator-(const Estimate& a, const Estimate& b) { return combine({1.0, -1.0}, {a, b}); }

Estimate estimate_mean(const Samples& samples) {
  Samples units = samples;
  const int exponent = normalise(units);
  const double n = count_of(units);
  const double centre = average(units);
  const double square = average(each(units, [&](double x) { return (x - centre) * (x - centre); }));
  return times_two_to(exponent, {centre, std::sqrt(square / (n - 1)), n - 1});
}

Estimate estimate_variance(const Samples& samples) {
  Samples units = samples;
  const int exponent = normalise(units);
  const double n = count_of(units);
  const double centre = average(units);
  return times_two_to(2 * exponent, estimate_mean(each(units, [&](double x) {
                        return (x - centre) * (x - centre) * n / (n - 1);
                      })));
}

// The standard error is that of the mean of the statistic's influence function.
Estimate estimate_skewness(const Samples& samples) {
  Samples units = samples;
  normalise(units);
  const double n = count_of(units);
  const double centre = average(units);
  const double scale = std::sqrt(estimate_variance(units).value * (n - 1) / n);
  const Samples z = each(units, [&](double x) { return (x - centre) / scale; });
  const double skew = average(each(z, [](double t) { return t * t * t; }));
  return estimate_mean(
      each(z, [&](double t) { return t * t * t - 3 * t - 1.5 * skew * (t * t - 1); }));
}

std::vector<Estimate> estimate_means(const Array& samples) {
  return by_column(samples, estimate_mean);
}

std::vector<Estimate> estimate_variances(const Array& samples) {
  return by_column(samples, estimate_variance);
}

Estimate fraction_at_most(const Samples& samples, double threshold, double expected) {
  return {average(each(samples, [&](double x) { return x <= threshold ? 1.0 : 0.0; })),
          std::sqrt(expected * (1 - expected) / count_of(samples))};
}

LineEstimate fit_line(const Samples& x, const std::vector<Estimate>& y) {
  require(x.size() == y.size(), "a line cannot be fitted to {} x and {} y", x.size(), y.size());
  const double n = count_of(x);
  const double centre = average(x);
  const double spread = n * average(each(x, [&](double t) { return (t - centre) * (t - centre); }));
  require(spread > 0, "a line needs at least two different x");
  const Samples slope = each(x, [&](double t) { return (t - centre) / spread; });
  return {combine(each(slope, [&](double w) { return 1 / n - centre * w; }), y), combine(slope, y)};
}

double ks_distance(Samples samples, const std::function<double(double)>& cdf) {
  require(!samples.empty(), "a Kolmogorov-Smirnov distance needs at least one sample");
  require(std::ranges::none_of(samples, [](double x) { return std::isnan(x); }), "a sample is NaN");
  std::ranges::sort(samples);
  const auto count = static_cast<double>(samples.size());
  double most = 0;
  for (double below = 0; const double x : samples) {
    const double p = cdf(x);
    require(p >= 0 && p <= 1, "the distribution function is {} at {}, and must be from 0 to 1", p,
            x);
    most = std::max({most, p - below / count, (below + 1) / count - p});
    ++below;
  }
  return most;
}

double ks_critical_value(Index count, double risk) {
  require(count >= 1 && risk > 0 && risk < 1,
          "a critical value needs at least one sample and a risk between 0 and 1, not {} and {}",
          count, risk);
  return std::sqrt(std::log(2 / risk) / (2 * static_cast<double>(count)));
}

LineFit fit_line(const Samples& x, const Samples& y) {
  const auto [intercept, slope] = fit_line(x, exactly(y));
  return {intercept.value, slope.value};
}

Extrapolation extrapolate(const Samples& sizes, const std::vector<Estimate>& estimates,
                          double order, double next_order) {
  const auto term = [&](double p) {
    return each(sizes, [=](double n) { return std::pow(n, -p); });
  };
  return {fit_line(term(order), estimates).intercept,
          std::abs(fit_line(term(order), term(next_order)).intercept)};
}

double PowerLawFit::operator()(double x) const {
  return prefactor.value * std::pow(x, exponent.value);
}

PowerLawFit fit_power_law(const Samples& x, const std::vector<Estimate>& y) {
  std::vector<Estimate> logarithms;
  logarithms.reserve(y.size());
  for (const auto& [value, error, freedom] : y) {
    logarithms.push_back({logarithm(value), error / value, freedom});
  }
  const auto [intercept, slope] = fit_line(each(x, logarithm), logarithms);
  const double prefactor = std::exp(intercept.value);
  return {slope, {prefactor, prefactor * intercept.standard_error, intercept.freedom}};
}

PowerLawFit fit_power_law(const Samples& x, const Samples& y) {
  return fit_power_law(x, exactly(y));
}

Estimate fit_exponent(const Samples& x, const std::vector<Estimate>& y) {
  return fit_power_law(x, y).exponent;
}

double fit_exponent(const Samples& x, const Samples& y) {
  return fit_exponent(x, exactly(y)).value;
}

}  // namespace dlpp
