#pragma once

#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

#include "energy/straight_lines.hpp"

namespace dlpp {

/// Reads U between the nodes, bilinearly.
class Interpolant {
 public:
  /// `value` must be solved on the box, from the origin and with stride 1, and must outlive this.
  Interpolant(Box box, const Grid& value);

  /// This one never reads across a line where the U of the medium can jump.
  Interpolant(const Medium& medium, const Grid& value);

  double operator()(Point point) const;

  /// The positions of the sources and the straight jumps across an axis, in order.
  const std::vector<double>& lines(Axis axis) const { return lines_[axis]; }

 private:
  struct Place {
    Index low;
    Index high;
    double fraction;
  };
  Place place(double x, Axis axis) const;

  const Grid* value_;
  Positions lines_;
  Positions sources_;
};

}  // namespace dlpp
