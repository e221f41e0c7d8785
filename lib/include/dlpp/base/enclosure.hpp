// Types that describe a function on a whole segment or rectangle. The library uses them to find
// jumps and spikes, which values at single points can miss.
#pragma once

#include <array>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// The numbers centre + τ half, for τ from -1 to 1.
struct Extent {
  double centre = 0;
  double half = 0;
};

/// The rising segment that x and y trace as τ goes from -1 to 1. If `filled` is set, the patch is
/// the rectangle that has this segment as its diagonal.
struct Patch {
  Extent x;
  Extent y;
  bool filled = false;
};

/// A range of τ.
struct Cut {
  double from = -1;
  double to = 1;
  double width() const { return to - from; }
};

/// What is known about the values of a function on a Patch.
struct Enclosure {
  double centre = 0;  ///< the value at τ = 0
  double low = 0;     ///< bounds on all values, up to rounding
  double high = 0;
  /// The size of any jump, kink or spike that point values could miss. It is 0 on a smooth patch.
  double rough = 0;
  Cut cut{};  ///< the part of the patch in which to look for that feature first
  /// Whether the patch runs along a jump or a kink, to within rounding. The function then takes its
  /// value on the jump itself, so that x >= y is true along the diagonal, for example.
  bool seam = false;
};

/// The points from `low` to `high`, both included. Index 0 is x, and 1 is y.
struct Rectangle {
  std::array<double, 2> low{};
  std::array<double, 2> high{};
  double side(std::size_t axis) const { return high[axis] - low[axis]; }
  double middle(std::size_t axis) const { return low[axis] + side(axis) / 2; }
};

/// Bounds on the values that a function takes, as it is computed, on a rectangle. They are sharp
/// enough to tell the two sides of a horizontal or vertical jump apart, to the last bit.
struct Bounds {
  double low = 0;
  double high = 0;
  bool rough = false;  ///< whether the function may have a jump, a kink or a spike there
  /// The function is also within `rest` of the plane that has the gradient `slope`, and the value
  /// `centre` in the middle of the rectangle.
  double centre = 0;
  std::array<double, 2> slope{};
  double rest = 0;
  Index work = 1;  ///< the cost of finding these bounds, in the units of BracketOptions::work
};

}  // namespace dlpp
