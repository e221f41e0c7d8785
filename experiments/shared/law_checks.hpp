// The laws that the error of scheme (S) follows as h = 1/n tends to 0, and how each is checked.
// docs/results/convergence.md explains where the laws and their coefficients come from.
#pragma once

#include <numbers>

#include "reference.hpp"

namespace dlpp {

/// The errors of (S) on meshes with n = 250, 500, 1000 and so on.
struct Errors {
  Samples sizes;
  Samples values{};
  double uncertainty = 0;  ///< the error of the U that they are measured from

  /// The observed order of the error, from the mesh before k to the mesh k.
  double order(std::size_t k) const { return std::log2(values[k - 1] / values[k]); }

  /// How much n × error grows from the mesh before k to the mesh k. An error in proportion to h
  /// adds nothing to that, and an error of a h ln(1/h) adds a ln 2.
  double growth(std::size_t k) const { return sizes[k] * values[k] - sizes[k - 1] * values[k - 1]; }
};

/// The index of the first mesh on which the laws are checked. That mesh has n = 2000.
constexpr std::size_t first_checked = 3;

/// A function of h to which an error may be proportional.
struct Shape {
  std::string name;
  std::function<double(double h)> at;
};

inline Shape power(const std::string& name, double order) {
  return {name, [=](double h) { return std::pow(h, order); }};
}

inline Shape log_shape() {
  return {"h ln(1/h)", [](double h) { return -h * std::log(h); }};
}

/// The statement that an error is about `coefficient` times a function of h, which `shape` names.
struct ErrorLaw {
  std::string shape;
  double coefficient = 0;
  /// Estimates the coefficient from the errors up to the mesh k.
  std::function<double(const Errors&, std::size_t k)> measure;
  std::function<Tolerance(double n)> tolerance;
  std::vector<Shape> neighbours;  ///< the laws that the check has to reject
  double doubt = 0;               ///< how far the coefficient may be from the one given
};

inline std::function<Tolerance(double n)> further_terms(double coefficient) {
  return [=](double n) {
    return Tolerance{std::abs(coefficient) / std::sqrt(n),
                     "further terms, which are smaller by √h"};
  };
}

/// The law a h ln(1/h). Three meshes determine a in the expansion h(a ln(1/h) + b + c√h).
inline ErrorLaw logarithmic(double a) {
  const auto measure = [](const Errors& errors, std::size_t k) {
    using std::numbers::ln2, std::numbers::sqrt2;
    return (sqrt2 * errors.growth(k) - errors.growth(k - 1)) / ((sqrt2 - 1) * ln2);
  };
  return {log_shape().name, a, measure, further_terms(a), {power("h", 1), power("h^0.9", 0.9)}};
}

/// The law a h^(2/3), in a medium whose σ is about 1.
inline ErrorLaw two_thirds(double a) {
  const auto unit_growth = [](double n) { return std::cbrt(n) - std::cbrt(n / 2); };
  const auto measure = [=](const Errors& errors, std::size_t k) {
    return errors.growth(k) / unit_growth(errors.sizes[k]);
  };
  const auto tolerance = [=](double n) {
    return Tolerance{std::numbers::ln2 / unit_growth(n), "a further term of σ h ln(1/h)"};
  };
  return {"h^(2/3)", a, measure, tolerance, {power("√h", 0.5), log_shape()}};
}

/// The law a√h of the largest error for mean 1. Beside an axis (S) lies below U, and the h ln(1/h)
/// that it adds on the axis makes up for a part of that. Two meshes determine a in the expansion
/// a√h - h ln(1/h) + bh.
inline ErrorLaw square_root(double a) {
  const auto measure = [](const Errors& errors, std::size_t k) {
    const double n = errors.sizes[k];
    return (errors.growth(k) + std::numbers::ln2) / (std::sqrt(n) - std::sqrt(n / 2));
  };
  return {"√h", a, measure, further_terms(a), {power("h^0.4", 0.4), power("h^0.6", 0.6)}};
}

/// Checks the measured coefficient against that of the law, on each mesh from n = 2000 on.
inline void expect_coefficient(Claim& claim, const std::string& what, const ErrorLaw& law,
                               const Errors& errors) {
  // An error in U would shift all the errors alike.
  Errors shifted = errors;
  for (double& value : shifted.values) value += errors.uncertainty;
  for (std::size_t k = errors.sizes.size() - 1; k >= first_checked; --k) {
    const double found = law.measure(errors, k);
    const auto if_any = [](double size, const char* reason) {
      return size > 0 ? Tolerance{size, reason} : Tolerance{};
    };
    claim
        .expect_near(fmt::format("the coefficient of {} in the error {}, for n = {}", law.shape,
                                 what, errors.sizes[k]),
                     found, law.coefficient,
                     law.tolerance(errors.sizes[k]) +
                         if_any(law.doubt, "the range in which the coefficient is known to lie") +
                         if_any(std::abs(law.measure(shifted, k) - found), "the uncertainty of U"))
        .named("coefficient");
  }
}

/// Checks the coefficient, and adds a control for each neighbouring law. The errors of a control
/// follow that law, and equal the true error on the finest mesh.
inline void expect_law(Claim& claim, const std::string& what, const ErrorLaw& law,
                       const Errors& errors) {
  expect_coefficient(claim, what, law, errors);
  for (const Shape& neighbour : law.neighbours) {
    Errors imitation = errors;
    const double scale = errors.values.back() / neighbour.at(1 / errors.sizes.back());
    std::ranges::transform(errors.sizes, imitation.values.begin(),
                           [&](double n) { return scale * neighbour.at(1 / n); });
    claim.control(fmt::format("an error like {}, in place of {}", neighbour.name, law.shape),
                  [&](Claim& wrong) { expect_coefficient(wrong, what, law, imitation); });
  }
}

}  // namespace dlpp
