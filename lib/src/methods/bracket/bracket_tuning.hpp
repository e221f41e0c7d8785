// The tuned numbers of the bracket. Each trades speed against width, and only `samples` bears on
// its truth. They were chosen with `make bench`. An enclosure is one bound on the mean over a
// segment or a rectangle; the frame is the rectangle from the start to the end.
#pragma once

#include <dlpp/base/index.hpp>

namespace dlpp::variational {

struct BracketTuning {
  /// A sweep splits this `share` of the cells, at most `depth` levels deep. More would split cells
  /// that the next sweep prunes; less would cross the same cells too often.
  double share = 0.6;
  int depth = 3;
  /// A cell is not split if its possible gain is below this share of the average one.
  double least_priority = 0.1;

  /// The share of the gap that the chords along a curve may add up to, and the most by which their
  /// tolerance falls in a sweep. A faster fall would refine edges before they are pruned.
  double chord_share = 0.4;
  double fastest_fall = 8;

  /// A curve that is not the best shows only where it is the best way out of a cell. So if such
  /// curves are wanted, no cell is longer than this share of the frame, even in a constant medium.
  double longest_among_rivals = 0.02;
  /// The bracket for rivals aims at this multiple of their share, or at the widest gap.
  double gap_among_rivals = 0.01;
  double widest_gap_among_rivals = 2e-5;

  /// How often a cell that may hold a jump is searched for straight ones, and for how long.
  int splits_between_searches = 8;
  Index enclosures_for_lines = 400'000;
  /// The most enclosures for the energy of one curve.
  Index enclosures_along_curve = 300'000;
  /// The fewest points along a side of the frame at which a callable is evaluated.
  double samples = 256;

  /// The share of the work that may go into polishing the lower bound. It aims at an error of
  /// min(gap / polishing_lead, roughest_polishing), which lasts for a few sweeps.
  double polishing = 0.5;
  double polishing_lead = 30;
  double roughest_polishing = 1e-3;
  /// A traced curve is known only to about √gap, since the energy is flat at a maximiser. Before it
  /// is polished, it is simplified by √gap / thinning, with the gap taken as at most `widest_gap`.
  double thinning = 10;
  double widest_gap = 0.09;

  /// The work by which a sweep may overrun the budget, before it is finished coarsely.
  double overrun = 3e7;
  /// A sweep is expected to take this multiple of the last one's work and memory.
  double growth = 1.5;

  /// The gap has stalled if it has not fallen by a tenth in `idle_sweeps`, or while the work grew
  /// `stalled_after` times, from at least `patience`. A gap stays put until the cells are as small
  /// as the medium's features, and each entry of a table takes about `work_per_cell`.
  int idle_sweeps = 100;
  double stalled_after = 8;
  double patience = 2e7;
  double work_per_cell = 300;

  /// A warning calls a mean unbounded where its bound is this multiple of its usual values.
  double absurd = 1e6;
};

constexpr BracketTuning bracket_tuning;

}  // namespace dlpp::variational
