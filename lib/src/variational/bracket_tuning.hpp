// The tuned numbers of the bracket. Each trades speed against width, and none bears on its truth.
// They were chosen with `make bench`.
#pragma once

#include <dlpp/base/index.hpp>

namespace dlpp::variational {

struct BracketTuning {
  /// The share of the cells that a sweep splits, and at most how many levels deep. More would split
  /// cells that the next sweep prunes; less would cross the same cells too often.
  double share = 0.6;
  int depth = 3;
  /// A cell whose priority is below this share of the mean is not worth splitting.
  double least_priority = 0.1;

  /// The share of the gap that the chords along a curve may add up to, and the most by which their
  /// tolerance falls in a sweep. A faster fall would refine edges before they are pruned.
  double chord_share = 0.4;
  double fastest_fall = 8;

  /// A rough cell is searched for straight lines once in so many splits, with so many enclosures.
  int splits_between_searches = 8;
  Index enclosures_for_lines = 400'000;
  /// The most enclosures of the mean for the energy of one curve.
  Index enclosures_along_curve = 300'000;
  /// A callable is sampled at least so often along each side of the frame.
  double samples = 256;

  /// The share of the work that may go into polishing the lower bound. That aims at the gap over
  /// `polishing_lead`, or `roughest_polishing`, so that it lasts for a few sweeps.
  double polishing = 0.5;
  double polishing_lead = 30;
  double roughest_polishing = 1e-3;

  /// The work by which a sweep may overrun the budget, before it is finished coarsely.
  double overrun = 3e7;
  /// A sweep is begun only if so many times the work and the memory of the last one are left.
  double growth = 1.5;

  /// The gap has stalled if it has not fallen by a tenth in so many sweeps, or while the work grew
  /// so many times, from at least `patience`. A gap stays put until the cells are as small as the
  /// medium's features, and each entry of a table takes about `work_per_cell`.
  int idle_sweeps = 100;
  double stalled_after = 8;
  double patience = 2e7;
  double work_per_cell = 300;
};

constexpr BracketTuning bracket_tuning;

}  // namespace dlpp::variational
