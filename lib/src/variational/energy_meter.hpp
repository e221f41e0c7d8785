#pragma once

#include <exception>
#include <optional>

#include <dlpp/model/medium.hpp>

#include "variational/pieces.hpp"

namespace dlpp {

struct OutOfWork : std::exception {};

/// The energy of straight steps in one medium, which must be valid and outlive this.
class EnergyMeter {
 public:
  /// A meter for an optimiser has a `budget` of enclosures, and then throws OutOfWork. It also
  /// gives nothing for grazing an interface, since a tangent that is off by rounding cuts a chord
  /// of 1e-8, and the optimiser would find that out.
  explicit EnergyMeter(const Medium& medium, std::optional<Index> budget = {})
      : medium_(&medium), cutter_(medium.mean, medium.box), budget_(budget) {}

  /// J of the segment, or -∞ unless it goes up and right.
  double operator()(Point from, Point to);

  /// J of a polygon.
  double operator()(const Curve& curve);

  const Medium& medium() const { return *medium_; }
  Cutter& cutter() { return cutter_; }

 private:
  const Medium* medium_;
  Cutter cutter_;
  std::optional<Index> budget_;
};

}  // namespace dlpp
