// Checks of the order of an error as n doubles, from n = 2000 on. They are kept for users'
// experiments. The checks in law_checks.hpp are sharper, because they test the coefficient too.
#pragma once

#include "media.hpp"
#include "reference.hpp"

namespace dlpp {

struct Errors {
  std::string what;
  Samples sizes;  ///< 250, 500, ...
  Samples values{};
  double uncertainty = 0;  ///< the error of the U that they are measured from
};

using ErrorLaw = std::function<void(Claim&, const Errors&)>;

/// Checks each observed order against `law`, which predicts it from the two errors before.
inline void expect_orders(Claim& claim, const Errors& errors,
                          const std::function<double(double, double)>& law,
                          const std::function<Tolerance(double n)>& tolerance) {
  const Samples& e = errors.values;
  for (std::size_t k = e.size() - 1; k >= 3; --k) {
    const auto order = [&](double shift) { return std::log2((e[k - 1] + shift) / (e[k] + shift)); };
    const auto expected = [&](double shift) { return law(e[k - 2] + shift, e[k - 1] + shift); };
    // Another U within the bracket would shift every error alike.
    const auto change = [&](double shift) {
      return std::abs(order(shift) - expected(shift) - (order(0) - expected(0)));
    };
    claim.expect_near(
        fmt::format("order of {} from n = {} to {}", errors.what, errors.sizes[k - 1],
                    errors.sizes[k]),
        Known{order(0), std::max(change(errors.uncertainty), change(-errors.uncertainty))},
        expected(0), tolerance(errors.sizes[k]));
  }
}

/// Checks that the errors follow the law h(a ln(1/h) + b).
inline void expect_logarithmic(Claim& claim, const Errors& errors) {
  expect_orders(claim, errors, next_order_of_log_law, [](double n) {
    return Tolerance{1 / std::sqrt(n),
                     "the law h(a ln(1/h) + b), whose next term is smaller by √h"};
  });
}

/// Checks that each observed order lies between ½ and 1.
inline void expect_some_order(Claim& claim, const Errors& errors) {
  expect_orders(
      claim, errors, [](double, double) { return 0.75; },
      [](double) {
        return Tolerance{0.25, "between the √h of Lemma 3 and first order"};
      });
}

/// Checks that the largest error for mean 1 is about (2 - √2)√h. That error lies in the first row
/// off an axis.
///
/// If aᵢ(aᵢ - aᵢ₋₁) = 1 and a₀ = 0, then h(i + j + aᵢaⱼ) solves the scheme off the axes, and aᵢ²
/// lies between 2i - 1 - ln i and 2i. At (1, h) that is below U by (2 - √2)√h, plus at most h. By
/// monotonicity, (S) lies above it by no more than on the axes: h(2 + ln(n + 1)).
inline void expect_square_root(Claim& claim, const Errors& errors) {
  const auto check = [&](Claim& to, double constant) {
    for (std::size_t k = errors.sizes.size() - 1; k >= 3; --k) {
      const double n = errors.sizes[k];
      const double root = std::sqrt(n);
      to.expect_between(fmt::format("{} over √h, at n = {}", errors.what, n),
                        errors.values[k] * root, constant - (2 + std::log(n + 1)) / root,
                        constant + 1 / root,
                        "an exact solution of the scheme, and what (S) adds on the axes");
    }
  };
  check(claim, 2 - std::sqrt(2));
  claim.control("a largest error of 0.65√h, for (2 − √2)√h",
                [&](Claim& wrong) { check(wrong, 0.65); });
}

/// Checks the error along a source of 2 on y = α, for mean 1, against its term in h^(2/3).
inline void expect_two_thirds(double alpha, Claim& claim, const Errors& errors) {
  for (std::size_t k = errors.sizes.size() - 1; k >= 3; --k) {
    const double n = errors.sizes[k];
    claim.expect_near(fmt::format("{} for n = {}, against its term in h^(2/3)", errors.what, n),
                      errors.values[k], excess_along_source(alpha, 2, n),
                      scheme_error(std::lround(n)));
  }
}

}  // namespace dlpp
