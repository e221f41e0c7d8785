// The search for the cells in which a coarse grid could miss something of the mean.
#include <algorithm>
#include <cmath>

#include "corridor/coarse_grid.hpp"
#include "corridor/tuning.hpp"

namespace dlpp {
namespace {

Extent extent_between(const Lattice& lattice, Index first, Index last) {
  return {lattice.coordinate(first + last) / 2, lattice.coordinate(last - first) / 2};
}

/// Neighbours share their edge, so that no jump lies between them.
std::vector<RoughCell> halved(const std::vector<RoughCell>& cells, Index Site::*axis) {
  std::vector<RoughCell> halves;
  for (const RoughCell& cell : cells) {
    const Index middle = (cell.first.*axis + cell.last.*axis) / 2;
    halves.emplace_back(cell).last.*axis = middle;
    halves.emplace_back(cell).first.*axis = middle;
  }
  return halves;
}

/// μ at the sites first + stride × (a, b) of a cell.
Array means_on(const Medium& medium, const Lattice& lattice, const RoughCell& cell, Site stride) {
  Array means = make_array((cell.last.i - cell.first.i) / stride.i + 1,
                           (cell.last.j - cell.first.j) / stride.j + 1);
  Array x = means;
  Array y = means;
  for (Index a = 0; a < extent(means, 0); ++a) {
    for (Index b = 0; b < extent(means, 1); ++b) {
      x(a, b) = lattice.coordinate(cell.first.i + a * stride.i);
      y(a, b) = lattice.coordinate(cell.first.j + b * stride.j);
    }
  }
  medium.mean.evaluate(x.storage(), y.storage(), means.storage());
  for (std::size_t k = 0; k < means.size(); ++k)
    require_valid_mean(means.flat(k), {x.flat(k), y.flat(k)});
  return means;
}

/// Whether a mean that is smooth on a cell bends so sharply that nodes `h` sites apart could miss
/// more than h/n of it. Along a whole path that would be a few h means, like the scheme's own
/// error.
bool bends_between_nodes(const Medium& medium, const Lattice& lattice, const RoughCell& cell,
                         Index h, Index n) {
  const Site stride{std::max<Index>(1, (cell.last.i - cell.first.i) / 8),
                    std::max<Index>(1, (cell.last.j - cell.first.j) / 8)};
  const Array means = means_on(medium, lattice, cell, stride);
  double bend = 0;  // the largest second difference, from site to site
  for (Index a = 0; a < extent(means, 0); ++a) {
    for (Index b = 0; b < extent(means, 1); ++b) {
      if (a > 1)
        bend = std::max(bend, std::abs(means(a, b) - 2 * means(a - 1, b) + means(a - 2, b)) /
                                  static_cast<double>(stride.i * stride.i));
      if (b > 1)
        bend = std::max(bend, std::abs(means(a, b) - 2 * means(a, b - 1) + means(a, b - 2)) /
                                  static_cast<double>(stride.j * stride.j));
    }
  }
  // A cell of two sites a side shows no bend.
  return bend * static_cast<double>(h * n) / 4 > cell.high ||
         (cell.low < cell.high && std::min(extent(means, 0), extent(means, 1)) < 3);
}

std::vector<RoughCell> rough_among(const std::vector<RoughCell>& cells, const Medium& medium,
                                   const Lattice& lattice, Index h, Index n) {
  std::vector<RoughCell> rough;
  for (const auto& [first, last, low, high] : cells) {
    const Enclosure bounds = medium.mean.enclose(
        {extent_between(lattice, first.i, last.i), extent_between(lattice, first.j, last.j), true});
    const RoughCell cell{first, last, bounds.low > 0 ? bounds.low : 0,
                         bounds.high < max_mean ? bounds.high : max_mean};
    const bool is_flat = medium.mean.is_enclosed() && bounds.low == bounds.high;
    if (bounds.rough != 0 || bounds.seam ||
        (!is_flat && bends_between_nodes(medium, lattice, cell, h, n)))
      rough.push_back(cell);
  }
  return rough;
}

}  // namespace

// Invariant: the cells cover all that is rough. Halving them, and dropping smooth ones, keeps that.
std::vector<RoughCell> rough_cells(const Medium& medium, const Lattice& lattice, Site end,
                                   Index h) {
  const auto most_cells = static_cast<std::size_t>(
      std::clamp(end.i * end.j / corridor_tuning.sites_per_rough_cell,
                 corridor_tuning.fewest_rough_cells, corridor_tuning.most_rough_cells));
  std::vector<RoughCell> cells{{{}, end}};
  Site parts{1, 1};
  const auto is_coarse = [&](Index Site::*axis) { return end.*axis > h * parts.*axis; };
  const auto is_finest = [&] { return !is_coarse(&Site::i) && !is_coarse(&Site::j); };
  while (!is_finest() && 4 * cells.size() <= most_cells) {
    for (const auto axis : {&Site::i, &Site::j}) {
      if (!is_coarse(axis)) continue;
      cells = halved(cells, axis);
      parts.*axis *= 2;
    }
    if (std::max(parts.i, parts.j) >= corridor_tuning.first_parts || is_finest())
      cells = rough_among(cells, medium, lattice, h, std::max(end.i, end.j));
  }
  if (!is_finest()) return cells;
  for (RoughCell& cell : cells) {
    const auto [low, high] = std::ranges::minmax(means_on(medium, lattice, cell, {1, 1}).storage());
    cell = {cell.first, cell.last, low, high};
  }
  return cells;
}

}  // namespace dlpp
