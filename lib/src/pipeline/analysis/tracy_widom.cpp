// With D±(s) = det(I ± K) for the kernel K(x, y) = Ai((x + y)/2)/2 on (s, ∞), the laws are
//
//     F₁(s) = D₋(s),   F₂(s) = D₋(s) D₊(s),   F₄(s/√2) = (D₋(s) + D₊(s))/2.
//
// A Gauss-Legendre rule turns each determinant into that of a small matrix (Bornemann, Math. Comp.
// 79, 2010). We compute ln F, which keeps the digits of 1 - F in the right tail.
#include <dlpp/analysis/tracy_widom.hpp>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/airy.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include <dlpp/base/array.hpp>

#include "base/require.hpp"

namespace dlpp::tracy_widom {
namespace {

using Gauss = boost::math::quadrature::gauss<double, 64>;

// Outside this interval each law is 0 or 1 to rounding.
constexpr double lowest = -11;
constexpr double highest = 13;

// From here on, Ai underflows.
constexpr double farthest = 108;

/// Ai(x) from `lowest` on, by its Taylor series at the nearest eighth, where Ai'' = x Ai gives the
/// coefficients. A determinant needs thousands of values, and Boost takes microseconds for each.
double airy(double x) {
  static const auto known = [] {
    std::vector<std::pair<double, double>> values;
    for (int k = 0; k <= 8 * (farthest - lowest); ++k)
      values.emplace_back(boost::math::airy_ai(lowest + k / 8.0),
                          boost::math::airy_ai_prime(lowest + k / 8.0));
    return values;
  }();
  const auto place = static_cast<std::size_t>(std::lround(8 * (x - lowest)));
  if (place >= known.size()) return 0;
  const double centre = lowest + static_cast<double>(place) / 8;
  const double h = x - centre;
  double before = 0;
  double term = known[place].first;
  double next = known[place].second * h;
  double sum = 0;
  for (int k = 1; k <= 14; ++k) {
    sum += term;
    const double after = h * h * (centre * term + h * before) / (k * (k + 1));
    before = std::exchange(term, std::exchange(next, after));
  }
  return sum;
}

/// ln det(I + sign × matrix), from the upper triangle of a symmetric matrix, by elimination. The
/// identity is never added, since that would round small entries away. A pivot is positive, unless
/// the determinant is lost in rounding.
double log_determinant(double sign, Array matrix) {
  for (double& entry : matrix.storage()) entry *= sign;
  double sum = 0;
  for (Index k = 0; k < extent(matrix, 0); ++k) {
    if (matrix(k, k) <= -1) return -HUGE_VAL;
    sum += std::log1p(matrix(k, k));
    for (Index i = k + 1; i < extent(matrix, 0); ++i) {
      const double factor = matrix(k, i) / (1 + matrix(k, k));
      for (Index j = i; j < extent(matrix, 0); ++j) matrix(i, j) -= factor * matrix(k, j);
    }
  }
  return sum;
}

/// K on (s, ∞), as a symmetric matrix.
Array kernel(double s) {
  const double half = (std::max({17 + s, 17.0, 7 - 1.2 * s}) - s) / 2;  // beyond, K is negligible
  std::vector<double> nodes;
  std::vector<double> roots;  // of the weights
  for (std::size_t k = 0; k < Gauss::abscissa().size(); ++k) {
    for (const double side : {-1.0, 1.0}) {
      nodes.push_back(s + half * (1 + side * Gauss::abscissa()[k]));
      roots.push_back(std::sqrt(half * Gauss::weights()[k]));
    }
  }
  Array matrix = make_array(std::ssize(nodes), std::ssize(nodes));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      matrix(i, j) = matrix(j, i) = roots[i] * roots[j] * airy((nodes[i] + nodes[j]) / 2) / 2;
  }
  return matrix;
}

/// ln(D₋ D₊), as ln det(I - K²): in the right tail, ln D₋ and ln D₊ would cancel.
double log_product(const Array& k) {
  Array square = make_array(extent(k, 0), extent(k, 0));
  for (Index i = 0; i < extent(k, 0); ++i) {
    for (Index m = 0; m < extent(k, 0); ++m) {
      for (Index j = i; j < extent(k, 0); ++j) square(i, j) += k(i, m) * k(m, j);
    }
  }
  return log_determinant(-1, std::move(square));
}

/// ln F(s) of the law with β = 1, 2 or 4.
double log_cdf(int beta, double s) {
  require(!std::isnan(s), "a Tracy-Widom law is not defined at NaN");
  if (beta == 4) s *= std::numbers::sqrt2;
  if (s <= lowest) return -HUGE_VAL;
  if (s >= farthest) return 0;
  const Array k = kernel(s);
  if (beta == 1) return log_determinant(-1, k);
  if (beta == 2) return log_product(k);
  const double minus = log_determinant(-1, k);
  const double plus = log_determinant(1, k);
  if (s < 0) return std::log((std::exp(minus) + std::exp(plus)) / 2);
  // (D₋ + D₊)/2 = sqrt(D₋ D₊) cosh(d), where d = ln(D₊/D₋)/2, and cosh(d) = 1 + 2 sinh²(d/2).
  const double sinh = std::sinh((plus - minus) / 4);
  return std::min(0.0, log_product(k) / 2 + std::log1p(2 * sinh * sinh));
}

double orthogonal_cdf(double s) { return std::exp(log_cdf(1, s)); }
double symplectic_cdf(double s) { return std::exp(log_cdf(4, s)); }

}  // namespace

