#pragma once

#include <cstdint>

#include "base/lanes.hpp"
#include "sweep/kernels.hpp"
#include "sweep/tiles.hpp"

namespace dlpp::sweep {

/// The samples [first, first + count) of a seed.
struct Batch {
  std::uint64_t seed = 1;
  Index first = 0;
  Index count = 1;
};

/// Samples are numbered by one 32-bit word of the generator's counter.
constexpr Index max_samples = Index{1} << 32U;

/// Throws InputError unless every sample of the batch has such a number.
void require_numbered(Batch batch);

/// Reads the Y or the u of a batch, one run of an anti-diagonal at a time.
class UnitReader {
 public:
  /// For runs of up to `longest` sites, all before the column `end_column`, which never move left.
  UnitReader(Batch batch, Index longest, Index end_column = max_samples,
             Unit unit = Unit::exponential);

  /// The samples of the first site, then those of the second, and so on.
  const double* read(const Diagonal& diagonal);

 private:
  /// Starts the streams of as many columns as there is room for.
  void start_at(Index column);

  Batch batch_;
  Index end_column_;
  Unit unit_;
  Index room_;  // in columns
  Index pitch_;
  Index first_column_ = 0;
  Buffer<std::uint64_t> streams_;
  Buffer<> even_;
  Buffer<> odd_;
  Diagonal held_{-1, 0, 0};  // the run in odd_
};

}  // namespace dlpp::sweep
