// One direction of the accurate method's mesh: nodes evenly spaced in ξ = sqrt(x - from).
//
// A source across the axis splits it into pieces, and its node is doubled. The cell between the
// twins has no width, so there the update is a running maximum along the line: a source of no
// width. Node 0 is such a cell too, which makes the same update a quadrature on the boundary.
//
// A jump of the mean across the axis gets twins too: the first sees the mean before it, and the
// second the mean on it. U can behave like a square root again behind it, so there ξ starts afresh,
// as far as the cells suffice for that.
#pragma once

#include <vector>

#include <dlpp/base/index.hpp>

#include "accurate/kernel.hpp"
#include "energy/straight_lines.hpp"

namespace dlpp::accurate {

class RootAxis {
 public:
  /// About `cells` cells from `from` to `to`, with twin nodes at the sources and jumps between.
  RootAxis(double from, double to, Index cells, const std::vector<double>& sources,
           std::vector<StraightJump> jumps);

  /// Where each node reads the medium.
  const std::vector<double>& samples() const { return samples_; }
  const std::vector<CellWeights>& weights() const { return weights_; }

  /// The second twin on a line, or a number that is no node if the line misses the axis.
  Index node_on(double line) const;

  /// Where a coordinate lies: a fraction of the way, in ξ, from a node to the next.
  struct Place {
    Index node;
    double fraction;
    bool has_before;  ///< whether the piece has a cell before this one
    bool has_after;
  };
  Place place(double x) const;

 private:
  void add_piece(double origin, double to, double last_sample, Index cells);
  void add_node(double x, double sample, double origin, const CellWeights& weights);

  std::vector<double> x_;
  std::vector<double> samples_;
  std::vector<double> origins_;  // of ξ
  std::vector<CellWeights> weights_;
};

/// The value at a place, from those at the nodes: a parabola with the smaller of the two curvatures
/// beside the cell. It is exact for a quadratic in ξ, and does not overshoot at a jump.
double interpolate(const RootAxis::Place& place, const double* values, Index stride);

}  // namespace dlpp::accurate
