// Short polynomials from long Taylor series, found by the compiler.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace dlpp {

/// Nearly the best polynomial with so many terms for the sum of taylor(k) z^k on 0 ≤ z ≤ reach.
/// This is Lanczos's economisation: each highest term in turn is cancelled with a multiple of the
/// Chebyshev polynomial of that interval, which is far smaller than the term. A reach of 0 only
/// cuts.
template <std::size_t terms, class Taylor>
consteval std::array<double, terms> economised(double reach, Taylor taylor) {
  std::array<double, 30> series{};
  for (std::size_t k = 0; k < series.size(); ++k) series[k] = taylor(static_cast<int>(k));
  for (std::size_t n = series.size() - 1; n >= terms; --n) {
    double chebyshev = series[n];
    for (std::size_t k = n; k > 0; --k) {
      chebyshev *= -reach * static_cast<double>(k * (2 * k - 1)) /
                   static_cast<double>(2 * (n + k - 1) * (n - k + 1));
      series[k - 1] -= chebyshev;
    }
  }
  std::array<double, terms> kept{};
  std::copy_n(series.begin(), terms, kept.begin());
  return kept;
}

constexpr double factorial(int k) { return k == 0 ? 1 : k * factorial(k - 1); }

/// (-1)^k.
constexpr double alternating(int k) { return k % 2 == 0 ? 1 : -1; }

}  // namespace dlpp
