// The slow bond of Section 5.3, simulated on a band around the diagonal.
//
// The weights are exponential, with mean 1/r on the diagonal and 1 elsewhere. Paths are held to
// |i - j| ≤ w, so a step along the diagonal costs 2w + 1 sites and not 2N. The growth rate κ_w of
// L(N, N) rises to κ(r) as the band widens; at r = 1 it is exactly 4 - 3/(w + 1).
#pragma once

#include <vector>

#include <dlpp/ensemble/ensemble.hpp>

namespace dlpp {

struct SlowBondBands {
  double rate = 1;                 ///< r, the rate of the slow bond
  std::vector<Index> half_widths;  ///< the w of each band; the bands share their weights
  Index burn_in = 0;               ///< b; a band forgets its start after about w^(3/2) steps
};

/// Returns (L(b + n, b + n) - L(b, b))/n, with a row for each sample and a column for each band.
Array growth_rates(const SlowBondBands& bands, const EnsembleOptions& options);

}  // namespace dlpp
