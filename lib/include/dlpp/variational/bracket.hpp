// Bounds on the value U of the variational problem (2.4), from both sides. The lower one is the
// energy of a curve. The upper one comes from dynamic programming over cells, in each of which the
// mean is bounded from above. docs/bracket.md has the argument.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// lower ≤ U(end) ≤ upper, or likewise for W(from, end), up to a rounding of about 1e-12.
struct Bracket {
  double lower = 0;
  double upper = 0;
  /// Its energy is `lower`. Only if it crosses so many jumps that energy() would refuse it, or
  /// would take more than the whole work, is `lower` less.
  Curve curve{};
  /// False if the medium has a C++ callable, which can only be sampled and so can hide a feature.
  /// It is also false if the bounds on the mean have failed a check, and then `upper` is infinite.
  bool certain = true;
  Index work = 0;                   ///< what it took; a core does about 10⁸ in a second
  std::vector<Warning> warnings{};  ///< why the gap is wider than was asked for, if it is

  /// The width, as a share of the lower bound.
  double gap() const { return upper > lower ? (upper - lower) / lower : 0; }

  /// The most by which a value can differ from U.
  double error_of(double value) const { return std::fmax(value - lower, upper - value); }

  /// Whether a value is within a share of U, wherever U lies.
  bool is_within(double share, double value) const {
    return value <= (1 + share) * lower && value >= (1 - share) * upper;
  }

  /// "[3.9999, 4.0001]", rounded outwards.
  std::string text() const;
};

struct BracketOptions {
  double gap = 1e-4;  ///< the relative width that will do
  Point from{};       ///< where curves start
  /// The budgets, in units of Bracket::work and in bytes. They count no time, so the result is the
  /// same on every machine. The last sweep may overrun the work a little.
  double work = 3e9;
  double memory = 1e9;
  /// Sees the bracket after each sweep, and the live cells, which hold every maximiser.
  std::function<void(const Bracket&, const std::vector<Rectangle>&)> watch{};
};

/// It holds whenever it stops: when the gap is reached, no longer falls, or a budget runs out.
/// Throws InputError if the medium has no continuum limit, or a mean that it meets is not valid.
Bracket bracket(const Medium& medium, Point end, const BracketOptions& options = {});

}  // namespace dlpp
