// The constant of Theorem 9, as it is corrected.
#pragma once

#include <dlpp/study.hpp>

namespace dlpp {

/// The C in U - J ≤ Cε for exponential weights, where the mean is at most `mean`.
///
/// Freezing a mean whose slope along either axis is at most L changes a step by at most Lε². That
/// counts twice, for the best step and for the one taken, in each of the (x + y)/ε steps. The last
/// step may be lost whole. The paper's proof values it at twice the mean, and leaves out the source
/// that it could have earned.
inline double loss_per_step(Point end, double slope, double mean, double source = 0) {
  return 2 * slope * (end.x + end.y) + 2 * mean + source;
}

}  // namespace dlpp
