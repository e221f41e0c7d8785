#include "bracket/refinement.hpp"

#include <fmt/format.h>

#include <numeric>

#include <dlpp/base/progress.hpp>

#include "ascent/ascent.hpp"
#include "base/require.hpp"
#include "bracket/bracket_tuning.hpp"
#include "bracket/polygon.hpp"

namespace dlpp::variational {
namespace {

/// The energy of a curve is integrated to about 1e-12, so cells this close to it stay live.
constexpr double energy_rounding = 1e-11;

Segment checked_frame(const Medium& medium, Point from, Point end) {
  require_continuum_limit(medium);
  const Segment frame = frame_between(medium.box, from, end);
  for (const Point point : {from, end}) {
    medium.mean_at(point);
    medium.sigma_at(point);
  }
  // Within these limits, and with a valid mean, no bound overflows.
  const double length = std::max(frame.dx(), frame.dy());
  require(length == 0 || (length >= 1e-200 && length <= 1e150),
          "the way from {} to {} is {:g} long, and bounds on U need a length from 1e-200 to 1e150; "
          "use another unit of length",
          to_string(from), to_string(end), length);
  return frame;
}

/// One that cannot overrun the budget by much. Where it gives up, it still has a lower bound.
EnergyMeter meter_for(const Medium& medium, const Curve& curve) {
  return EnergyMeter(medium, {.per_segment = 1000 + 2 * bracket_tuning.enclosures_along_curve /
                                                        std::ssize(curve)});
}

/// Whether its cell is rough for another reason than straight lines, along which it will be cut.
bool is_along_interface(const Leg& leg) {
  return leg.cell.is_rough && leg.cell.splits > 0 && !leg.cell.is_line;
}

}  // namespace

Refinement::Refinement(const Medium& medium, Point from, Point end, double bytes, double within)
    : medium_(&medium),
      frame_(checked_frame(medium, from, end)),
      within_(within),
      splitter_(medium, frame_, within > 0 ? bracket_tuning.longest_among_rivals : HUGE_VAL),
      sweep_(splitter_.whole()),
      plan_{.bytes = bytes},
      lines_(source_positions(medium)),
      bracket_{.upper = HUGE_VAL,
               .curve = {from, end},
               .certain = medium.mean.is_enclosed() && sigma_basis(medium).is_enclosed() &&
                          std::ranges::all_of(medium.sources, &Field::is_enclosed,
                                              &LineSource::strength)} {
  const double top = sweep_.cell(0).top + deviation(medium.law, sweep_.cell(0).basis.top);
  const double length = frame_.dx() + frame_.dy();
  require(top == 0 || length == 0 || !medium.sources.empty() || top * length >= 1e-290,
          "U at {} is below 1e-289, where double precision loses digits; multiply the mean by a "
          "constant",
          to_string(end));
  EnergyMeter energy = meter_for(medium, bracket_.curve);
  if (frame_.dx() == 0 || frame_.dy() == 0) bracket_.lower = bracket_.upper = energy(from, end);
  is_lower_partial_ = !energy.is_exact();
  is_over_ = bracket_.upper < HUGE_VAL && energy.is_exact();  // there is only one curve
  if (is_over_) return;
  bracket_.upper = HUGE_VAL;
  sweep(HUGE_VAL);
}

void Refinement::count(Index work) {
  bracket_.work += work;
  Task::advance(static_cast<double>(work));
}

double Refinement::gap_for_rivals() const {
  return std::min(bracket_tuning.gap_among_rivals * within_,
                  bracket_tuning.widest_gap_among_rivals);
}

// Invariant: lower is the energy of `curve`, and never falls; upper is at least U. Unless rivals
// are wanted, upper never rises.
void Refinement::sweep(double work) {
  plan_.work = work;
  sweep_ = CellSweep(std::move(sweep_), splitter_, plan_);
  bracket_.work += sweep_.work();
  if (sweep_.value() > -HUGE_VAL) {
    bracket_.upper = std::min(bracket_.upper, sweep_.value());
    const auto legs = sweep_.trace_from_end();
    raise_lower(sweep_.is_forward() ? reversed(legs) : legs);
    // Every tolerance follows the gap, which can close at once, as it does along a source on an
    // axis. The whole region of the rivals would then be resolved down to rounding.
    if (within_ > 0)
      bracket_.upper = std::max(bracket_.upper, bracket_.lower * (1 + gap_for_rivals() / 2));
    plan_next(legs.size());
  }
  if (const std::string mismatch = splitter_.mismatch(); !mismatch.empty()) refute(mismatch);
  if (sweep_.value() < plan_.limits.floor) note_beaten();
  // Where all is empty but the very end, the bound stays a rounding above 0.
  const double end_alone = 1e-14 * medium_->mean(frame_.to) * sum_of(frame_.to);
  is_over_ = is_over_ || (bracket_.lower == 0 && bracket_.upper <= end_alone);
  if (!is_refuted())
    bracket_.upper = is_over_ ? bracket_.lower : std::max(bracket_.upper, bracket_.lower);
}

void Refinement::refute(std::string_view evidence) {
  refutation_ = fmt::format(
      "{}, so there is no upper bound on U; this is a fault in dlpp, unless the bounds are your "
      "own or rounding decides the mean",
      evidence);
  bracket_.upper = HUGE_VAL;
  bracket_.certain = false;
  is_over_ = true;
}

// That a curve beats the upper bound is no surprise if the mean was merely sampled.
void Refinement::note_beaten() {
  if (bracket_.certain) refute("a curve beats the upper bound");
  is_over_ = true;
}

void Refinement::offer(const Curve& curve) { offer(curve, meter_for(*medium_, curve)); }

void Refinement::offer(const Curve& curve, EnergyMeter energy) {
  const double earned = energy(curve);
  count(energy.work());
  const bool completes = is_lower_partial_ && energy.is_exact() && curve == bracket_.curve;
  if (earned <= bracket_.lower && bracket_.lower > 0 && !completes) return;
  bracket_.lower = earned;
  is_lower_partial_ = !energy.is_exact();
  if (earned * (1 - energy_rounding) > bracket_.upper) note_beaten();
  bracket_.upper = std::max(bracket_.upper, earned);
  bracket_.curve = curve;
}

void Refinement::complete_lower(double work) {
  if (!is_lower_partial_) return;
  const double spare = std::max(0.0, work - static_cast<double>(bracket_.work));
  const double each = static_cast<double>(bulk_bounds(*medium_, {}, {HUGE_VAL, HUGE_VAL}).work *
                                          (std::ssize(bracket_.curve) - 1));
  const auto limit = static_cast<Index>(std::min((spare + bracket_tuning.overrun) / each,
                                                 static_cast<double>(MeterLimits{}.per_segment)));
  offer(Curve(bracket_.curve), EnergyMeter(*medium_, {.per_segment = limit}));
}

Curve Refinement::curve_along(const std::vector<Leg>& legs) {
  return polygon_along(*medium_, legs, lines_);
}

Route Refinement::route_along(const Curve& trace) {
  EnergyMeter energy(*medium_, {.per_segment = bracket_tuning.enclosures_along_curve / 10});
  const double gap = std::min(bracket_.gap(), bracket_tuning.widest_gap);
  const double distance = std::max(std::sqrt(gap) / bracket_tuning.thinning, 1e-7);
  Route route{thinned(energy, trace, distance, gap / 4), distance};
  count(energy.work());
  return route;
}

// Where the mean is smooth, the trace is as good as the upper bound. Along a jump it is poor.
void Refinement::raise_lower(const std::vector<Leg>& legs) {
  const Curve trace = curve_along(legs);
  offer(trace);
  const auto work = static_cast<double>(bracket_.work);
  if (work < next_polishing_ || std::ranges::none_of(legs, is_along_interface)) return;
  next_polishing_ = 2 * work;
  const double goal =
      std::min(bracket_.gap() / bracket_tuning.polishing_lead, bracket_tuning.roughest_polishing);
  const Route route = route_along(trace);
  const LocalMaximum maximum =
      ascend({*medium_, frame_, lines_, static_cast<Index>(bracket_tuning.polishing * work)},
             route.curve, route.offset, {goal / 100, goal, goal});
  count(maximum.work);
  offer(maximum.curve);
}

// A sample of some 4000 cells gives the quantile of their priorities.
void Refinement::plan_next(std::size_t legs) {
  std::vector<double> priorities;
  for (std::size_t k = 0; k < sweep_.size(); k += 1 + sweep_.size() / 4001) {
    if (const double one = splitter_.priority(sweep_.cell(k)); one > 0) priorities.push_back(one);
  }
  plan_.threshold = 0;
  if (!priorities.empty()) {
    const auto count = static_cast<double>(priorities.size());
    const double mean = std::accumulate(priorities.begin(), priorities.end(), 0.0) / count;
    const auto rank = priorities.begin() + static_cast<Index>((1 - bracket_tuning.share) * count);
    std::ranges::nth_element(priorities, rank);
    plan_.threshold = double_before(std::max(*rank, bracket_tuning.least_priority * mean));
  }
  const double gap = std::max(0.0, bracket_.upper - bracket_.lower);
  double& tolerance = plan_.limits.tolerance;
  tolerance = std::max(bracket_tuning.chord_share * gap / static_cast<double>(legs),
                       std::min(tolerance, gap) / bracket_tuning.fastest_fall);
  // The bounds on a callable may be a little too low, which must not prune its best curve.
  plan_.limits.floor =
      bracket_.lower * (1 - energy_rounding - within_) - (bracket_.certain ? 0 : gap);
}

double Refinement::work_for_cells() const {
  return bracket_tuning.work_per_cell * splitter_.cells_between_lines();
}

std::string_view Refinement::run(double gap, double work, const std::function<bool()>& is_enough) {
  const auto done = [&] { return static_cast<double>(bracket_.work); };
  double last_gap = bracket_.gap();
  double last_work = done();
  for (int idle = 0; !(is_enough && is_enough()) && !is_over_ && bracket_.gap() > gap; ++idle) {
    if (bracket_.gap() < 0.9 * last_gap)
      std::tie(last_gap, last_work, idle) = std::tuple(bracket_.gap(), done(), 0);
    const double patience = std::max({last_work, bracket_tuning.patience, work_for_cells()});
    if (done() > bracket_tuning.stalled_after * patience || idle > bracket_tuning.idle_sweeps)
      return "it no longer falls";
    if (done() + bracket_tuning.growth * static_cast<double>(sweep_.work()) > work)
      return "the work ran out";
    if (bracket_tuning.growth * sweep_.bytes() > plan_.bytes) return "the memory ran out";
    sweep(work - done() + bracket_tuning.overrun);
  }
  return "";
}

std::vector<Warning> Refinement::reach(const BracketOptions& options) {
  const std::string_view reason = run(options.gap, options.work, [&] {
    if (options.watch) options.watch(bracket_, live_cells());
    return false;
  });
  complete_lower(options.work);
  if (is_refuted())
    return {{Warning::Kind::wide_bracket, frame_.to,
             fmt::format("at {}, {}", to_string(frame_.to), refutation_)}};
  if (reason.empty() || bracket_.gap() <= options.gap) return {};
  return {{Warning::Kind::wide_bracket, frame_.to,
           fmt::format("at {}, U is in {}, with a gap of {:.2g} and not {}, because {}; {}",
                       to_string(frame_.to), bracket_.text(), bracket_.gap(), options.gap, reason,
                       remedy("ask for a wider gap"))}};
}

std::string Refinement::remedy(std::string_view usual) const {
  const std::string cause = why_unbounded(*this);
  return cause.empty() ? std::string(usual) : cause;
}

std::vector<Rectangle> Refinement::live_cells() const {
  std::vector<Rectangle> cells(sweep_.size());
  for (std::size_t k = 0; k < cells.size(); ++k)
    cells[k] = {sweep_.cell(k).low, sweep_.cell(k).high};
  return cells;
}

std::optional<CellSweep> Refinement::sweep_with_exits() {
  if (is_over_) return std::nullopt;
  const SweepPlan same{plan_.limits, HUGE_VAL, HUGE_VAL, HUGE_VAL, true};
  if (sweep_.is_forward()) sweep_ = CellSweep(std::move(sweep_), splitter_, same);
  return CellSweep(CellSweep(sweep_), splitter_, same);
}

}  // namespace dlpp::variational
