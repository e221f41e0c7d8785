// J of a polygon, eq. (2.3). Each segment is cut at its jumps first, and only then sampled.
#include "variational/energy_meter.hpp"

#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>

namespace dlpp {
namespace {

/// The Lagrangian (2.2) of one field along a segment: μ (dx + dy) + 2σ sqrt(dx dy).
class Lagrangian {
 public:
  /// A source has no σ.
  Lagrangian(const Field& field, const Segment& segment, Law law, const LineSource* source)
      : field_(&field),
        segment_(segment),
        law_(law),
        source_(source),
        spread_(source == nullptr ? 2 * std::sqrt(segment.dx() * segment.dy()) : 0) {}

  double integral(const Pieces& pieces) const {
    double sum = 0;
    for (const Piece& piece : pieces) {
      // Which side a crossed seam belongs to is a matter of rounding, so it counts for nothing.
      if (piece.seam && piece.to - piece.from <= segment_.blur(piece.to)) continue;
      if (piece.seam && !std::isfinite(piece.value)) continue;  // as u/abs(u) is, on its jump
      sum += piece.constant
                 ? (piece.to - piece.from) * rate(piece.value, piece, (piece.from + piece.to) / 2)
                 : quadrature(piece);
    }
    return sum;
  }

 private:
  double rate(double mean, const Piece& piece, double t) const {
    if (!is_valid_mean(mean)) {  // the field itself may have a better complaint
      const Point point = segment_.at(t);
      mean = source_ != nullptr ? source_->strength_at(point) : (*field_)(point);
      require_valid_mean(mean, point);
    }
    // Along a seam, a slope that is mere rounding would earn its square root: 1e-8.
    const bool flat = piece.seam && std::min(segment_.dx() / segment_.to.x,
                                             segment_.dy() / segment_.to.y) < 1e-14;
    return mean * (segment_.dx() + segment_.dy()) + (flat ? 0 : spread_ * deviation(law_, mean));
  }

  /// Adaptive Gauss-Kronrod, with all 15 points in one call of the field.
  double quadrature(Piece piece, double tolerance = 0, int levels = 24) const {
    using Kronrod = boost::math::quadrature::gauss_kronrod<double, 15>;
    using Gauss = boost::math::quadrature::gauss<double, 7>;
    const double middle = (piece.from + piece.to) / 2;
    const double half = (piece.to - piece.from) / 2;
    const auto node = [](std::size_t k) { return k < 7 ? 7 - k : k - 7; };
    std::array<double, 15> t{};
    std::array<double, 15> x{};
    std::array<double, 15> y{};
    std::array<double, 15> means{};
    for (std::size_t k = 0; k < t.size(); ++k) {
      t[k] = middle + (k < 7 ? -half : half) * Kronrod::abscissa()[node(k)];
      x[k] = segment_.at(t[k]).x;
      y[k] = segment_.at(t[k]).y;
      // On a seam, point values would fall on either side at random.
      if (piece.seam)
        means[k] = field_->enclose(segment_.patch(t[k] - half / 128, t[k] + half / 128)).centre;
    }
    if (!piece.seam) field_->evaluate(x, y, means);

    double fine = 0;
    double coarse = 0;
    for (std::size_t k = 0; k < t.size(); ++k) {
      const double value = half * rate(means[k], piece, t[k]);
      fine += Kronrod::weights()[node(k)] * value;
      if (node(k) % 2 == 0) coarse += Gauss::weights()[node(k) / 2] * value;
    }
    // On a short piece, the rounding of the points themselves sets a limit.
    tolerance = std::max(tolerance, fine * std::max(1e-12, segment_.blur(piece.to) / half / 10));
    if (levels == 0 || std::abs(fine - coarse) <= tolerance) return fine;
    Piece second = piece;
    piece.to = second.from = middle;
    return quadrature(piece, tolerance, levels - 1) + quadrature(second, tolerance, levels - 1);
  }

  const Field* field_;
  Segment segment_;
  Law law_;
  const LineSource* source_;
  double spread_;
};

}  // namespace

double EnergyMeter::operator()(Point from, Point to) {
  const Segment segment{from, to};
  if (!segment.is_monotone()) return -HUGE_VAL;
  if (from == to) return 0;
  const Medium& medium = *medium_;
  if (budget_ && cutter_.work() > *budget_) throw OutOfWork();
  Pieces pieces = cutter_.pieces(segment);
  if (budget_ && pieces.size() > 1) {
    const double graze = 1e-5 / std::max(segment.dx() / medium.box.x, segment.dy() / medium.box.y);
    const auto grazes = [&](const Piece& piece) {
      return piece.seam && piece.to - piece.from < graze;
    };
    pieces.erase(std::ranges::remove_if(pieces, grazes).begin(), pieces.end());
  }
  double sum = Lagrangian(medium.mean, segment, medium.law, nullptr).integral(pieces);
  for (const LineSource& source : medium.sources) {
    if (!source.contains(from) || !source.contains(to)) continue;
    sum += Lagrangian(source.strength, segment, medium.law, &source)
               .integral(Cutter(source.strength, medium.box).pieces(segment));
  }
  return sum;
}

double EnergyMeter::operator()(const Curve& curve) {
  double sum = 0;
  for (std::size_t k = 1; k < curve.size(); ++k) sum += (*this)(curve[k - 1], curve[k]);
  return sum;
}

}  // namespace dlpp
