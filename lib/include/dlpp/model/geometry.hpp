// Points and curves of the plane, sites and paths of the lattice.
#pragma once

#include <string>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// The paper's (x1, x2).
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

/// The domain [0, x] × [0, y].
struct Box {
  double x = 1;
  double y = 1;
  Point corner() const { return {x, y}; }
};

/// A site of the lattice. With n sites per unit length it lies at (i/n, j/n).
struct Site {
  Index i = 0;
  Index j = 0;
  bool operator==(const Site&) const = default;
};

/// A polygon, by its vertices.
using Curve = std::vector<Point>;

/// An up/right path, by its sites.
using Path = std::vector<Site>;

/// Formats the point as "(x, y)", with enough digits to read it back exactly.
std::string to_string(Point point);

/// Throws InputError unless the sides are positive and finite.
void validate(Box box);

/// Throws InputError unless the point lies in the box.
void require_inside(Box box, Point point);

/// Moves a coordinate that misses the box only by rounding, as 0.1*3 misses [0, 0.3], onto the
/// edge. Any other coordinate stays as it is. The command and Python do this to every point.
Point snapped_to(Box box, Point point);

}  // namespace dlpp
