// What a function does on a whole segment or rectangle, which no number of point values can tell.
#pragma once

#include <array>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// The numbers centre + τ half, for τ from -1 to 1.
struct Extent {
  double centre = 0;
  double half = 0;
};

/// The rising segment that x and y trace together or, if `filled`, the rectangle around it.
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

struct Enclosure {
  double centre = 0;  ///< the value at τ = 0
  double low = 0;     ///< bounds on all values, up to rounding
  double high = 0;
  /// The size of what a few point values could miss: a jump, a kink, a spike. 0 where it is smooth.
  double rough = 0;
  Cut cut{};  ///< where to look for it first
  /// Whether the patch lies on a jump or a kink, to within rounding. It has the value on it, so
  /// that x >= y holds along the diagonal.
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
  bool rough = false;  ///< whether it may have a jump, a kink or a spike there
  /// It is also within `rest` of the plane that has the value `centre` in the middle.
  double centre = 0;
  std::array<double, 2> slope{};
  double rest = 0;
  Index work = 1;  ///< what finding this cost, in the units of BracketOptions::work
};

}  // namespace dlpp
