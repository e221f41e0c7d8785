// What a mesh could miss of a medium: jumps along its own lines, and features thinner than a cell.
//
// The mean is followed along a few hundred rows and columns of a rectangle, and through any peak
// that hides between them. So the cost does not grow with the mesh.
#pragma once

#include <array>
#include <vector>

#include <dlpp/model/medium.hpp>

#include "variational/pieces.hpp"

namespace dlpp {

/// The index of a coordinate: 0 for x, and 1 for y.
using Axis = std::size_t;

inline double& coordinate(Point& point, Axis axis) { return axis == 0 ? point.x : point.y; }
inline double coordinate(const Point& point, Axis axis) { return axis == 0 ? point.x : point.y; }
inline double extent(const Segment& frame, Axis axis) {
  return axis == 0 ? frame.dx() : frame.dy();
}

/// The positions of the sources on whose lines that coordinate is constant.
std::vector<double> source_positions(const Medium& medium, Axis axis);

/// Whether a field is certainly smooth in the rectangle with this diagonal.
inline bool is_smooth(const Field& field, const Segment& diagonal) {
  return field.is_enclosed() && field.enclose(diagonal.rectangle()).rough == 0;
}

/// A jump of the mean across a vertical or a horizontal line.
struct StraightJump {
  double before;  ///< the last coordinate with the old mean
  double at;      ///< the first with the new one
  bool is_ridge;  ///< whether the line itself is heavier than both of its sides
};

/// A stretch of a row or column on which the mean stands out from both sides.
struct Slab {
  Segment span;
  double mean = 0;           ///< it is at least this heavy, or this light
  double beside = 0;         ///< the nearer of the two means beside it
  double breadth = 0;        ///< how much of the rectangle its row or column stands for
  bool is_line = false;      ///< whether it has no width but rounding
  bool is_straight = false;  ///< whether each of its ends is one of Survey::jumps, or the frame
};

struct Survey {
  /// For each axis, the jumps across it, in order.
  std::array<std::vector<StraightJump>, 2> jumps;
  /// For each axis, the slabs of each scan along it. Neighbouring scans follow each other.
  std::array<std::vector<std::vector<Slab>>, 2> slabs;
};

/// The most straight jumps that a mesh of n cells a side puts its edges on.
constexpr Index most_jumps(Index n) { return n / 4 + 8; }

struct SurveyOptions {
  Point widest{};        ///< slabs that are wider than this, along x or along y, are left out
  Index most_jumps = 0;  ///< if an axis has more straight jumps than this, none is listed
  Index scans = 200;     ///< along each axis
};

/// Surveys the rectangle with the diagonal `frame`. It passes over whatever is no valid mean.
Survey survey(const Medium& medium, const Segment& frame, const SurveyOptions& options = {});

}  // namespace dlpp
