// Coordinates X(x) and Y(y), and a potential Φ, in which a cell is a constant medium:
//
//     μ(dx + dy) + 2σ sqrt(dx dy)  ≤  dΦ + 2s sqrt(dX dY).
//
// Under a constant bound on the mean, X = x, Y = y, Φ = μ(x + y) and s = σ. Under a linear one, the
// two sides differ only in the second order of the cell's size. docs/internals/bracket.md has the
// proof.
#pragma once

#include "bracket/cell.hpp"

namespace dlpp::variational {

class Chart {
 public:
  /// Takes the better of the cell's two bounds.
  Chart(const Cell& cell, Law law);

  /// X or Y, written so that rounding keeps it monotone; and its inverse.
  double mapped(Axis axis, double t) const {
    return bend_[axis] == 0 ? t : 1 / (1 / (t - middle_[axis]) - bend_[axis]);
  }
  double unmapped(Axis axis, double t) const {
    return bend_[axis] == 0 ? t : middle_[axis] + t / (1 + bend_[axis] * t);
  }

  /// Φ at the point with the coordinate t along an axis, and `level` along the other.
  double potential(Axis axis, double t, double level) const {
    const double u = t - middle_[axis];
    const double v = level - middle_[1 - axis];
    return u * (rate_[axis] + curvature_[axis] * u / 2 + twist_ * v) +
           v * (rate_[1 - axis] + curvature_[1 - axis] * v / 2);
  }

  /// How far sign × (slope X + Φ) can lie below its chord, between two places on an edge.
  double sag(Axis axis, double slope, double from, double to, double sign) const;

  double spread = 0;  ///< s
  double excess = 0;  ///< about how far the right side exceeds the left, for a unit of length
  double size = 0;    ///< about the largest |Φ|, which sets its rounding

 private:
  /// The chart of the linear bound. Its excess is infinite if the mean is too steep for one.
  void follow_plane(const Cell& cell, Law law);

  Pair middle_;
  Pair rate_;
  Pair curvature_{};
  double twist_ = 0;
  Pair bend_{};
};

}  // namespace dlpp::variational
