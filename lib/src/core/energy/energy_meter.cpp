// J of a polygon, eq. (2.3). Each segment is cut at its jumps first, and only then sampled.
#include "energy/energy_meter.hpp"

#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>

#include "base/interruption.hpp"

namespace dlpp {
namespace {

using AtNodes = std::array<double, 15>;

template <class Function>
AtNodes for_nodes(const Function& value_at) {
  AtNodes values;  // NOLINT(*-member-init): clearing it takes a tenth of a table's polishing
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = value_at(k);
  return values;
}

/// The 15 nodes on [-1, 1], with Kronrod's weights, and with Gauss's for every second node.
struct KronrodRule {
  KronrodRule() {
    using Kronrod = boost::math::quadrature::gauss_kronrod<double, 15>;
    using Gauss = boost::math::quadrature::gauss<double, 7>;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const std::size_t index = k < 7 ? 7 - k : k - 7;
      nodes[k] = (k < 7 ? -1 : 1) * Kronrod::abscissa()[index];
      fine[k] = Kronrod::weights()[index];
      coarse[k] = index % 2 == 0 ? Gauss::weights()[index / 2] : 0;
    }
  }

  AtNodes nodes{};
  AtNodes fine{};
  AtNodes coarse{};
};

/// The part of the Lagrangian (2.2) that one field gives along a segment. The whole is
/// (μ + μ_s)(dx + dy) + 2σ sqrt(dx dy).
class Lagrangian {
 public:
  /// That of a source or, without one, of a field of the bulk.
  Lagrangian(const Medium& medium, const Segment& segment, BulkField part, const LineSource* source,
             Index limit)
      : quadratures_left(limit),
        field_(part.field),
        name_(part.name),
        segment_(segment),
        box_(medium.box),
        law_(medium.law),
        source_(source),
        length_(source != nullptr || field_ == &medium.mean ? segment.dx() + segment.dy() : 0),
        spread_(field_ == &sigma_basis(medium) ? 2 * root_of_product(segment.dx(), segment.dy())
                                               : 0) {}

  double integral(const Pieces& pieces) {
    // A piece that adds next to nothing need not have twelve digits of its own. Beside 0/0 it has
    // none.
    double tolerance = 0;
    for (const Piece& piece : pieces) {
      if (pieces.size() > 1 && !piece.seam && is_valid_mean(piece.value))
        tolerance += 1e-13 * (piece.to - piece.from) * rate(piece.value, spread_);
    }
    tolerance /= static_cast<double>(std::max<std::size_t>(1, pieces.size()));
    double sum = 0;
    for (const Piece& piece : pieces) {
      // Which side a crossed seam belongs to is a matter of rounding, so it counts for nothing.
      if (piece.seam && piece.to - piece.from <= segment_.blur(piece.to)) continue;
      if (piece.seam && piece.constant && !std::isfinite(piece.value))
        continue;  // as u/abs(u) is, on its jump
      sum += piece.constant
                 ? (piece.to - piece.from) *
                       rate(checked(piece.value, (piece.from + piece.to) / 2), spread_on(piece))
                 : quadrature(piece, tolerance);
    }
    return sum;
  }

  Index quadratures_left;  ///< below 0, some pieces have counted for nothing

 private:
  /// Whether the slope is mere rounding, which along a seam would earn its square root: 1e-8. Very
  /// near the origin the doubles are dense, so a step that is tiny for the box may still be real.
  bool is_flat() const {
    const double reach = std::max(segment_.to.x / box_.x, segment_.to.y / box_.y);
    return std::min(segment_.dx() / box_.x, segment_.dy() / box_.y) < std::min(1e-14, 1e-8 * reach);
  }

  double checked(double mean, double t) const {
    if (is_valid_mean(mean)) return mean;
    const Point point = segment_.at(t);  // the field itself may have a better complaint
    mean = source_ != nullptr ? source_->strength_at(point) : (*field_)(point);
    require_valid_mean(mean, point, name_);
    return mean;
  }

  double spread_on(const Piece& piece) const { return piece.seam && is_flat() ? 0 : spread_; }

  double rate(double value, double spread) const {
    return value * length_ + spread * deviation(law_, value);
  }

