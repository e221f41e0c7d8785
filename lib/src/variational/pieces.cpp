#include "variational/pieces.hpp"

#include <algorithm>

#include <dlpp/base/error.hpp>

#include "base/interruption.hpp"

namespace dlpp {
namespace {

/// The least and the greatest value at a point and within rounding of it, on either side of any
/// interface. A ridge of no width, such as y == x - 0.2, is met by one of the nearest doubles.
std::pair<double, double> values_around(const Field& field, Point point, Box box) try {
  boost::container::small_vector<double, 32> x;
  boost::container::small_vector<double, 32> y;
  const auto add = [&](Point near) {
    x.push_back(near.x);
    y.push_back(near.y);
  };
  const Point unit{double_after(point.x) - point.x, double_after(point.y) - point.y};
  for (const double steps : {-4, -3, -2, -1, 0, 1, 2, 3, 4}) {
    add({point.x + steps * unit.x, point.y});
    add({point.x, point.y + steps * unit.y});
  }
  for (const double share : {-1e-13, -1e-14, 1e-14, 1e-13})
    add({point.x + share * box.x, point.y - share * box.y});
  auto values = x;
  field.evaluate({x.data(), x.size()}, {y.data(), y.size()}, {values.data(), values.size()});
  std::pair found{HUGE_VAL, -HUGE_VAL};
  for (const double value : values)
    found = {std::min(found.first, value), std::max(found.second, value)};
  return found;
} catch (const InputError&) {  // one of those points is beyond the edge of an array, or of valid q
  return {field(point), field(point)};
}

enum class Agreement : std::uint8_t { agrees, too_low, too_high, no_value };

/// Compares what an enclosure claims of a piece with the field at three points of it.
Agreement agreement(const Field& field, Box box, const Segment& segment, const Piece& piece,
                    const Enclosure& claim) {
  constexpr std::array shares{0.17, 0.54, 0.89};  // with no symmetry that the medium might share
  std::array<double, 3> x{};
  std::array<double, 3> y{};
  std::array<double, 3> values{};
  for (std::size_t k = 0; k < shares.size(); ++k) {
    const Point point = segment.at(piece.from + shares[k] * (piece.to - piece.from));
    std::tie(x[k], y[k]) = std::pair(point.x, point.y);
  }
  field.evaluate(x, y, values);
  // On a seam, the square root of a rounding error is 1e-8.
  const double slack = piece.seam ? 1e-7 * std::abs(claim.high) : 1e-12 * std::abs(claim.high);
  Agreement found = Agreement::agrees;
  for (std::size_t k = 0; k < shares.size(); ++k) {
    if (values[k] >= claim.low - slack && values[k] <= claim.high + slack) continue;
    const auto [least, most] =
        piece.seam ? values_around(field, {x[k], y[k]}, box) : std::pair(values[k], values[k]);
    if (!(least <= most)) return Agreement::no_value;
    if (most < claim.low - slack) return Agreement::too_high;
    if (least > claim.high + slack) found = Agreement::too_low;
  }
  return found;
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
  const bool is_checked = is_checked_ && (piece.constant || piece.seam) &&
                          piece.to - piece.from > 16 * segment.blur(piece.to);
  const Agreement verdict =
      is_checked ? agreement(*field_, box_, segment, piece, claim) : Agreement::agrees;
  if (verdict != Agreement::agrees && doubts < most_doubts) {
    const double middle = (piece.from + piece.to) / 2;
    cut(segment, piece.from, middle, doubts + 1, found);
    cut(segment, middle, piece.to, doubts + 1, found);
  } else if (verdict == Agreement::too_high) {
    const Segment part{segment.at(piece.from), segment.at(piece.to)};
    const double lowest = std::fmax(field_->bounds(part.hull()).low, 0);
    // A piece this short is where rounding decides the mean, as it does beside a tangent.
    const bool is_short = std::max(part.dx() / box_.x, part.dy() / box_.y) < 1e-7;
    found.push_back({piece.from, piece.to, lowest, true, is_short && piece.seam, is_short});
  } else if (verdict == Agreement::no_value) {  // whoever integrates it looks there, and refuses
    found.push_back({piece.from, piece.to, std::nan(""), true});
  } else {
    found.push_back(piece);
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
    add_checked(segment, {from, to, centre, is_constant, seam}, claim, doubts, found);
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
