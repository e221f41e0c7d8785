// The vector kernels of the sweep. Each works on a run of `count` values and may touch up to
// `overrun` more. They use no fused multiply-add, so every instruction set gives the same bits.
#pragma once

#include <cstdint>

#include <dlpp/model/law.hpp>

namespace dlpp::sweep {

/// The values that a run of sites depends on, and where its own values go.
struct Stencil {
  const double* west;   ///< v(i - 1, j)
  const double* south;  ///< v(i, j - 1)
  double* here;         ///< v(i, j)
  Index count;
};

/// The medium on a run of sites.
struct Means {
  const double* bulk;    ///< μ
  const double* source;  ///< μ_s
};

/// Whether every value lies in [0, highest]. This one reads nothing past the run.
bool all_within(const double* values, Index count, double highest);

/// Scheme (S), eq. (5.2).
void scheme_step(const Stencil& stencil, Means means, Law law, double h);

/// The factor that turns a unit exponential into a weight: μ + μ_s, or the geometric law's ν.
void weight_scales(Means means, Law law, double* scales, Index count);

/// The weights of a run: scale × unit, and under the geometric law its floor.
struct Weights {
  const double* scales = nullptr;  ///< one for each site
  const double* units = nullptr;   ///< `depth` for each site
  Index depth = 1;
  Law law = Law::exponential;
};

/// here = max(west, south) + weight.
void passage_step(const Stencil& stencil, const Weights& weights);

/// Where a run lies in the probability space.
struct Counters {
  std::uint64_t seed;
  std::uint64_t origin;          ///< sample × 2^32 + column i, of the first value
  const std::uint64_t* offsets;  ///< the same for each value, relative to the first
  std::uint64_t pair;            ///< ⌊(i + j)/2⌋
};

/// The unit exponentials Y on the anti-diagonals i + j = 2 pair and 2 pair + 1.
void unit_exponentials(const Counters& counters, double* even, double* odd, Index count);

}  // namespace dlpp::sweep
