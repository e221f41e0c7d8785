// One sweep of the bracket: an upper bound on U along the edges of all cells that are still live.
//
// Sweeps take turns in direction, so the last one bounds W on the edges of the next. Invariant:
// every curve from start to end with an energy of at least ChordLimits::floor stays in the live
// cells, and on each edge that it crosses, a chord lies above the energy that it has earned so far.
#pragma once

#include <deque>

#include "bracket/crossing.hpp"
#include "bracket/splitter.hpp"

namespace dlpp::variational {

/// A straight part of a curve, within one cell.
struct Leg {
  Pair from{};
  Pair to{};
  Cell cell;
};

/// The peak of U + W on a live part of an edge by which curves leave a cell.
struct Exit {
  Peak peak;
  std::size_t cell = 0;
  std::size_t earlier_cell = 0;  ///< its number in the last sweep
};

/// What a sweep is to do.
struct SweepPlan {
  ChordLimits limits{};
  double threshold = HUGE_VAL;  ///< cells with a higher priority are split
  /// Beyond either limit it splits no more, and makes the coarsest chords.
  double work = 0;
  double bytes = 0;
  bool lists_exits = false;
};

class CellSweep {
 public:
  /// What stands before the first sweep: one cell, and no bound on W.
  explicit CellSweep(const Cell& whole);

  /// Goes back through the cells of the last sweep, which it uses up.
  CellSweep(CellSweep&& last, Splitter& splitter, const SweepPlan& plan);

  /// The bound at the end. It is -∞ if no curve reaches the floor.
  double value() const { return value_; }

  /// The curve that attains the bound at a point of a cell, from there back to where the sweep
  /// began. Points and cells are in the medium's coordinates, here and below.
  std::vector<Leg> trace(std::size_t cell, Pair point) const;
  std::vector<Leg> trace_from_end() const { return trace(size() - 1, turned(end_)); }

  /// The middle of each live part of the edges by which curves enter a cell.
  std::vector<Pair> entries(std::size_t cell) const;

  std::size_t size() const { return cells_.size(); }
  Cell cell(std::size_t k) const { return turned(whole_cell(k)); }

  /// All of them, if the plan asks for them.
  std::vector<Exit> exits;

  bool is_forward() const { return is_forward_; }
  double bytes() const;
  Index work() const { return work_; }

 private:
  class Runner;
  struct LiveCell {
    MeanCell cell;
    std::size_t first_input = 0;
    std::array<std::uint32_t, 2> inputs{};
  };

  Cell whole_cell(std::size_t k) const;
  void pop_cell();
  void read_inputs(const LiveCell& live, Edges& inputs) const;
  Pair turned(Pair point) const;
  Cell turned(const Cell& cell) const;

  std::deque<LiveCell> cells_;     // each after all those from which curves enter it
  std::deque<BasisBounds> bases_;  // one for each cell, or none if the basis of σ is the mean
  std::deque<Chord> inputs_;
  Pair start_;
  Pair end_;
  Law law_{};
  double tolerance_ = HUGE_VAL;
  bool is_forward_ = false;
  double value_ = -HUGE_VAL;
  Index work_ = 0;
};

}  // namespace dlpp::variational
