// How the sweep cuts a rectangle of sites into tiles.
//
// The sites of an anti-diagonal i + j = const do not depend on each other, so they fill vector
// lanes. A tile is where a strip of columns meets a band of anti-diagonals: a parallelogram, whose
// runs all have full length. It needs only the tiles before it in its strip and in its band, so the
// tiles of a wave, strip + band = const, can go to different threads.
#pragma once

#include <algorithm>
#include <functional>

#include <dlpp/model/geometry.hpp>

namespace dlpp::sweep {

/// `count` consecutive sites of the anti-diagonal i + j = sum, from the column `first` on.
struct Diagonal {
  Index sum;
  Index first;
  Index count;

  Index end() const { return first + count; }
  Site site(Index a) const { return {first + a, sum - first - a}; }
};

/// The columns [first_column, end_column) on the anti-diagonals [first_sum, end_sum).
struct Tile {
  Index strip, band;
  Index first_column, end_column;
  Index first_sum, end_sum;

  Index columns() const { return end_column - first_column; }
  Index steps() const { return end_sum - first_sum; }
  bool contains(Site site) const {
    return site.i >= first_column && site.i < end_column && site.i + site.j >= first_sum &&
           site.i + site.j < end_sum;
  }
};

/// The tiles to sweep. In the others, a recurrence has the value that it has outside.
struct Region {
  Index columns = 512;                       ///< the most in a tile
  Index steps = 512;                         ///< the anti-diagonals in a band
  std::function<bool(const Tile&)> keeps{};  ///< without it, all are kept
};

class Tiling {
 public:
  /// The rectangle from `first` to `last` inclusive, with `depth` values at each site.
  Tiling(Site first, Site last, Index depth, Region region = {});

  Index height() const { return region_.steps; }
  Index strips() const { return (last_.i - first_.i) / width_ + 1; }
  Index first_band(Index strip) const { return strip * width_ / height(); }
  Index last_band(Index strip) const;

  Tile tile(Index strip, Index band) const;
  Tile tile_of(Site site) const;

  /// Whether there is such a tile, and the region leaves it out.
  bool skips(Index strip, Index band) const;

  /// The sites of the region.
  double sites() const;

  /// The part of an anti-diagonal that lies in the tile and in the rectangle.
  Diagonal diagonal(const Tile& tile, Index sum) const {
    const Index begin = std::max(tile.first_column, sum - last_.j);
    return {sum, begin, std::min(tile.end_column, sum - first_.j + 1) - begin};
  }

  /// Calls `work` on every tile of the region, in parallel, each after those that it depends on.
  /// Of several exceptions it throws the one that a single thread would have met first.
  void for_each(const std::function<void(const Tile&)>& work) const;

 private:
  Site first_;
  Site last_;
  Index width_;
  Region region_;
};

}  // namespace dlpp::sweep
