// Lower and upper bounds on the value U of the variational problem (2.4), called a bracket. The
// lower bound is the energy of a curve. The upper bound comes from dynamic programming over cells,
// in each of which the mean is bounded from above. docs/internals/bracket.md has the proof.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// lower ≤ U(end) ≤ upper, up to a rounding of about 1e-12. From another start, it bounds W.
struct Bracket {
  double lower = 0;
  double upper = 0;
  /// A curve whose energy is `lower`. If the curve crosses too many jumps to be integrated by
  /// energy(), or within the budget of work, then `lower` is less than its energy.
  Curve curve{};
  /// False if the medium has a C++ callable, which can only be sampled and so can hide a feature.
  /// It is also false if the bounds on the mean have failed a check, and then `upper` is infinite.
  bool certain = true;
  Index work = 0;                   ///< the work used; a core does about 10⁸ units a second
  std::vector<Warning> warnings{};  ///< why the gap is wider than was asked for, if it is

  /// The width of the bracket, relative to the lower bound.
  double gap() const { return upper > lower ? (upper - lower) / lower : 0; }

  /// The most by which a value can differ from U.
  double error_of(double value) const { return std::fmax(value - lower, upper - value); }

  /// Whether the relative error of `value` is at most `share`, wherever in the bracket U lies.
  bool is_within(double share, double value) const {
    return value <= (1 + share) * lower && value >= (1 - share) * upper;
  }

  /// Formats the bracket like "[3.9999, 4.0001]", with both bounds rounded outwards.
  std::string text() const;
};

struct BracketOptions {
  double gap = 1e-4;  ///< the relative width at which to stop
  Point from{};       ///< where curves start
  /// The budgets for work, in units of Bracket::work, and for memory, in bytes. Neither measures
  /// time, so the result is the same on every machine. The last sweep may overrun the work a
  /// little.
  double work = 3e9;
  double memory = 1e9;
  /// Called after each sweep with the bracket, and the cells that may still hold a maximiser.
  std::function<void(const Bracket&, const std::vector<Rectangle>&)> watch{};
};

/// Returns bounds on U(end). It stops when the gap is small enough or no longer falls, or when a
/// budget runs out, and the bounds hold in each case. Throws InputError if the medium has no
/// continuum limit, or if the search meets an invalid mean.
Bracket bracket(const Medium& medium, Point end, const BracketOptions& options = {});

}  // namespace dlpp
