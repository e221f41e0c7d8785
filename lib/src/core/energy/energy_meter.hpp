#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <span>

#include <dlpp/model/medium.hpp>

#include "energy/pieces.hpp"

namespace dlpp {

struct OutOfWork : std::exception {};

struct MeterLimits {
  /// The most enclosures, and the most quadratures, for one segment. The rest counts at its lowest.
  Index per_segment = 10'000'000;
  /// The meter throws OutOfWork beyond this work in all. The budget never changes an energy.
  std::optional<Index> budget{};
};

/// Whether a segment earns anything where it only grazes an interface. A tangent that is off by
/// rounding cuts a chord of 1e-8, and an optimiser would exploit that unless it is ignored. An
/// optimiser's energies are never reported, so its meter also skips the checks against points.
enum class Grazing : std::uint8_t { counted, ignored };

/// The energy of straight steps in one medium, which must be valid and outlive this.
class EnergyMeter {
 public:
  explicit EnergyMeter(const Medium& medium, MeterLimits limits = {},
                       Grazing grazing = Grazing::counted);

  /// J of the segment, or -∞ unless it goes up and right.
  double operator()(Point from, Point to);

  /// J of a polygon.
  double operator()(const Curve& curve);

  /// False once a segment has exceeded its limit. All energies are still lower bounds.
  bool is_exact() const { return is_exact_; }

  /// In the units of Bracket::work.
  Index work() const;

  const Medium& medium() const { return *medium_; }

  /// One for each of bulk_fields().
  std::span<JumpFinder> finders() { return {finders_.data(), finders_.size()}; }

 private:
  Pieces pieces_for(JumpFinder& finder, const Segment& segment) const;
  double integral(const Segment& segment, const Pieces& pieces, BulkField part,
                  const LineSource* source);

  const Medium* medium_;
  boost::container::static_vector<JumpFinder, 2> finders_;
  MeterLimits limits_;
  Grazing grazing_;
  Index enclosure_work_ = 0;
  Index quadratures_ = 0;
  bool is_exact_ = true;
};

}  // namespace dlpp
