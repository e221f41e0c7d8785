#include "energy/pieces.hpp"

#include <algorithm>

#include "base/interruption.hpp"

namespace dlpp {
namespace {

/// The proved bounds on a field within rounding of a point of a segment, to either side of it.
Bounds bounds_across(const Field& field, Box box, const Segment& segment, Point point) {
  const Axis axis = segment.dx() / box.x >= segment.dy() / box.y ? 1 : 0;
  const double reach = 1e-13 * coordinate(box.corner(), axis);
  Rectangle across = Segment{point, point}.hull();
  across.low[axis] -= reach;
  across.high[axis] += reach;
  return field.bounds(across);
}

enum class Agreement : std::uint8_t { agrees, differs, no_value };

/// Compares what an enclosure claims of a piece with the field at eight points of it. `usual` is
/// the size of the field elsewhere.
Agreement agreement(const Field& field, Box box, const Segment& segment, const Piece& piece,
                    const Enclosure& claim, double usual) {
  // They have no symmetry that the medium might share, and fill one vector.
  constexpr std::array shares{0.04, 0.17, 0.33, 0.42, 0.54, 0.71, 0.79, 0.93};
  std::array<double, shares.size()> x{};
  std::array<double, shares.size()> y{};
  std::array<double, shares.size()> values{};
  for (std::size_t k = 0; k < shares.size(); ++k) {
    const Point point = segment.at(piece.from + shares[k] * (piece.to - piece.from));
    std::tie(x[k], y[k]) = std::pair(point.x, point.y);
  }
  field.evaluate(x, y, values);
  // A seam takes rounding errors for 0, which changes values that are themselves that small.
  const double slack = 1e-12 * std::max(std::abs(claim.high), piece.seam ? usual : 0);
  for (std::size_t k = 0; k < shares.size(); ++k) {
    if (values[k] >= claim.low - slack && values[k] <= claim.high + slack) continue;
    // On a seam, the point may have been rounded to the wrong side.
    const Bounds there = piece.seam ? bounds_across(field, box, segment, {x[k], y[k]})
                                    : Bounds{values[k], values[k]};
    if (std::isnan(there.high)) return Agreement::no_value;
    if (there.high < claim.low - slack || there.low > claim.high + slack) return Agreement::differs;
  }
  return Agreement::agrees;
}

}  // namespace

// Rounding can make a callable flip at random along an interface, so it gets less patience.
JumpFinder::JumpFinder(const Field& field, Box box, Index limit, bool is_checked)
    : field_(&field),
      box_(box),
      limit_(field.is_enclosed() ? limit : std::min<Index>(limit, 1'000'000)),
      is_checked_(is_checked && field.is_enclosed() && !field.constant()) {}

// The value of a constant piece or a seam is integrated as it stands, so points must bear it out.
// If they do not, the piece is halved a few times, and then counts at a bound that is proved.
void JumpFinder::add_checked(const Segment& segment, const Piece& piece, const Enclosure& claim,
                             int doubts, Pieces& found) {
  constexpr int most_doubts = 4;
  if (!is_checked_ || !(piece.constant || piece.seam) ||
      piece.to - piece.from <= 16 * segment.blur(piece.to)) {
    found.push_back(piece);
    return;
  }
  Agreement verdict = agreement(*field_, box_, segment, piece, claim, largest_);
  // Within a seam that was contradicted, rounding decides the mean, and points may agree by chance.
  if (piece.seam && doubts > 0 && verdict == Agreement::agrees) verdict = Agreement::differs;
  const Segment part{segment.at(piece.from), segment.at(piece.to)};
  const bool is_short = std::max(part.dx() / box_.x, part.dy() / box_.y) < 1e-7;  // as at a tangent
  if (verdict != Agreement::agrees && doubts < most_doubts && !is_short) {
    const double middle = (piece.from + piece.to) / 2;
    cut(segment, piece.from, middle, doubts + 1, found);
    cut(segment, middle, piece.to, doubts + 1, found);
  } else if (verdict == Agreement::agrees) {
    found.push_back(piece);
  } else if (verdict == Agreement::no_value) {  // whoever integrates it looks there, and refuses
    found.push_back({piece.from, piece.to, std::nan(""), true});
  } else {
    const double lowest = std::fmax(field_->bounds(part.hull()).low, 0);
    found.push_back({piece.from, piece.to, lowest, true, is_short && piece.seam, is_short});
  }
}

// Invariant: the pieces so far cover the segment up to `from`, in order; afterwards, up to `to`.
void JumpFinder::cut(const Segment& segment, double from, double to, int doubts, Pieces& found) {
  if (from >= to) return;
  constexpr double negligible = 1e-14;
  // The samples of a callable overlap those of its neighbours, or rounding can hide a jump between.
  const double overlap = field_->is_enclosed() ? 0 : segment.blur(to) / 16;
  const Enclosure claim =
      field_->enclose(segment.patch(std::fmax(from - overlap, 0), std::fmin(to + overlap, 1)));
  const auto& [centre, low, high, rough, hint, seam] = claim;
  if (work_++ % 64 == 0) check_interruption();
  // A tail that has all but underflowed is as good as constant, even under a square root.
  if (!seam && centre <= max_mean) largest_ = std::max(largest_, centre);
  const bool is_faint = low >= 0 && high < 1e-32 * std::min(largest_, 1.0) + 1e-300;
  if (is_faint || !(rough > negligible * std::fmax(low, 0.0))) {
    const bool is_constant = is_faint || !(high - low > negligible * low);
    const double value = is_constant && std::isnan(centre) ? low : centre;  // 0/t at t = 0
    add_checked(segment, {from, to, value, is_constant, seam}, claim, doubts, found);
    return;
  }
  const double middle = (from + to) / 2;
  const bool exhausted = to - from < 0x1p-60 || to - from < segment.blur(middle) / 16 ||
                         middle == from || middle == to;
  if (exhausted || work_ > deadline_) {
    found.push_back({from, to, std::max(low, 0.0), true, exhausted, exhausted});
    return;
  }
  const double half = (to - from) / 2;
  const double first = hint.from > -1 ? std::clamp(middle + half * hint.from, from, to) : from;
  const double last = hint.to < 1 ? std::clamp(middle + half * hint.to, first, to) : to;
  const bool helps = first < last && last - first < half;
  cut(segment, from, helps ? first : middle, doubts, found);
  if (helps) cut(segment, first, last, doubts, found);
  cut(segment, helps ? last : middle, to, doubts, found);
}

Pieces JumpFinder::pieces(const Segment& segment) {
  const double length = std::max(segment.dx() / box_.x, segment.dy() / box_.y);
  const int parts = field_->is_enclosed() ? 1 : 1 + static_cast<int>(128 * length);
  deadline_ = work_ + limit_;
  Pieces found;
  for (int part = 0; part < parts; ++part)
    cut(segment, 1.0 * part / parts, (part + 1.0) / parts, 0, found);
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
