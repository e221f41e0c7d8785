#include "sweep/randomness.hpp"

#include <algorithm>

#include "base/require.hpp"

namespace dlpp::sweep {
namespace {

std::uint64_t place(Index sample, Index column) {
  return (static_cast<std::uint64_t>(sample) << 32U) + static_cast<std::uint64_t>(column);
}

}  // namespace

UnitReader::UnitReader(Batch batch, Index longest, Index end_column, Unit unit)
    : batch_(batch),
      end_column_(end_column),
      unit_(unit),
      offsets_((longest + 1) * batch.count),
      even_((longest + 1) * batch.count),
      odd_((longest + 1) * batch.count) {
  require(batch.first >= 0 && batch.first <= max_samples - batch.count,
          "samples are numbered from 0 to {}, not {}", max_samples - 1, batch.first);
  for (Index a = 0; a <= longest; ++a) {
    for (Index b = 0; b < batch.count; ++b) offsets_[a * batch.count + b] = place(b, a);
  }
}

const double* UnitReader::read(const Diagonal& diagonal) {
  if (diagonal.sum == held_.sum && diagonal.first >= held_.first && diagonal.end() <= held_.end()) {
    return &odd_[(diagonal.first - held_.first) * batch_.count];
  }
  // One call serves two anti-diagonals, and the second may reach one column further.
  const Index pair = diagonal.sum / 2;
  held_ = {2 * pair + 1, diagonal.first,
           std::min(diagonal.count + 1, end_column_ - diagonal.first)};
  draw_units({batch_.seed, place(batch_.first, diagonal.first), offsets_.data(),
              static_cast<std::uint64_t>(pair)},
             unit_, even_.data(), odd_.data(), held_.count * batch_.count);
  return diagonal.sum == held_.sum ? odd_.data() : even_.data();
}

}  // namespace dlpp::sweep
