#include "sweep/checkpoints.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/interruption.hpp"
#include "base/memory.hpp"
#include "base/nth.hpp"

namespace dlpp::sweep {
namespace {

/// A checkpoint after every band, or as few as fit a budget, until the triangles grow too large.
Index spacing_for(Index band, double values) {
  constexpr double budget = 256e6;
  constexpr double most_steps = 8192;
  const double bytes = values / static_cast<double>(band) * sizeof(double);
  const double bands =
      std::clamp(std::ceil(bytes / budget), 1.0, most_steps / static_cast<double>(band));
  require_memory(bytes / bands, "tracing a geodesic");
  return band * static_cast<Index>(bands);
}

}  // namespace

Checkpoints::Checkpoints(const Recurrence& recurrence, double values)
    : first_sum_(recurrence.first.i + recurrence.first.j),
      depth_(recurrence.depth),
      spacing_(spacing_for(recurrence.region.steps, values)),
      checkpoints_(static_cast<std::size_t>(
          (recurrence.last.i + recurrence.last.j + 1 - first_sum_) / spacing_ + 1)) {
  checkpoints_.front()[recurrence.first.i].assign(static_cast<std::size_t>(depth_), 0.0);
}

void Checkpoints::keep(const Tile& tile, std::span<const double> columns) {
  const Index done = tile.end_sum - first_sum_;
  if (done % spacing_ == 0)
    nth(checkpoints_, done / spacing_)[tile.first_column].assign(columns.begin(), columns.end());
}

void Checkpoints::read(Index checkpoint, Index lane, Index begin, std::span<double> values) const {
  const auto& pieces = nth(checkpoints_, checkpoint);
  const Index end = begin + std::ssize(values);
  auto piece = pieces.upper_bound(begin);
  if (piece != pieces.begin()) --piece;
  for (; piece != pieces.end() && piece->first < end; ++piece) {
    const auto& [first, kept] = *piece;
    for (Index i = std::max(begin, first); i < std::min(end, first + std::ssize(kept) / depth_);
         ++i)
      nth(values, i - begin) = nth(kept, (i - first) * depth_ + lane);
  }
}

void Checkpoints::retrace(const Recurrence& alone, Index lane, const Walk& walk, Path& path) const {
  check_interruption();
  Site site = path.back();
  const Index checkpoint = (site.i + site.j - first_sum_) / spacing_;
  const Index first_sum = first_sum_ + checkpoint * spacing_;
  // The rectangle up to the site cuts this tile to the triangle.
  const Tiling tiling(alone.first, site, 1);
  const Tile tile{0,          0,         std::max(alone.first.i, first_sum - site.j),
                  site.i + 1, first_sum, site.i + site.j + 1};

  // Only the first step looks west of the tile.
  std::vector before(static_cast<std::size_t>(tile.columns() + 1), alone.outside);
  read(checkpoint, lane, tile.first_column - 1, before);
  std::vector west(static_cast<std::size_t>(tile.steps()), alone.outside);
  west.front() = before.front();

  Buffer<> logistics(tile.steps());
  if (std::isfinite(walk.beta))
    draw_logistics(walk.draw, path.front(), first_sum, logistics.data(), tile.steps());
  Buffer<std::uint8_t> from_west(tile.steps() * tile.columns());
  const auto choice = [&](Site at) {
    return &from_west[(at.i + at.j - first_sum) * tile.columns() + at.i - tile.first_column];
  };
  sweep_tile(alone, tiling, tile, {std::span(before).subspan(1), west},
             [&](Diagonal diagonal, const Stencil& stencil) {
               mark_from_west(stencil, logistics[diagonal.sum - first_sum] / walk.beta,
                              choice(diagonal.site(0)));
             });
  while (tile.contains(site) && site != alone.first) {
    const bool goes_west =
        site.j == alone.first.j || (site.i > alone.first.i && *choice(site) != 0);
    --(goes_west ? site.i : site.j);
    path.push_back(site);
  }
}

Path Checkpoints::trace(const Recurrence& alone, Index lane, Site end, const Walk& walk) const {
  Path path;
  path.reserve(static_cast<std::size_t>(end.i + end.j - first_sum_ + 1));
  path.push_back(end);
  while (path.back() != alone.first) retrace(alone, lane, walk, path);
  std::ranges::reverse(path);
  return path;
}

}  // namespace dlpp::sweep
