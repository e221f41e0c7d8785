#include "sweep/sweep.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include <dlpp/base/progress.hpp>

#include "base/lanes.hpp"
#include "base/memory.hpp"
#include "base/require.hpp"

namespace dlpp::sweep {
namespace {

/// All that a tile needs from the tiles before it.
struct Edges {
  std::span<double> columns;     ///< the latest value in each of its columns; the tile updates it
  std::span<const double> west;  ///< the values just west of it, one site for each step
};

/// Sweeps one tile, and calls visit(diagonal, stencil) after each step.
template <class Visit>
void sweep_tile(const Recurrence& recurrence, const Tiling& tiling, const Tile& tile, Edges edges,
                const Visit& visit) {
  const Index depth = recurrence.depth;
  const auto rule = recurrence.rule_for(tile);
  const Index margin = (depth / max_lanes + 1) * max_lanes;  // for the site to the west
  Buffer<> one(margin + (tile.columns() + 1) * depth);
  Buffer<> other = one;
  double* previous = one.data() + margin;
  double* current = other.data() + margin;
  std::ranges::copy(edges.columns, previous);

  for (Index step = 0; step < tile.steps(); ++step) {
    const Diagonal diagonal = tiling.diagonal(tile, tile.first_sum + step);
    const Index start = (diagonal.first - tile.first_column) * depth;
    if (start == 0) std::copy_n(edges.west.begin() + step * depth, depth, previous - depth);
    const Stencil stencil{previous + start - depth, previous + start, current + start,
                          diagonal.count * depth};
    rule->apply(diagonal, stencil);
    if (diagonal.end() < tile.end_column) {  // the next column has not begun
      std::fill_n(stencil.here + stencil.count, depth, recurrence.outside);
    }
    visit(diagonal, stencil);
    std::swap(previous, current);
  }
  std::copy_n(previous, edges.columns.size(), edges.columns.begin());
}

/// Sweeps the whole rectangle. visitor_for(tile, edges) gives the visitor of each tile.
template <class VisitorFor>
void sweep_all(const Recurrence& recurrence, const Tiling& tiling, const VisitorFor& visitor_for) {
  const auto [first, last] = std::pair(recurrence.first, recurrence.last);
  const Index depth = recurrence.depth;
  const Index width = last.i - first.i + 1;
  const Index height = last.j - first.j + 1;
  const Task task("sweep", static_cast<double>(width * height * depth));
  Buffer<> columns(width * depth, recurrence.outside);
  Buffer<> rows(height * depth, recurrence.outside);
  std::fill_n(columns.data(), depth, 0.0);
  const auto part = [depth](Buffer<>& values, Index begin, Index end) {
    return std::span(values.data() + begin * depth, values.data() + end * depth);
  };

  tiling.for_each([&](const Tile& tile) {
    const Index row = std::min(height, tile.first_sum - tile.first_column - first.j);
    const Edges edges{part(columns, tile.first_column - first.i, tile.end_column - first.i),
                      part(rows, row, std::min(height, row + tile.steps()))};
    const auto visit = visitor_for(tile, edges);
    Index swept = 0;
    sweep_tile(recurrence, tiling, tile, edges, [&](Diagonal diagonal, const Stencil& stencil) {
      if (diagonal.end() == tile.end_column) {
        const Index j = diagonal.site(diagonal.count - 1).j;
        std::copy_n(stencil.here + stencil.count - depth, depth, &rows[(j - first.j) * depth]);
      }
      swept += stencil.count;
      visit(diagonal, stencil);
    });
    Task::advance(static_cast<double>(swept));
  });
}

/// The visitor that copies v, at those of `sites` that lie in the tile, to the rows of `values`.
auto record_sites(const Tile& tile, const std::vector<Site>& sites, Array& values) {
  std::vector<std::size_t> wanted;
  for (std::size_t p = 0; p < sites.size(); ++p) {
    if (tile.contains(sites[p])) wanted.push_back(p);
  }
  return [&, wanted = std::move(wanted)](Diagonal diagonal, const Stencil& stencil) {
    for (const std::size_t p : wanted) {
      if (sites[p].i + sites[p].j != diagonal.sum) continue;
      const Index depth = extent(values, 1);
      std::copy_n(stencil.here + (sites[p].i - diagonal.first) * depth, depth, &values(p, 0));
    }
  };
}

/// The edges that every tile started from.
class Checkpoints {
 public:
  explicit Checkpoints(const Tiling& tiling) : tiling_(tiling) {
    Index tiles = 0;
    for (Index strip = 0; strip < tiling.strips(); ++strip) {
      starts_.push_back(tiles);
      tiles += tiling.last_band(strip) - tiling.first_band(strip) + 1;
    }
    const Index edge = tiling.tile(0, 0).columns() + Tiling::height;
    require_memory(static_cast<double>(tiles * edge) * sizeof(double), "tracing a geodesic");
    saved_.resize(static_cast<std::size_t>(tiles));
  }

