// A field along a segment, cut at every jump. The energy and the warnings both rest on this.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cmath>

#include <dlpp/model/field.hpp>

namespace dlpp {

/// A segment that goes up and right, with t from 0 to 1 along it.
struct Segment {
  Point from;
  Point to;

  double dx() const { return to.x - from.x; }
  double dy() const { return to.y - from.y; }
  bool is_monotone() const { return dx() >= 0 && dy() >= 0; }
  Point at(double t) const {
    return t >= 1 ? to
                  : Point{std::min(to.x, from.x + t * dx()), std::min(to.y, from.y + t * dy())};
  }
  Patch patch(double first, double last) const {
    const Point centre = at((first + last) / 2);
    return {{centre.x, (last - first) / 2 * dx()}, {centre.y, (last - first) / 2 * dy()}};
  }
  /// The rectangle that has this diagonal.
  Patch rectangle() const { return {patch(0, 1).x, patch(0, 1).y, true}; }

  /// The change in t that it takes for a point to move by clearly more than its rounding.
  double blur(double t) const {
    const Point point = at(t);
    return 1e-14 / std::fmax(dx() / point.x, dy() / point.y);
  }
};

/// A range of t on which a field is smooth, or which lies on a seam.
struct Piece {
  double from = 0;
  double to = 0;
  double value = 0;  ///< in the middle
  bool constant = false;
  bool seam = false;
  bool is_known = true;  ///< false if the cutter gave up, and `value` is only a lower bound
};
using Pieces = boost::container::small_vector<Piece, 8>;

/// Cuts segments in one field.
class Cutter {
 public:
  /// The field must outlive this. A callable is first sampled at every 1/1024 of the box. What is
  /// still rough after `limit` enclosures of one segment is given its lowest value.
  Cutter(const Field& field, Box box, Index limit = 10'000'000);

  /// The pieces, in order, however thin they are.
  Pieces pieces(const Segment& segment);

  /// The field just before, on and just after a seam. `from` and `to` are clear of its rounding.
  struct Jump {
    double from;
    double to;
    double before;
    double on;
    double after;
  };
  /// The seams where those three are not all the same.
  boost::container::small_vector<Jump, 4> jumps(const Segment& segment, const Pieces& all) const;

  /// The enclosures so far: a measure of time that is the same on every machine.
  Index work() const { return work_; }

 private:
  void cut(const Segment& segment, double from, double to, Index deadline, Pieces& found);

  const Field* field_;
  Box box_;
  Index limit_;
  Index work_ = 0;
};

}  // namespace dlpp
