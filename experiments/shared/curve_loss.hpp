// The constant in the error bound of Theorem 9, in its corrected form.
#pragma once

#include <dlpp/study.hpp>

namespace dlpp {

/// Returns the C in U - J ≤ Cε for Algorithm 1 with exponential weights. `slope` bounds the slope L
/// of the mean along either axis, `mean` bounds the mean, and `source` bounds the source.
///
/// Treating the mean as constant during a step changes the step's energy by at most Lε². That error
/// counts twice, for the best step and for the step taken, in each of the (x + y)/ε steps. The
/// whole of the last step may be lost. The paper's proof values that step at twice the mean, and
/// leaves out the source that it could have earned.
inline double loss_per_step(Point end, double slope, double mean, double source = 0) {
  return 2 * slope * (end.x + end.y) + 2 * mean + source;
}

}  // namespace dlpp
