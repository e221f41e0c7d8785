#include "sweep/randomness.hpp"

#include <algorithm>

#include "base/require.hpp"

namespace dlpp::sweep {

void require_numbered(Batch batch) {
  require(batch.first >= 0 && batch.first <= max_samples - batch.count,
          "samples are numbered from 0 to {}, not {}", max_samples - 1, batch.first);
}

UnitReader::UnitReader(Batch batch, Index longest, Index end_column, Unit unit)
    : batch_(batch),
      end_column_(end_column),
      unit_(unit),
      room_(end_column == max_samples ? longest + 64 : longest),  // a band drifts, a tile does not
      pitch_(whole_vectors(room_ * batch.count)),
      streams_(Streams::words_each * pitch_),
      even_(pitch_),
      odd_(pitch_) {
  require_numbered(batch);
}

void UnitReader::start_at(Index column) {
  first_column_ = std::min(column, end_column_ - room_);
  for (Index a = 0; a < room_; ++a) {
    for (Index b = 0; b < batch_.count; ++b) {
      streams_[a * batch_.count + b] = (static_cast<std::uint64_t>(batch_.first + b) << 32U) +
                                       static_cast<std::uint64_t>(first_column_ + a);
    }
  }
  start_streams({batch_.seed, streams_.data(), pitch_}, room_ * batch_.count);
}

const double* UnitReader::read(const Diagonal& diagonal) {
  if (diagonal.sum == held_.sum && diagonal.first >= held_.first && diagonal.end() <= held_.end()) {
    return &odd_[(diagonal.first - held_.first) * batch_.count];
  }
  // One call serves two anti-diagonals, and the second may reach one column further.
  const Index pair = diagonal.sum / 2;
  const bool is_first = held_.sum < 0;
  held_ = {2 * pair + 1, diagonal.first,
           std::min(diagonal.count + 1, end_column_ - diagonal.first)};
  if (is_first || held_.end() > first_column_ + room_) start_at(held_.first);
  draw_units({batch_.seed, &streams_[(held_.first - first_column_) * batch_.count], pitch_}, pair,
             unit_, even_.data(), odd_.data(), held_.count * batch_.count);
  return diagonal.sum == held_.sum ? odd_.data() : even_.data();
}

}  // namespace dlpp::sweep
