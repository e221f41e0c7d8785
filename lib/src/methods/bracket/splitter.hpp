// Bounds μ and σ on cells, and chooses where to split them. All here is in the medium's own
// coordinates. No choice can make the bracket false, only slow.
#pragma once

#include "bracket/bounds_check.hpp"
#include "bracket/cell.hpp"
#include "energy/straight_lines.hpp"

namespace dlpp::variational {

class Splitter {
 public:
  /// The medium must outlive this. No cell that is crossed has a side longer than the share
  /// `longest` of the frame's.
  Splitter(const Medium& medium, const Segment& frame, double longest = HUGE_VAL);

  /// The cell that holds the whole frame.
  Cell whole();

  /// Whether the cell cannot be crossed yet, because a source runs through it or it is too long.
  bool must_split(const Cell& cell) const;

  /// How much splitting a cell may gain.
  double priority(const Cell& cell) const;

  /// The lower and the upper part of a cell that holds more than one point.
  std::array<Cell, 2> split(Cell cell);

  /// Into how many cells the straight lines that are known so far cut the frame.
  double cells_between_lines() const;

  /// Describes a point value that lies outside the bounds on its cell. It is empty if none does.
  std::string mismatch();

  Law law() const { return medium_->law; }
  bool has_own_sigma() const { return medium_->sigma.has_value(); }

  Index work = 0;

 private:
  Bounds checked_bounds(const Field& field, std::size_t check, const Rectangle& area, bool is_cell);
  Bounds mean_on(const Rectangle& area, bool is_cell);
  Bounds bounds_on(const Rectangle& area);
  void bound(Cell& cell);
  void bound_sigma(Cell& cell, double least_mean);
  std::optional<Axis> long_axis(const Cell& cell) const;
  void search(const Rectangle& area);
  Axis steeper_axis(const Rectangle& area, const Cell& cell);

  const Medium* medium_;
  Segment frame_;
  double longest_;
  std::optional<Field> joint_;
  Positions source_edges_;
  StraightLines lines_;
  std::vector<BoundsCheck> checks_;  // of the mean, of each source, and then of a σ of its own
};

}  // namespace dlpp::variational
