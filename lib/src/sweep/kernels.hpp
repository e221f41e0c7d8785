// What vector kernels are given, and those that know no equation. Each works on a run of `count`
// values and may touch up to `overrun` more. No kernel uses a fused multiply-add, so every
// instruction set gives the same bits.
#pragma once

#include <cstdint>

#include <dlpp/base/index.hpp>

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

/// Likewise, whether every value lies in [-highest, highest].
bool all_bounded(const double* values, Index count, double highest);

/// Where a run lies in the probability space.
struct Counters {
  std::uint64_t seed;
  std::uint64_t origin;          ///< sample × 2^32 + column i, of the first value
  const std::uint64_t* offsets;  ///< the same for each value, relative to the first
  std::uint64_t pair;            ///< ⌊(i + j)/2⌋
};

/// What the random bits of a site are turned into: Y, or u = 1 - exp(-Y).
enum class Unit : std::uint8_t { exponential, uniform };

/// The units on the anti-diagonals i + j = 2 pair and 2 pair + 1.
void draw_units(const Counters& counters, Unit unit, double* even, double* odd, Index count);

}  // namespace dlpp::sweep
