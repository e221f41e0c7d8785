// What a function does on a whole segment or rectangle, which no number of point values can tell.
#pragma once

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

}  // namespace dlpp
