#include "sweep/sweep.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <dlpp/base/progress.hpp>

#include "base/memory.hpp"
#include "base/require.hpp"

namespace dlpp::sweep {
namespace {

/// The latest values of every column and every row.
class LatestValues {
 public:
  explicit LatestValues(const Recurrence& recurrence)
      : first_(recurrence.first),
        height_(recurrence.last.j - first_.j + 1),
        depth_(recurrence.depth),
        outside_(recurrence.outside),
        columns_((recurrence.last.i - first_.i + 1) * depth_, outside_),
        rows_(height_ * depth_, outside_) {
    std::fill_n(columns_.data(), depth_, 0.0);
  }

  Edges edges_of(const Tile& tile, const Tiling& tiling) {
    const Index row = std::min(height_, tile.first_sum - tile.first_column - first_.j);
    const Edges edges{part(columns_, tile.first_column - first_.i, tile.columns()),
                      part(rows_, row, std::min(height_ - row, tile.steps()))};
    // A tile that was skipped has left older values in place of its own.
    if (tiling.skips(tile.strip, tile.band - 1)) std::ranges::fill(edges.columns, outside_);
    if (tile.strip == 0 || edges.west.empty()) return edges;
    const Tile before = tiling.tile_of({tile.first_column - 1, first_.j + row});
    const auto second = edges.west.begin() + depth_;
    if (tiling.skips(before.strip, before.band)) std::fill(edges.west.begin(), second, outside_);
    if (tiling.skips(tile.strip - 1, tile.band)) std::fill(second, edges.west.end(), outside_);
    return edges;
  }

  /// Keeps the values at the last site of a run.
  void keep_row(const Diagonal& diagonal, const Stencil& stencil) {
    const Index j = diagonal.site(diagonal.count - 1).j;
    std::copy_n(stencil.here + stencil.count - depth_, depth_, &rows_[(j - first_.j) * depth_]);
  }

 private:
  std::span<double> part(Buffer<>& values, Index begin, Index count) const {
    return {&values[begin * depth_], static_cast<std::size_t>(count * depth_)};
  }

  Site first_;
  Index height_;
  Index depth_;
  double outside_;
  Buffer<> columns_;
  Buffer<> rows_;
};

void record_grid(const Recurrence& recurrence, Index stride, const Diagonal& diagonal,
                 const Stencil& stencil, Array& grid) {
  const Index sum = diagonal.sum - recurrence.first.i - recurrence.first.j;
  if (sum % stride != 0) return;
  const Index begin = diagonal.first - recurrence.first.i;
  const Index kept_sum = sum / stride;
  for (Index a = (begin + stride - 1) / stride; a * stride < begin + diagonal.count; ++a)
    grid(a, kept_sum - a) = stencil.here[(a * stride - begin) * recurrence.depth];
}

}  // namespace

Site bounding_corner(const std::vector<Site>& sites) {
  require(!sites.empty(), "the list of points is empty");
  Site corner;
  for (const Site site : sites) corner = {std::max(corner.i, site.i), std::max(corner.j, site.j)};
  return corner;
}

Swept run(const Recurrence& recurrence, const Wanted& wanted) {
  const auto [first, last] = std::pair(recurrence.first, recurrence.last);
  const Index depth = recurrence.depth;
  const Index stride = wanted.stride.value_or(1);
  require(stride >= 1, "the stride must be at least 1, not {}", stride);
  require_memory(
      static_cast<double>((last.i - first.i + last.j - first.j) * depth) * sizeof(double),
      "a row and a column of the lattice");
  Swept swept;
  swept.values = make_array(std::ssize(wanted.sites), depth);
  swept.values.fill(recurrence.outside);
  if (wanted.stride)
    swept.grid = make_array((last.i - first.i) / stride + 1, (last.j - first.j) / stride + 1);
  const Tiling tiling = recurrence.tiling();
  const double work = tiling.sites() * static_cast<double>(depth);
  if (wanted.checkpoints) swept.checkpoints = Checkpoints(recurrence, work);

  const Task task("sweep", work);
  LatestValues latest(recurrence);
  tiling.for_each([&](const Tile& tile) {
    std::vector<std::pair<Site, double*>> within;
    for (Index p = 0; const Site site : wanted.sites) {
      if (tile.contains(site)) within.emplace_back(site, &swept.values(p, 0));
      ++p;
    }
    const Edges edges = latest.edges_of(tile, tiling);
    Index done = 0;
    sweep_tile(recurrence, tiling, tile, edges, [&](Diagonal diagonal, const Stencil& stencil) {
      if (diagonal.end() == tile.end_column) latest.keep_row(diagonal, stencil);
      for (const auto& [site, values] : within) {
        if (site.i + site.j == diagonal.sum)
          std::copy_n(stencil.here + (site.i - diagonal.first) * depth, depth, values);
      }
      if (wanted.stride) record_grid(recurrence, stride, diagonal, stencil, swept.grid);
      done += stencil.count;
    });
    if (wanted.checkpoints) swept.checkpoints.keep(tile, edges.columns);
    Task::advance(static_cast<double>(done));
  });
  return swept;
}

}  // namespace dlpp::sweep