  std::vector<double>& of(const Tile& tile) {
    const Index start = starts_[static_cast<std::size_t>(tile.strip)];
    return saved_[static_cast<std::size_t>(start + tile.band - tiling_.first_band(tile.strip))];
  }

  void save(const Tile& tile, Edges edges) {
    auto& values = of(tile);
    values.reserve(edges.columns.size() + edges.west.size());
    values.assign(edges.columns.begin(), edges.columns.end());
    values.insert(values.end(), edges.west.begin(), edges.west.end());
  }

 private:
  Tiling tiling_;
  std::vector<Index> starts_;
  std::vector<std::vector<double>> saved_;
};

/// Sweeps the tile of the path's last site again, and extends the path back until it leaves.
void retrace_tile(const Recurrence& recurrence, const Tiling& tiling, Checkpoints& checkpoints,
                  Path& path) {
  Site site = path.back();
  Tile tile = tiling.tile_of(site);
  tile.end_sum = site.i + site.j + 1;
  std::vector<double> saved = checkpoints.of(tile);
  const auto split = saved.begin() + tile.columns();
  Buffer<std::uint8_t> from_west(tile.steps() * tile.columns());
  const auto choice = [&](Site at) {
    return &from_west[(at.i + at.j - tile.first_sum) * tile.columns() + at.i - tile.first_column];
  };
  sweep_tile(recurrence, tiling, tile, {{saved.begin(), split}, {split, saved.end()}},
             [&](Diagonal diagonal, const Stencil& stencil) {
               std::transform(stencil.west, stencil.west + stencil.count, stencil.south,
                              choice(diagonal.site(0)), std::greater{});
             });
  while (tile.contains(site) && site != recurrence.first) {
    const bool west =
        site.j == recurrence.first.j || (site.i > recurrence.first.i && *choice(site) != 0);
    --(west ? site.i : site.j);
    path.push_back(site);
  }
}

}  // namespace

Site bounding_corner(const std::vector<Site>& sites) {
  require(!sites.empty(), "the list of points is empty");
  Site corner;
  for (const Site site : sites) corner = {std::max(corner.i, site.i), std::max(corner.j, site.j)};
  return corner;
}

Array values_at(const Recurrence& recurrence, const std::vector<Site>& sites) {
  Array values = make_array(std::ssize(sites), recurrence.depth);
  sweep_all(recurrence, {recurrence.first, recurrence.last, recurrence.depth},
            [&](const Tile& tile, Edges) { return record_sites(tile, sites, values); });
  return values;
}

Array snapshot(const Recurrence& recurrence, Index stride) {
  require(stride >= 1, "the stride must be at least 1, not {}", stride);
  const auto [first, last] = std::pair(recurrence.first, recurrence.last);
  Array values = make_array((last.i - first.i) / stride + 1, (last.j - first.j) / stride + 1);
  const auto record = [&](Diagonal diagonal, const Stencil& stencil) {
    const Index sum = diagonal.sum - first.i - first.j;
    if (sum % stride != 0) return;
    const Index begin = diagonal.first - first.i;
    const Index kept_sum = sum / stride;
    for (Index a = (begin + stride - 1) / stride; a * stride < begin + diagonal.count; ++a) {
      values(a, kept_sum - a) = stencil.here[(a * stride - begin) * recurrence.depth];
    }
  };
  sweep_all(recurrence, {first, last, recurrence.depth},
            [&](const Tile&, Edges) { return record; });
  return values;
}

std::vector<Trace> trace_back(const Recurrence& recurrence, const std::vector<Site>& ends) {
  const Tiling tiling(recurrence.first, recurrence.last, 1);
  Checkpoints checkpoints(tiling);
  Array values = make_array(std::ssize(ends), 1);
  sweep_all(recurrence, tiling, [&](const Tile& tile, Edges edges) {
    checkpoints.save(tile, edges);
    return record_sites(tile, ends, values);
  });

  std::vector<Trace> traces;
  for (const Site end : ends) {
    Path path{end};
    while (path.back() != recurrence.first) retrace_tile(recurrence, tiling, checkpoints, path);
    std::ranges::reverse(path);
    traces.push_back({values(traces.size(), 0), std::move(path)});
  }
  return traces;
}

}  // namespace dlpp::sweep
