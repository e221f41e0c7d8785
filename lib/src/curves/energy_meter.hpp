#pragma once

#include <dlpp/model/medium.hpp>

#include "model/pieces.hpp"

namespace dlpp {

/// The energy of straight steps in one medium, which must be valid and outlive this.
class EnergyMeter {
 public:
  /// A tangent that is off by rounding cuts a chord of 1e-8, and an optimiser would find that out.
  /// A
  /// `wary` meter gives nothing for such a graze, so that its curves keep clear.
  explicit EnergyMeter(const Medium& medium, bool wary = false)
      : medium_(&medium), cutter_(medium.mean, medium.box), wary_(wary) {}

  /// J of the segment, or -∞ unless it goes up and right.
  double operator()(Point from, Point to);

  /// J of a polygon.
  double operator()(const Curve& curve);

  const Medium& medium() const { return *medium_; }
  Cutter& cutter() { return cutter_; }

 private:
  const Medium* medium_;
  Cutter cutter_;
  bool wary_;
};

}  // namespace dlpp
