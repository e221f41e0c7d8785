// What vector kernels are given, and those that know no equation. Each works on a run of `count`
// values and may touch up to `overrun` more. No kernel uses a fused multiply-add, so every
// instruction set gives the same bits.
#pragma once

#include <cstdint>

#include <dlpp/model/geometry.hpp>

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
  /// σ² is basis × (offset + basis), by the rule of model/bulk.hpp.
  const double* basis;
  double offset;
};

/// Whether every value lies in [0, highest]. This one reads nothing past the run.
bool all_within(const double* values, Index count, double highest);

/// Likewise, whether every value lies in [-highest, highest].
bool all_bounded(const double* values, Index count, double highest);

/// Sets marks[k] to whether west[k] - south[k] > threshold.
void mark_from_west(const Stencil& stencil, double threshold, std::uint8_t* marks);

/// A stream is the random bits of one column of one sample. Much of the generator's first three
/// rounds is the same all along it, and is kept as a few words.
struct Streams {
  static constexpr Index words_each = 5;
  std::uint64_t seed;
  std::uint64_t* words;  ///< word w of stream k is words[w × pitch + k]
  Index pitch;
};

/// Sets the words of each stream from its first, which must be sample × 2^32 + column.
void start_streams(const Streams& streams, Index count);

/// What the random bits of a site are turned into: Y, or u = 1 - exp(-Y).
enum class Unit : std::uint8_t { exponential, uniform };

/// The units on the anti-diagonals i + j = 2 pair and 2 pair + 1.
void draw_units(const Streams& streams, Index pair, Unit unit, double* even, double* odd,
                Index count);

/// What names the random numbers of a polymer's path, with its end point.
struct Draw {
  std::uint64_t seed = 1;
  Index sample = 0;
  Index number = 0;
};

/// The logistic variates ln(u/(1 - u)) of a draw, one for each anti-diagonal from `first_sum` on.
void draw_logistics(const Draw& draw, Site end, Index first_sum, double* values, Index count);

}  // namespace dlpp::sweep
