// Solves the variational problem (2.4) by optimising curves directly, which we call polishing. The
// bracket rules out most cells of the box, and each route through the rest is optimised as a
// polygon.
//
// Each energy is J of its curve, and so at most U. assess() gives the upper bound too.
#pragma once

#include <cmath>
#include <vector>

#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

struct PolishOptions {
  Index n = 1000;  ///< has no effect: the method has no lattice
  Point from{};    ///< where curves start
  /// Also list each locally best curve whose energy is at least (1 - within) U. With 0, only the
  /// curves that tie are listed.
  double within = 0;

  DLPP_BINDS(n, from)
};

/// A locally best curve, with its energy J.
struct Maximiser {
  double energy = 0;
  Curve curve;
  /// The gradient of this route's energy with respect to its end point. For the best curve, that is
  /// (U_x, U_y). A component may be infinite, or NaN if it is undefined.
  Point gradient{NAN, NAN};

  DLPP_BINDS(energy, curve)
};

struct Polished {
  /// The best curve, and then the others in the order of their energies: those that tie with it to
  /// within the method's accuracy, and those that PolishOptions::within asks for. Curves that
  /// differ only where the mean is 0, or by less than 1/1000 of the rectangle, count once.
  std::vector<Maximiser> maximisers;
  /// Warnings about the search itself. Call warnings_for() to get those about the medium.
  std::vector<Warning> warnings;

  /// The energy of the best curve, which approximates U(end), or W(from, end), from below.
  double value() const { return maximisers.front().energy; }
};

/// Finds the curves of greatest energy from `options.from` to `end`. Throws InputError if the
/// medium has no continuum limit, or if `end` is outside the box or cannot be reached from the
/// start.
Polished polish(const Medium& medium, Point end, const PolishOptions& options = {});

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::PolishOptions, 2);
DLPP_BINDING_SIZE(dlpp::Maximiser, 2);
