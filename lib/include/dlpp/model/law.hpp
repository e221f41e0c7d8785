// The two laws of the weights, both parametrised by their mean: (1.7)-(1.9).
#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

#include <dlpp/model/field.hpp>

namespace dlpp {

enum class Law : std::uint8_t { exponential, geometric };

constexpr std::string_view to_string(Law law) {
  return law == Law::exponential ? "exponential" : "geometric";
}

/// Returns the c for which the variance is μ(c + μ): 0 if exponential, and 1 if geometric.
constexpr double variance_offset(Law law) { return law == Law::geometric ? 1 : 0; }

/// σ², for weights of the given mean.
constexpr double variance(Law law, double mean) { return mean * (variance_offset(law) + mean); }

/// σ, for weights of the given mean.
inline double deviation(Law law, double mean) {
  return law == Law::exponential ? std::abs(mean) : std::sqrt(variance(law, mean));
}

/// The mean (1 - q)/q of geometric weights with parameter q. Evaluating it throws InputError at a
/// point where q is not in (0, 1].
Field geometric_mean(const Field& q);

}  // namespace dlpp
