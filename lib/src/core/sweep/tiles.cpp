#include "sweep/tiles.hpp"

#include <utility>
#include <vector>

#include "base/lanes.hpp"
#include "base/nth.hpp"
#include "base/parallel.hpp"

namespace dlpp::sweep {
namespace {

/// The columns in a strip: so many that the handful of runs in use fits the first cache.
Index strip_width(Index depth) {
  constexpr Index values_in_a_run = 512;
  constexpr Index fewest = 48;  // below this, a formula spends its time starting up
  return std::max(fewest, values_in_a_run / depth / max_lanes * max_lanes);
}

}  // namespace

Tiling::Tiling(Site first, Site last, Index depth, Region region)
    : first_(first),
      last_(last),
      width_(std::min(strip_width(depth), region.columns)),
      region_(std::move(region)) {}

Index Tiling::last_band(Index strip) const {
  const Index last_column = std::min(last_.i - first_.i, (strip + 1) * width_ - 1);
  return (last_column + last_.j - first_.j) / height();
}

Tile Tiling::tile(Index strip, Index band) const {
  const Index first_column = first_.i + strip * width_;
  const Index end_column = std::min(first_column + width_, last_.i + 1);
  const Index band_start = first_.i + first_.j + band * height();
  return {strip,
          band,
          first_column,
          end_column,
          std::max(band_start, first_column + first_.j),
          std::min(band_start + height(), end_column + last_.j)};
}

Tile Tiling::tile_of(Site site) const {
  return tile((site.i - first_.i) / width_, (site.i - first_.i + site.j - first_.j) / height());
}

bool Tiling::skips(Index strip, Index band) const {
  return region_.keeps && strip >= 0 && band >= first_band(strip) && band <= last_band(strip) &&
         !region_.keeps(tile(strip, band));
}

double Tiling::sites() const {
  if (!region_.keeps)
    return static_cast<double>((last_.i - first_.i + 1) * (last_.j - first_.j + 1));
  Index count = 0;
  for (Index strip = 0; strip < strips(); ++strip) {
    for (Index band = first_band(strip); band <= last_band(strip); ++band) {
      const Tile part = tile(strip, band);
      if (!region_.keeps(part)) continue;
      for (Index sum = part.first_sum; sum < part.end_sum; ++sum)
        count += diagonal(part, sum).count;
    }
  }
  return static_cast<double>(count);
}

void Tiling::for_each(const std::function<void(const Tile&)>& work) const {
  std::vector<Tile> tiles;
  // The wave crosses the strips [begin, end).
  for (Index wave = 0, begin = 0, end = 0; begin < strips(); ++wave) {
    if (end < strips() && end + first_band(end) == wave) ++end;
    tiles.clear();
    for (Index strip = begin; strip < end; ++strip) {
      if (!skips(strip, wave - strip)) tiles.push_back(tile(strip, wave - strip));
    }
    if (tiles.size() == 1) {
      work(tiles.front());
    } else {
      in_parallel(0, std::ssize(tiles), [&](Index k) { work(nth(tiles, k)); });
    }
    if (begin + last_band(begin) == wave) ++begin;
  }
}

}  // namespace dlpp::sweep
