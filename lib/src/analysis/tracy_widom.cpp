// With D±(s) = det(I ± K) for the kernel K(x, y) = Ai((x + y)/2)/2 on (s, ∞), the laws are
//
//     F₁(s) = D₋(s),   F₂(s) = D₋(s) D₊(s),   F₄(s/√2) = (D₋(s) + D₊(s))/2.
//
// A Gauss-Legendre rule turns each determinant into that of a small matrix (Bornemann, Math. Comp.
// 79, 2010).
#include <dlpp/analysis/tracy_widom.hpp>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/airy.hpp>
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

/// Ai(x) from `lowest` on, by its Taylor series at the nearest eighth, where Ai'' = x Ai gives the
/// coefficients. A determinant needs thousands of values, and Boost takes microseconds for each.
double airy(double x) {
  static const auto known = [] {
    std::vector<std::pair<double, double>> values;
    for (int k = 0; k <= 8 * (16 - lowest); ++k)
      values.emplace_back(boost::math::airy_ai(lowest + k / 8.0),
                          boost::math::airy_ai_prime(lowest + k / 8.0));
    return values;
  }();
  const auto place = static_cast<std::size_t>(std::lround(8 * (x - lowest)));
  if (place >= known.size()) return 0;  // it is below 1e-19
  const double centre = lowest + static_cast<double>(place) / 8;
  const double h = x - centre;
  double before = 0;
  double term = known[place].first;
  double next = known[place].second * h;
  double sum = 0;
  for (int k = 1; k <= 12; ++k) {
    sum += term;
    const double after = h * h * (centre * term + h * before) / (k * (k + 1));
    before = std::exchange(term, std::exchange(next, after));
  }
  return sum;
}

/// The determinant of a positive definite matrix, by elimination.
double determinant(Array matrix) {
  double product = 1;
  for (Index k = 0; k < extent(matrix, 0); ++k) {
    product *= matrix(k, k);
    for (Index i = k + 1; i < extent(matrix, 0); ++i) {
      const double factor = matrix(i, k) / matrix(k, k);
      for (Index j = k + 1; j < extent(matrix, 0); ++j) matrix(i, j) -= factor * matrix(k, j);
    }
  }
  return product;
}

/// D₋(s) and D₊(s).
std::pair<double, double> determinants(double s) {
  require(!std::isnan(s), "a Tracy-Widom law is not defined at NaN");
  if (s <= lowest) return {0, 0};
  if (s >= highest) return {1, 1};
  const double half = (std::max(highest + 4, 7 - 1.2 * s) - s) / 2;
  std::vector<double> nodes;
  std::vector<double> roots;  // of the weights
  for (std::size_t k = 0; k < Gauss::abscissa().size(); ++k) {
    for (const double side : {-1.0, 1.0}) {
      nodes.push_back(s + half * (1 + side * Gauss::abscissa()[k]));
      roots.push_back(std::sqrt(half * Gauss::weights()[k]));
    }
  }
  Array minus = make_array(std::ssize(nodes), std::ssize(nodes));
  Array plus = minus;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const double kernel = roots[i] * roots[j] * airy((nodes[i] + nodes[j]) / 2) / 2;
      minus(i, j) = minus(j, i) = (i == j ? 1 : 0) - kernel;
      plus(i, j) = plus(j, i) = (i == j ? 1 : 0) + kernel;
    }
  }
  return {determinant(std::move(minus)), determinant(std::move(plus))};
}

double orthogonal_cdf(double s) { return std::clamp(determinants(s).first, 0.0, 1.0); }

double symplectic_cdf(double s) {
  const auto [minus, plus] = determinants(std::numbers::sqrt2 * s);
  return std::clamp((minus + plus) / 2, 0.0, 1.0);
}

}  // namespace

const Distribution goe{orthogonal_cdf};
const Distribution gue{cdf};
const Distribution gse{symplectic_cdf};

double cdf(double s) {
  const auto [minus, plus] = determinants(s);
  return std::clamp(minus * plus, 0.0, 1.0);
}

double density(double s) { return gue.density(s); }

Moments moments() { return gue.moments(); }

double Distribution::density(double s) const {
  constexpr double step = 1e-4;
  return (cdf(s + step) - cdf(s - step)) / (2 * step);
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
