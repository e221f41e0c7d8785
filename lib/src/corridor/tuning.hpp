// The tuned numbers of the corridor. `make misses` shows what they risk, and `make bench` what they
// gain. docs/corridor.md has both.
#pragma once

#include <dlpp/base/index.hpp>

namespace dlpp {

struct CorridorTuning {
  /// The slack: so many scales of the Tracy-Widom law, and so many standard deviations of the sum
  /// of the weights on the sources. More is slower, and misses fewer geodesics.
  double slack_in_scales = 8;
  double slack_in_deviations = 7;

  /// A sample is swept again if its path, or its L, loses more than this share of the width. In the
  /// constant medium none of 440,000 geodesics did. The second sweep is so many times as wide.
  double trusted_share = 0.6;
  double widening = 2.5;

  /// The step of the finer grid, in units of n^(1/3) sites. Its error is a few steps, and so a
  /// fixed share of the slack. The grid has at most so many steps along a side, which bounds its
  /// time.
  double grid_step = 0.4;
  Index most_steps = 16'000;

  /// Losses are kept on anti-diagonals that are so many blocks of columns apart, and each block
  /// takes the least loss within so many nodes. Less of either fits closer; more takes less memory,
  /// and allows for the error of the grid.
  Index blocks_between_sections = 4;
  Index margin_in_nodes = 4;
  /// Blocks grow until there are at most so many such anti-diagonals, and one loss for so many
  /// sites, which bounds their memory.
  double most_sections = 1024;
  double sites_per_loss = 512;

  /// A side with fewer sites, or fewer steps of the grid, leaves a corridor too little to save.
  Index fewest_sites = 256;
  Index fewest_steps = 64;

  /// Rough cells are halved until there is one for so many sites, within these limits, so that
  /// they take a small part of a sample's time. A callable is only sampled, so the first cells to
  /// be enclosed are already so many along a side.
  Index sites_per_rough_cell = 20'000;
  Index fewest_rough_cells = 4096;
  Index most_rough_cells = 1 << 18;
  Index first_parts = 32;

  /// A corridor is used only if it takes less than this share of the time of a full sweep.
  double worthwhile = 0.85;
};

constexpr CorridorTuning corridor_tuning;

}  // namespace dlpp
