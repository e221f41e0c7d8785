// How the sweep cuts a rectangle into tiles. An empty tile, or a second visit, changes no value.
#include "sweep/tiles.hpp"

#include <mutex>

#include "support.hpp"

TEST_CASE("the tiles are not empty, hold each site once, and follow those that they need",
          "[sweep]") {
  Dice dice(GENERATE(range(0, 60)));
  const auto side = [&] { return dice.among<Index>({2, 160, 512, 1024}) + dice.between(-2, 2); };
  const Site first{dice.between(0, 700), dice.between(0, 700)};
  const Site last{first.i + side(), first.j + side()};
  const sweep::Tiling tiling(first, last, dice.among<Index>({1, 3, 32}));
  std::vector<sweep::Tile> tiles;
  std::mutex guard;
  tiling.for_each([&](const sweep::Tile& tile) {
    const std::scoped_lock lock(guard);
    tiles.push_back(tile);
  });

  Index sites = 0;
  for (auto tile = tiles.begin(); tile != tiles.end(); ++tile) {
    REQUIRE((tile->columns() > 0 && tile->steps() > 0));
    REQUIRE(std::none_of(tiles.begin(), tile, [&](const sweep::Tile& earlier) {
      return earlier.strip >= tile->strip && earlier.band >= tile->band;
    }));
    const auto belongs = [&](Site site) {
      const sweep::Tile owner = tiling.tile_of(site);
      return site.i >= first.i && site.i <= last.i && site.j >= first.j && site.j <= last.j &&
             tile->contains(site) && owner.strip == tile->strip && owner.band == tile->band;
    };
    bool inside = true;
    for (Index sum = tile->first_sum; sum < tile->end_sum; ++sum) {
      const sweep::Diagonal run = tiling.diagonal(*tile, sum);
      inside = inside && run.count > 0 && belongs(run.site(0)) && belongs(run.site(run.count - 1));
      sites += run.count;
    }
    REQUIRE(inside);
  }
  CHECK(sites == (last.i - first.i + 1) * (last.j - first.j + 1));
}
