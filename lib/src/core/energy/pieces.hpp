// A field along a segment, cut at every jump.
#pragma once

#include <boost/container/small_vector.hpp>

#include "energy/segment.hpp"

namespace dlpp {

/// A range of t on which a field is smooth, or which lies on a seam.
struct Piece {
  double from = 0;
  double to = 0;
  double value = 0;  ///< in the middle
  bool constant = false;
  bool seam = false;
  bool is_known = true;  ///< false if the finder gave up, and `value` is only a lower bound
};
using Pieces = boost::container::small_vector<Piece, 8>;

/// Cuts segments in one field.
class JumpFinder {
 public:
  /// The field must outlive this. A callable is first sampled at every 1/1024 of the box. What is
  /// still rough after `limit` enclosures of one segment is given its lowest value. If
  /// `is_checked`, each constant piece and each seam is compared with point values.
  JumpFinder(const Field& field, Box box, Index limit = 10'000'000, bool is_checked = true);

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
  /// `doubts` counts the longer pieces around this one that point values have contradicted.
  void cut(const Segment& segment, double from, double to, int doubts, Pieces& found);
  void add_checked(const Segment& segment, const Piece& piece, const Enclosure& claim, int doubts,
                   Pieces& found);

  const Field* field_;
  Box box_;
  Index limit_;
  bool is_checked_;
  Index work_ = 0;
  Index deadline_ = 0;
  double largest_ = 0;  // of the values so far
};

}  // namespace dlpp
