// The slow-bond constant κ(r) = lim L(N, N)/N of Section 5.3: what is known, and how to measure it.
#pragma once

#include <dlpp/analysis/statistics.hpp>
#include <dlpp/ensemble/ensemble.hpp>

namespace dlpp::slow_bond {

/// The lower and upper bounds on κ(r) in (5.34), where r is the rate of the slow bond.
double lower_bound(double r);
double upper_bound(double r);

/// κ from the series of Janowsky and Lebowitz (J. Stat. Phys. 77, 1994) for the current 1/κ.
struct Series {
  double kappa = 0;
  double last_term = 0;  ///< what the last known term, of order r⁷, changes in κ
};
Series series(double r);

/// A measurement of κ(r) from the growth rates κ_w and κ_{w/2} in two bands around the diagonal, of
/// half-widths w and w/2. The bands share their weights; see <dlpp/ensemble/band.hpp>.
///
/// A band lowers the rate by 3/w at r = 1, and by exponentially little once w exceeds the width to
/// which the bond pins the path. If that deficit at least halves when w doubles, κ lies between κ_w
/// and κ_w + (κ_w - κ_{w/2}).
struct Measurement {
  Estimate kappa;  ///< the upper end of that interval, which is the right end at r = 1
  Estimate bias;   ///< the length of the interval: how much too high `kappa` may be
  Estimate band;   ///< κ_w, the lower end of the interval
};

/// Measures κ(r) with w = `half_width`. `options.n` counts the steps along the diagonal after a
/// burn-in of 2 w^(3/2) steps. Throws InputError unless w is even and positive.
Measurement measure(double r, Index half_width, const EnsembleOptions& options);

}  // namespace dlpp::slow_bond
