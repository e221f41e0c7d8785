// Bounds the mean on cells, and chooses where to split them. All here is in the medium's own
// coordinates. No choice can make the bracket false, only slow.
#pragma once

#include "bracket/bounds_check.hpp"
#include "bracket/cell.hpp"
#include "energy/straight_lines.hpp"

namespace dlpp::variational {

class Splitter {
 public:
  /// The medium must outlive this.
  Splitter(const Medium& medium, const Segment& frame);

  /// The cell that holds the whole frame.
  Cell whole();

  /// Whether a source runs through the cell, which must then be split before it is crossed.
  bool hides_source(const Cell& cell) const;

  /// How much splitting a cell may gain.
  double priority(const Cell& cell) const;

  /// The lower and the upper part of a cell that holds more than one point.
  std::array<Cell, 2> split(Cell cell);

  /// Into how many cells the straight lines that are known so far cut the frame.
  double cells_between_lines() const;

  /// Describes a point value that lies outside the bounds on its cell. It is empty if none does.
  std::string mismatch();

  Law law() const { return medium_->law; }

  Index work = 0;

 private:
  Bounds bounds_on(const Rectangle& area, bool is_cell = false);
  void bound(Cell& cell);
  void search(const Rectangle& area);
  Axis steeper_axis(const Rectangle& area, const Cell& cell);

  const Medium* medium_;
  Segment frame_;
  Positions source_edges_;
  StraightLines lines_;
  std::vector<BoundsCheck> checks_;  // of the mean, and then of each source
};

}  // namespace dlpp::variational
