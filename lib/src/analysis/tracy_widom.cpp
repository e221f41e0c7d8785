// F₂(s) is the Fredholm determinant det(I - K) of the Airy kernel on (s, ∞). A Gauss-Legendre rule
// turns it into a small matrix determinant (Bornemann, Math. Comp. 79, 2010).
#include <dlpp/analysis/tracy_widom.hpp>

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/airy.hpp>
#include <cmath>
#include <vector>

#include <dlpp/base/array.hpp>

#include "base/require.hpp"

namespace dlpp::tracy_widom {
namespace {

using Gauss = boost::math::quadrature::gauss<double, 50>;

// Outside this interval F₂ is 0 or 1 to rounding.
constexpr double lowest = -9;
constexpr double highest = 9;

struct Node {
  double x, weight, ai, ai_prime;
};

double airy_kernel(const Node& p, const Node& q) {
  if (p.x == q.x) return p.ai_prime * p.ai_prime - p.x * p.ai * p.ai;
  return (p.ai * q.ai_prime - p.ai_prime * q.ai) / (p.x - q.x);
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

}  // namespace

double cdf(double s) {
  require(!std::isnan(s), "F2 is not defined at NaN");
  if (s <= lowest) return 0;
  if (s >= highest) return 1;
  const double half = (highest - s) / 2;
  std::vector<Node> nodes;
  for (std::size_t k = 0; k < Gauss::abscissa().size(); ++k) {
    for (const double side : {-1.0, 1.0}) {
      const double x = s + half * (1 + side * Gauss::abscissa()[k]);
      nodes.push_back(
          {x, half * Gauss::weights()[k], boost::math::airy_ai(x), boost::math::airy_ai_prime(x)});
    }
  }
  Array matrix = make_array(std::ssize(nodes), std::ssize(nodes));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      matrix(i, j) = (i == j ? 1 : 0) -
                     std::sqrt(nodes[i].weight * nodes[j].weight) * airy_kernel(nodes[i], nodes[j]);
    }
  }
  return determinant(matrix);
}

double density(double s) {
  constexpr double step = 1e-4;
  return (cdf(s + step) - cdf(s - step)) / (2 * step);
}

Moments moments() {
  // For g = (s - centre)^power, E g(S) = g(0) - ∫ g' F₂ over s < 0, + ∫ g' (1 - F₂) over s > 0.
  const auto moment = [](int power, double centre) {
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
