// The horizontal and vertical lines across which a field jumps or has a kink, each placed between
// two neighbouring doubles.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include <dlpp/model/medium.hpp>

#include "energy/segment.hpp"

namespace dlpp {

/// For each axis, the positions of some lines across it, in order.
using Positions = std::array<std::vector<double>, 2>;

/// Puts a position in its place, unless it is there already.
void insert(std::vector<double>& positions, double position);

/// The lines that part a rectangle. A line at c parts the doubles below c from the others.
std::span<const double> within(const std::vector<double>& lines, const Rectangle& area, Axis axis);

/// Those of the horizontal and vertical sources.
Positions source_positions(const Medium& medium);

/// The lines found so far.
class StraightLines {
 public:
  using BoundsOn = std::function<Bounds(const Rectangle&)>;

  /// Adds the lines across an axis that both of the other two sides of the rectangle meet. It asks
  /// for at most `limit` enclosures, and returns how many.
  Index search(const BoundsOn& bounds_on, const Rectangle& area, Axis axis, Index limit);

  const std::vector<double>& along(Axis axis) const { return lines_[axis]; }

 private:
  Positions lines_;
};

/// A jump of μ or σ across a vertical or a horizontal line.
struct StraightJump {
  double before;  ///< the last coordinate with the old value
  double at;      ///< the first with the new one
  double size;    ///< as a share of the larger value, on the first section that shows it
};

/// The jumps across an axis, in order, that up to 200 cross-sections of the rectangle with the
/// diagonal `frame` show. A mesh is better for knowing them, but valid without.
std::vector<StraightJump> straight_jumps(const Medium& medium, const Segment& frame, Axis axis);

}  // namespace dlpp