const Distribution goe{orthogonal_cdf};
const Distribution gue{cdf};
const Distribution gse{symplectic_cdf};

double cdf(double s) { return std::exp(log_cdf(2, s)); }
double survival(double s) { return gue.survival(s); }
double density(double s) { return gue.density(s); }
double quantile(double p) { return gue.quantile(p); }
Moments moments() { return gue.moments(); }

double Distribution::survival(double s) const {
  for (const auto& [law, beta] : {std::pair{goe, 1}, {gue, 2}, {gse, 4}}) {
    if (cdf == law.cdf) return std::abs(std::expm1(log_cdf(beta, s)));
  }
  return 1 - cdf(s);  // of a caller's own distribution
}

// A difference of the smaller tail. Far to the left, rounding outweighs it.
double Distribution::density(double s) const {
  constexpr double step = 1e-4;
  const double mass =
      s < 0 ? cdf(s + step) - cdf(s - step) : survival(s - step) - survival(s + step);
  return std::max(0.0, mass / (2 * step));
}

// A root of the smaller tail, so that a p near 1 keeps its digits.
double Distribution::quantile(double p) const {
  require(p >= 0 && p <= 1, "a probability must be from 0 to 1, not {}", p);
  if (p == 0 || p == 1) return p == 0 ? -HUGE_VAL : HUGE_VAL;
  const auto excess = [&](double s) { return p < 0.5 ? cdf(s) - p : (1 - p) - survival(s); };
  double low = -3;
  double high = 1;
  while (excess(low) > 0 && std::isfinite(low)) high = std::exchange(low, 2 * low);
  while (excess(high) < 0 && std::isfinite(high)) low = std::exchange(high, 2 * high);
  require(std::isfinite(high - low), "the distribution function never takes the value {}", p);
  const auto is_narrow = [](double a, double b) { return b - a <= 1e-13 * (1 + std::abs(a)); };
  std::uintmax_t most_steps = 200;
  const auto [left, right] =
      boost::math::tools::toms748_solve(excess, low, high, is_narrow, most_steps);
  // Far to the left, cdf() is lost in rounding and then jumps to 0.
  require(p >= 0.5 || std::abs(excess(left)) <= 1e-3 * p,
          "the quantile of {} lies beyond the range in which the law is computed", p);
  return (left + right) / 2;
}

Moments Distribution::moments() const {
  // For g = (s - centre)^power, E g(S) = g(0) - ∫ g' F over s < 0, + ∫ g' (1 - F) over s > 0.
  const auto moment = [this](int power, double centre) {
    const auto integrand = [&](double s) {
      return power * std::pow(s - centre, power - 1) * ((s > 0 ? 1 : 0) - cdf(s));
    };
    return std::pow(-centre, power) + Gauss::integrate(integrand, lowest, 0.0) +
           Gauss::integrate(integrand, 0.0, highest);
  };
  const double mean = moment(1, 0);
  const double variance = moment(2, mean);
  return {mean, variance, moment(3, mean) / std::pow(variance, 1.5)};
}

}  // namespace dlpp::tracy_widom