  /// Adaptive Gauss-Kronrod, with all 15 points in one call of the field.
  double quadrature(Piece piece, double tolerance) {
    if (--quadratures_left < 0) return 0;
    check_interruption();
    static const KronrodRule rule;
    const double middle = (piece.from + piece.to) / 2;
    const double half = (piece.to - piece.from) / 2;
    const auto t = [&](std::size_t k) { return middle + half * rule.nodes[k]; };
    const auto x = for_nodes([&](std::size_t k) { return segment_.at(t(k)).x; });
    const auto y = for_nodes([&](std::size_t k) { return segment_.at(t(k)).y; });
    AtNodes means = x;
    if (piece.seam) {  // point values would fall on either side at random
      means = for_nodes([&](std::size_t k) {
        return field_->enclose(segment_.patch(t(k) - half / 128, t(k) + half / 128)).centre;
      });
    } else {
      field_->evaluate(x, y, means);
    }
    if (!std::ranges::all_of(means, is_valid_mean))
      means = for_nodes([&](std::size_t k) { return checked(means[k], t(k)); });

    const double spread = spread_on(piece);
    double fine = 0;
    double coarse = 0;
    for (std::size_t k = 0; k < means.size(); ++k) {
      const double value = half * rate(means[k], spread);
      fine += rule.fine[k] * value;
      coarse += rule.coarse[k] * value;
    }
    // On a short piece, the rounding of the points themselves sets a limit.
    tolerance = std::max(tolerance, fine * std::max(1e-12, segment_.blur(piece.to) / half / 10));
    const double underflow = std::clamp(1e-300 * (segment_.dx() + segment_.dy()), 1e-320, 1e-300);
    if (std::isinf(fine) || std::abs(fine - coarse) <= tolerance + underflow) return fine;
    Piece second = piece;
    piece.to = second.from = middle;
    return quadrature(piece, tolerance) + quadrature(second, tolerance);
  }

  const Field* field_;
  std::string_view name_;
  Segment segment_;
  Box box_;
  Law law_;
  const LineSource* source_;
  double length_;
  double spread_;
};

}  // namespace

EnergyMeter::EnergyMeter(const Medium& medium, MeterLimits limits, Grazing grazing)
    : medium_(&medium), limits_(limits), grazing_(grazing) {
  for (const auto [field, name] : bulk_fields(medium)) {
    finders_.emplace_back(*field, medium.box, limits.per_segment, grazing == Grazing::counted);
    enclosure_work_ =
        std::max<Index>(enclosure_work_, field->is_enclosed() ? field->bounds({}).work : 15);
  }
}

Index EnergyMeter::work() const {
  Index enclosures = 0;
  for (const JumpFinder& finder : finders_) enclosures += finder.work();
  return enclosures * enclosure_work_ + quadratures_ * (20 + enclosure_work_);
}

Pieces EnergyMeter::pieces_for(JumpFinder& finder, const Segment& segment) const {
  Pieces pieces = finder.pieces(segment);
  if (grazing_ == Grazing::counted || pieces.size() < 2) return pieces;
  const Box box = medium_->box;
  const double graze = 1e-5 / std::max(segment.dx() / box.x, segment.dy() / box.y);
  const auto grazes = [&](const Piece& piece) {
    return piece.seam && piece.to - piece.from < graze;
  };
  pieces.erase(std::ranges::remove_if(pieces, grazes).begin(), pieces.end());
  return pieces;
}

double EnergyMeter::integral(const Segment& segment, const Pieces& pieces, BulkField part,
                             const LineSource* source) {
  Lagrangian lagrangian(*medium_, segment, part, source, limits_.per_segment);
  const double sum = lagrangian.integral(pieces);
  quadratures_ += limits_.per_segment - lagrangian.quadratures_left;
  is_exact_ = is_exact_ && lagrangian.quadratures_left >= 0 &&
              std::ranges::all_of(pieces, &Piece::is_known);
  return sum;
}

double EnergyMeter::operator()(Point from, Point to) {
  const Segment segment{from, to};
  if (!segment.is_monotone()) return -HUGE_VAL;
  if (from == to) return 0;
  const Medium& medium = *medium_;
  if (limits_.budget && work() > *limits_.budget) throw OutOfWork();
  double sum = 0;
  for (auto finder = finders_.begin(); const BulkField part : bulk_fields(medium))
    sum += integral(segment, pieces_for(*finder++, segment), part, nullptr);
  for (const LineSource& source : medium.sources) {
    if (!source.contains(from) || !source.contains(to)) continue;
    sum += integral(segment, JumpFinder(source.strength, medium.box).pieces(segment),
                    {&source.strength, "a source"}, &source);
  }
  return sum;
}

double EnergyMeter::operator()(const Curve& curve) {
  double sum = 0;
  for (std::size_t k = 1; k < curve.size(); ++k) sum += (*this)(curve[k - 1], curve[k]);
  return sum;
}

}  // namespace dlpp
