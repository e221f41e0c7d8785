// A second-order method for (P). It is not from the paper, and no convergence proof covers it.
//
// U behaves like a square root at the axes, which costs (S) its logarithm. With x = ξ², y = η²,
//
//     (U_ξ - 2ξμ)₊ (U_η - 2ημ)₊ = 4ξη σ²,
//
// and U is smooth wherever the medium is and U has no kink. Each node solves this twice: with
// first-order backward differences, which is monotone, and with second-order ones. Alone, the
// second converges to wrong values behind jumps. So it stands only where the two agree to within
// O(√k) of the energy that the best curve gains in the step, for a mesh size k. They differ by O(k)
// of that where U is smooth, and by O(1) at a kink. Along a whole curve the departures from the
// monotone scheme then add up to O(√k) of U at most, whatever the scale of the medium. The plain
// increments of U would not do as a yardstick: where U jumps, they are O(1).
#include "accurate/method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <dlpp/base/progress.hpp>

#include "accurate/root_axis.hpp"
#include "base/interruption.hpp"
#include "base/memory.hpp"
#include "base/nth.hpp"
#include "sweep/means.hpp"
#include "sweep/sweep.hpp"

namespace dlpp::accurate {
namespace {

/// n cells to a unit of length, and n for a shorter side too, as the error is relative.
Index cells_along(double length, Index n) {
  return static_cast<Index>(std::ceil(static_cast<double>(n) * std::max(1.0, length)));
}

RootAxis axis_for(const Medium& medium, const Segment& frame, Axis axis, Index n) {
  return {coordinate(frame.from, axis), coordinate(frame.to, axis),
          cells_along(extent(frame, axis), n), source_positions(medium)[axis],
          straight_jumps(medium, frame, axis)};
}

std::vector<Index> source_nodes(const Medium& medium, const RootAxis& x, const RootAxis& y) {
  std::vector<Index> nodes;
  nodes.reserve(medium.sources.size());
  for (const auto& source : medium.sources) {
    nodes.push_back((source.line == Line::vertical ? x : y).node_on(source.position));
  }
  return nodes;
}

/// The rectangle, if its two axes fit in memory.
Segment affordable(const Segment& frame, Index n) {
  constexpr double bytes_per_cell = 150;  // measured: its node, its weights twice, and its values
  require_memory(
      bytes_per_cell * static_cast<double>(cells_along(frame.dx(), n) + cells_along(frame.dy(), n)),
      fmt::format("the accurate method, with at least {} cells along each side,", n));
  return frame;
}

/// The method on the rectangle between two points.
struct Problem {
  Problem(const Medium& medium, Point from, Point corner, Index n)
      : frame(affordable({from, corner}, n)),
        x(axis_for(medium, frame, 0, n)),
        y(axis_for(medium, frame, 1, n)),
        mesh(medium, x.samples(), y.samples(), source_nodes(medium, x, y)),
        x_cells(x.weights()),
        y_cells_reversed({y.weights().rbegin(), y.weights().rend()}) {
    const double side = std::min(corner.x - from.x, corner.y - from.y);
    tolerance = tuning.agreement / std::sqrt(static_cast<double>(cells_along(side, n)));
  }

  sweep::Recurrence recurrence() const;

  Segment frame;
  RootAxis x;
  RootAxis y;
  sweep::Mesh mesh;
  CellTable x_cells;
  CellTable y_cells_reversed;
  double tolerance = 0;
};

sweep::Recurrence Problem::recurrence() const {
  const auto update = [this](const sweep::Diagonal& diagonal, const sweep::Stencil& stencil,
                             sweep::Means means) {
    accurate_step(stencil, means, x_cells.from(diagonal.first),
                  y_cells_reversed.from(mesh.last().j - diagonal.site(0).j), tolerance);
  };
  return {.first = {},
          .last = mesh.last(),
          .rule_for =
              [this, update](const sweep::Tile& tile) { return reading_means(mesh, tile, update); },
          .depth = accurate_depth};
}

}  // namespace

Array on_lattice(const Medium& medium, const Lattice& lattice, Point from, Index stride) {
  const Problem problem(medium, from, medium.box.corner(), lattice.n());
  const Array nodes = snapshot(problem.recurrence(), 1);
  const Site first = lattice.site(from);
  const Site last = lattice.last();
  Array values = make_array((last.i - first.i) / stride + 1, (last.j - first.j) / stride + 1);

  std::vector<RootAxis::Place> rows;
  for (Index j = first.j; j <= last.j; j += stride) {
    rows.push_back(problem.y.place(lattice.coordinate(j)));
  }
  std::vector<double> column(problem.y.samples().size());
  for (Index a = 0; a < extent(values, 0); ++a) {
    check_interruption();
    const auto place = problem.x.place(lattice.coordinate(first.i + a * stride));
    for (std::size_t j = 0; j < column.size(); ++j) {
      column[j] = interpolate(place, nodes.data() + j, extent(nodes, 1));
    }
    for (Index b = 0; b < extent(values, 1); ++b) {
      // U never decreases, which second-order differences alone do not guarantee.
      values(a, b) = std::max({interpolate(nth(rows, b), column.data(), 1),
                               a > 0 ? values(a - 1, b) : 0, b > 0 ? values(a, b - 1) : 0});
    }
  }
  return values;
}

// U(x) depends only on the rectangle below x, so each point is the corner of a mesh of its own.
// Nothing is interpolated, and a point on a jump of U gets the right side of it.
Vector at_points(const Medium& medium, const std::vector<Point>& points, Point from, Index n) {
  double work = 0;
  for (const Point point : points) {
    work += static_cast<double>(accurate_depth * cells_along(point.x - from.x, n) *
                                cells_along(point.y - from.y, n));
  }
  const Task task("sweep", work);
  Vector values = Vector::from_shape({points.size()});
  for (std::size_t p = 0; p < points.size(); ++p) {
    const Problem problem(medium, from, points[p], n);
    values(p) = values_at(problem.recurrence(), {problem.mesh.last()})(0, 0);
  }
  return values;
}

}  // namespace dlpp::accurate
