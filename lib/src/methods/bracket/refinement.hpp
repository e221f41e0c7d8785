// The bracket under way: sweeps lower the upper bound, and the curves that they trace raise the
// lower one. Both hold at every stage. docs/internals/bracket.md has the argument.
#pragma once

#include <dlpp/variational/bracket.hpp>

#include "bracket/cell_sweep.hpp"
#include "energy/energy_meter.hpp"

namespace dlpp::variational {

/// A curve to polish.
struct Route {
  Curve curve;
  double offset;  ///< how far off its vertices may be, as a share of the frame
};

class Refinement {
 public:
  /// Makes the first sweep. Throws InputError, as do the others, where the mean is not valid. The
  /// medium must outlive this. The live cells hold every curve whose energy is within the share
  /// `within` of U.
  Refinement(const Medium& medium, Point from, Point end, double bytes = BracketOptions{}.memory,
             double within = 0);

  /// Sweeps until the gap is reached, or stalls, or the work in all would exceed a budget. Returns
  /// why it has not reached the gap, or nothing. It also ends once `is_enough` says so.
  std::string_view run(double gap, double work, const std::function<bool()>& is_enough = {});

  /// The same, with a warning for a reason.
  std::vector<Warning> reach(const BracketOptions& options);

  /// For a bracket that is too wide: the usual one, unless the mean cannot be bounded.
  std::string remedy(std::string_view usual) const;

  /// Takes the energy of a curve from start to end as the lower bound, if it is better.
  void offer(const Curve& curve);

  /// Sweeps give up early on the energy of a curve with very many jumps. This gives the best curve
  /// the limits of dlpp::energy(), as far as the work in all allows. reach() ends with it.
  void complete_lower(double work);

  const Bracket& bracket() const { return bracket_; }
  bool is_refuted() const { return !refutation_.empty(); }
  const std::string& refutation() const { return refutation_; }
  const Medium& medium() const { return *medium_; }
  const Segment& frame() const { return frame_; }
  double within() const { return within_; }

  /// The gap that is narrow enough to show the rivals, or 0 if none are wanted.
  double gap_for_rivals() const;

  const CellSweep& last_sweep() const { return sweep_; }

  /// The work that it takes to look at each cell of a table, or of a formula that is like one.
  double work_for_cells() const;

  /// A forward sweep through the cells of last_sweep(), which is then a backward one. There is none
  /// if the bracket needed no cells, or has lost them.
  std::optional<CellSweep> sweep_with_exits();

  /// The curve along some legs; and with as few vertices as the gap allows.
  Curve curve_along(const std::vector<Leg>& legs);
  Route route_along(const Curve& trace);

  /// The lines of no width that those curves have followed, and the sources.
  const Positions& lines() const { return lines_; }

 private:
  std::vector<Rectangle> live_cells() const;
  void offer(const Curve& curve, EnergyMeter energy);
  void sweep(double work);
  void raise_lower(const std::vector<Leg>& legs);
  void plan_next(std::size_t legs);
  void refute(std::string_view evidence);
  void note_beaten();
  void count(Index work);

  const Medium* medium_;
  Segment frame_;
  double within_;
  Splitter splitter_;
  CellSweep sweep_;
  SweepPlan plan_;
  Positions lines_;
  Bracket bracket_;
  double next_polishing_ = 0;
  std::string refutation_;         // why the bounds on the mean are false, if they are
  bool is_lower_partial_ = false;  // whether the meter gave up on a part of the curve
  bool is_over_ = false;           // no further sweep can tell more
};

/// Names the operation and the place, if the bound on a live cell stays absurd however small the
/// cell is made. Otherwise it is empty. Advice is added only once it has been tried, with about as
/// much work as the bracket has had.
std::string why_unbounded(const Refinement& refinement);

}  // namespace dlpp::variational
