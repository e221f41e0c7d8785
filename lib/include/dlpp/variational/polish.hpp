// The variational problem (2.4), solved on curves. Every maximiser lies in the live cells of the
// bracket, so each route through those is optimised as a polygon.
//
// Each energy is J of its curve, and so at most U. assess() gives the upper bound too.
#pragma once

#include <vector>

#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

struct PolishOptions {
  Index n = 1000;  ///< has no effect: the method has no lattice
  Point from{};    ///< where curves start
};

struct Maximiser {
  double energy = 0;
  Curve curve;
};

struct Polished {
  /// The best curve, and then the others that tie with it to within the method's accuracy. Curves
  /// that differ only where the mean is 0, or by less than 1/1000 of the rectangle, count once.
  std::vector<Maximiser> maximisers;
  /// About the search alone; warnings_for() has those about the medium.
  std::vector<Warning> warnings;

  /// U(end), or W(from, end), from below.
  double value() const { return maximisers.front().energy; }
};

Polished polish(const Medium& medium, Point end, const PolishOptions& options = {});

}  // namespace dlpp
