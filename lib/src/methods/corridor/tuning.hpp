// The tuned numbers of the corridor. `make misses` shows what they risk, and `make bench` what they
// gain. docs/internals/corridor.md has both.
#pragma once

#include <dlpp/base/index.hpp>

namespace dlpp {

struct CorridorTuning {
  /// The slack, in scales of the Tracy-Widom law plus standard deviations of the sum of the weights
  /// on the sources. More is slower, and misses fewer geodesics.
  double slack_in_scales = 8;
  double slack_in_deviations = 7;

  /// A sample is swept again if its path, or its L, loses more than this share of the width. In the
  /// constant medium none of 440,000 geodesics did. The second sweep is `widening` times as wide.
  double trusted_share = 0.6;
  double widening = 2.5;

  /// The step of the finer grid, in units of n^(1/3) sites. Its error is a few steps, and so a
  /// fixed share of the slack. The limit on the steps along a side bounds its time.
  double grid_step = 0.4;
  Index most_steps = 16'000;

  /// Losses are kept on a few anti-diagonals, the sections, for blocks of columns. Each block takes
  /// the least loss within a margin. Less of either fits closer; more takes less memory, and allows
  /// for the error of the grid. Blocks grow to meet the last two limits, which bound the memory.
  Index blocks_between_sections = 4;
  Index margin_in_nodes = 4;
  double most_sections = 1024;
  double sites_per_loss = 512;

  /// A side with fewer sites, or fewer steps of the grid, leaves a corridor too little to save.
  Index fewest_sites = 256;
  Index fewest_steps = 64;

  /// The cells that may hold a jump or a spike are halved up to this number, so that they take a
  /// small part of a sample's time. A callable is seen only at points, so the search begins with
  /// `first_parts` cells along a side.
  Index sites_per_rough_cell = 20'000;
  Index fewest_rough_cells = 4096;
  Index most_rough_cells = 1 << 18;
  Index first_parts = 32;

  /// The tiles along the shorter side, and the limits on their columns. Small tiles fit closely,
  /// and large ones run fast.
  Index tiles_per_side = 48;
  Index fewest_columns = 128;
  Index most_columns = 512;

  /// As shares of the time of a full sweep: sweeping and tracing must take less than this, and
  /// set-up and tracing less than half of it.
  double worthwhile = 0.85;
};

constexpr CorridorTuning corridor_tuning;

}  // namespace dlpp
