#include "variational/pieces.hpp"

#include <algorithm>

#include "base/interruption.hpp"

namespace dlpp {

// Rounding can make a callable flip at random along an interface, so it gets less patience.
JumpFinder::JumpFinder(const Field& field, Box box, Index limit)
    : field_(&field),
      box_(box),
      limit_(field.is_enclosed() ? limit : std::min<Index>(limit, 1'000'000)) {}

// Invariant: the pieces so far cover the segment up to `from`, in order; afterwards, up to `to`.
void JumpFinder::cut(const Segment& segment, double from, double to, Index deadline,
                     Pieces& found) {
  if (from >= to) return;
  constexpr double negligible = 1e-14;
  // The samples of a callable overlap those of its neighbours, or rounding can hide a jump between.
  const double overlap = field_->is_enclosed() ? 0 : segment.blur(to) / 16;
  const auto [centre, low, high, rough, hint, seam] =
      field_->enclose(segment.patch(std::fmax(from - overlap, 0), std::fmin(to + overlap, 1)));
  if (work_++ % 64 == 0) check_interruption();
  // A tail that has all but underflowed is as good as constant, even under a square root.
  if (!seam && centre <= max_mean) largest_ = std::max(largest_, centre);
  const bool is_faint = low >= 0 && high < 1e-32 * std::min(largest_, 1.0) + 1e-300;
  if (is_faint || !(rough > negligible * std::fmax(low, 0.0))) {
    found.push_back({from, to, centre, is_faint || !(high - low > negligible * low), seam});
    return;
  }
  const double middle = (from + to) / 2;
  const bool exhausted = to - from < 0x1p-60 || to - from < segment.blur(middle) / 16 ||
                         middle == from || middle == to;
  if (exhausted || work_ > deadline) {
    found.push_back({from, to, std::max(low, 0.0), true, exhausted, exhausted});
    return;
  }
  const double half = (to - from) / 2;
  const double first = hint.from > -1 ? std::clamp(middle + half * hint.from, from, to) : from;
  const double last = hint.to < 1 ? std::clamp(middle + half * hint.to, first, to) : to;
  const bool helps = first < last && last - first < half;
  cut(segment, from, helps ? first : middle, deadline, found);
  if (helps) cut(segment, first, last, deadline, found);
  cut(segment, helps ? last : middle, to, deadline, found);
}

Pieces JumpFinder::pieces(const Segment& segment) {
  const double length = std::max(segment.dx() / box_.x, segment.dy() / box_.y);
  const int parts = field_->is_enclosed() ? 1 : 1 + static_cast<int>(128 * length);
  const Index deadline = work_ + limit_;
  Pieces found;
  for (int part = 0; part < parts; ++part)
    cut(segment, 1.0 * part / parts, (part + 1.0) / parts, deadline, found);
  return found;
}

boost::container::small_vector<JumpFinder::Jump, 4> JumpFinder::jumps(const Segment& segment,
                                                                      const Pieces& all) const {
  boost::container::small_vector<Jump, 4> found;
  for (auto first = all.begin(); first != all.end();) {
    first = std::find_if(first, all.end(), [](const Piece& piece) { return piece.seam; });
    const auto next =
        std::find_if(first, all.end(), [](const Piece& piece) { return !piece.seam; });
    if (first == next) break;
    const double margin = std::max(2 * (next[-1].to - first->from), segment.blur(next[-1].to));
    Jump jump{std::max(first->from - margin, 0.0), std::min(next[-1].to + margin, 1.0), 0,
              std::ranges::max_element(first, next, {}, &Piece::value)->value, 0};
    const bool known_before = first != all.begin() && first[-1].constant;
    jump.before = known_before ? first[-1].value : (*field_)(segment.at(jump.from));
    jump.after = next != all.end() && next->constant ? next->value : (*field_)(segment.at(jump.to));

    constexpr double least = 1e-10;  // a kink changes the value by less
    const auto [low, high] = std::minmax(jump.before, jump.after);
    if (std::max(high, jump.on) - low > least * low && margin < 1e-3) found.push_back(jump);
    first = next;
  }
  return found;
}

}  // namespace dlpp
