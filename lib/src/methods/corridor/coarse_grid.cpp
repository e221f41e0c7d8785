#include "corridor/coarse_grid.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/nth.hpp"
#include "continuum/scheme.hpp"
#include "sweep/sweep.hpp"

namespace dlpp {
namespace {

/// The nodes of a coarse grid along one side. Each is a site of the lattice.
struct CoarseAxis {
  Index sites;
  Index steps;
  Heading heading;

  double h() const { return static_cast<double>(sites) / static_cast<double>(steps); }
  Index turned(Index node) const { return heading == Heading::forwards ? node : steps - node; }

  std::vector<double> coordinates(const Lattice& lattice) const {
    std::vector<double> values(static_cast<std::size_t>(steps + 1));
    for (Index node = 0; node <= steps; ++node)
      nth(values, turned(node)) = lattice.coordinate((2 * node * sites + steps) / (2 * steps));
    return values;
  }

  /// The multiple of `stride` nearest to a site, or -1 beyond the end.
  Index node_of(Index site, Index stride) const {
    if (site > sites) return -1;
    return turned(stride *
                  std::lround(static_cast<double>(site) / h() / static_cast<double>(stride)));
  }

  /// The first and the last node around a range of sites.
  std::pair<Index, Index> around(Index first, Index last) const {
    return std::minmax({turned(first * steps / sites), turned((last * steps + sites - 1) / sites)});
  }
};

/// A source with its bound over the sites to which a node is the nearest.
LineSource bounded(const LineSource& source, const Lattice& lattice, const CoarseAxis& along,
                   Bound bound) {
  if (source.strength.constant()) return source;
  const auto strength = [=, reach = std::lround(along.h() / 2) + 1](double x, double y) {
    const Index site = lattice.node(source.line == Line::horizontal ? x : y);
    double extreme = source.strength_at({x, y});
    for (Index k = std::max<Index>(0, site - reach); k <= std::min(along.sites, site + reach);
         ++k) {
      const double value = source.strength_at(lattice.point({k, k}));
      extreme = bound == Bound::upper ? std::max(extreme, value) : std::min(extreme, value);
    }
    return extreme;
  };
  return {source.line, source.position, strength};
}

Index first_sum_of(const RoughCell& cell) { return cell.first.i + cell.first.j; }

/// The medium on the nodes.
struct CoarseMedium {
  sweep::Mesh mesh;
  Bound bound;
  double h;
  std::vector<RoughCell> rough{};  ///< in nodes, by their first anti-diagonal
  Index longest = 0;               ///< the most anti-diagonals that a cell goes on for
};

CoarseMedium coarsen(const LatticePart& part, Site steps, Index stride, Bound bound,
                     Heading heading) {
  const Lattice& lattice = part.lattice;
  const CoarseAxis x{part.end.i, steps.i, heading};
  const CoarseAxis y{part.end.j, steps.j, heading};
  Medium medium = part.medium;
  std::vector<Index> nodes;
  for (LineSource& source : medium.sources) {
    const auto [along, across] =
        source.line == Line::horizontal ? std::pair(x, y) : std::pair(y, x);
    nodes.push_back(across.node_of(lattice.node(source.position), stride));
    source = bounded(source, lattice, along, bound);
  }
  CoarseMedium coarse{
      {std::move(medium), x.coordinates(lattice), y.coordinates(lattice), std::move(nodes)},
      bound,
      bound == Bound::upper ? std::max(x.h(), y.h()) : std::min(x.h(), y.h())};
  for (const RoughCell& cell : part.rough) {
    const auto [left, right] = x.around(cell.first.i, cell.last.i);
    const auto [bottom, top] = y.around(cell.first.j, cell.last.j);
    coarse.rough.push_back({{left, bottom}, {right, top}, cell.low, cell.high});
    coarse.longest = std::max(coarse.longest, right - left + top - bottom);
  }
  std::ranges::sort(coarse.rough, {}, first_sum_of);
  return coarse;
}

/// The means of a run, with their bounds in the rough cells. Those are written to `scratch`.
sweep::Means bounded(sweep::Means means, const CoarseMedium& coarse,
                     const sweep::Diagonal& diagonal, double* scratch) {
  const auto& rough = coarse.rough;
  auto cell = std::ranges::lower_bound(rough, diagonal.sum - coarse.longest, {}, first_sum_of);
  for (; cell != rough.end() && first_sum_of(*cell) <= diagonal.sum; ++cell) {
    const Index from = std::max({diagonal.first, cell->first.i, diagonal.sum - cell->last.j});
    const Index to = std::min({diagonal.end() - 1, cell->last.i, diagonal.sum - cell->first.j});
    for (Index a = from - diagonal.first; a <= to - diagonal.first; ++a) {
      if (means.bulk != scratch) std::copy_n(means.bulk, diagonal.count, scratch);
      means.bulk = means.basis = scratch;
      scratch[a] = coarse.bound == Bound::upper ? std::max(scratch[a], cell->high)
                                                : std::min(scratch[a], cell->low);
    }
  }
  return means;
}

}  // namespace

double solve_bound(const LatticePart& part, Site steps, Index stride, Bound bound, Heading heading,
                   const RunVisitor& visit) {
  const CoarseMedium coarse = coarsen(part, steps, stride, bound, heading);
  const auto rule_for = [&](const sweep::Tile& tile) {
    return reading_means(coarse.mesh, tile,
                         [&, scratch = Buffer<>(tile.columns())](const sweep::Diagonal& diagonal,
                                                                 const sweep::Stencil& stencil,
                                                                 sweep::Means means) mutable {
                           means = bounded(means, coarse, diagonal, scratch.data());
                           scheme::step(stencil, means, coarse.h);
                           if (visit) visit(diagonal, means, stencil.here);
                         });
  };
  return sweep::values_at({.first = {}, .last = steps, .rule_for = rule_for}, {steps})(0, 0);
}

}  // namespace dlpp
