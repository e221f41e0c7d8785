// What the printed and the modified Algorithm 1 share.
#pragma once

#include <cmath>

#include <dlpp/continuum/algorithm_one.hpp>

#include "base/require.hpp"

namespace dlpp {

/// Whether one value of (5.20), which is not negative, exceeds another by more than rounding.
inline bool is_better_step(double value, double best) { return value > best * (1 + 1e-13); }

inline void validate_steps(const Medium& medium, Point end, const CurveOptions& options) {
  require_continuum_limit(medium);
  require_inside(medium.box, end);
  constexpr double most_steps = 1e6;
  require(options.eps > 0 && std::isfinite(options.eps),
          "the step eps must be positive and finite, not {}", options.eps);
  require((end.x + end.y) / options.eps <= most_steps,
          "the step eps = {} is too small: the limit is {} steps", options.eps, most_steps);
  require(options.directions >= 1, "the search needs at least 1 direction, not {}",
          options.directions);
}

}  // namespace dlpp
