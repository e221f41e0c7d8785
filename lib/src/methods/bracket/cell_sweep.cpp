#include "bracket/cell_sweep.hpp"

#include <dlpp/base/progress.hpp>

#include "bracket/bracket_tuning.hpp"

namespace dlpp::variational {
namespace {

Pair mirrored(Pair point) { return {0 - point[0], 0 - point[1]}; }

Cell mirrored(Cell cell) {
  std::tie(cell.low, cell.high) = std::pair(mirrored(cell.high), mirrored(cell.low));
  cell.slope = mirrored(cell.slope);
  cell.basis.slope = mirrored(cell.basis.slope);
  return cell;
}

/// Removes the first chords, as far as they adjoin each other, and returns them.
std::span<const Chord> take_part(std::span<const Chord>& chords) {
  std::size_t count = 1;
  while (count < chords.size() && chords[count - 1].to == chords[count].from) ++count;
  return std::exchange(chords, chords.subspan(count)).first(count);
}

/// Leaves out the part of a cell that lies before all its inputs.
void shrink(Cell& cell, const Edges& inputs) {
  for (const Axis axis : {0U, 1U}) {
    if (!inputs[1 - axis].empty()) continue;
    const double dropped = inputs[axis].front().from - cell.low[axis];
    cell.plane += cell.slope[axis] * dropped / 2;
    cell.basis.plane += cell.basis.slope[axis] * dropped / 2;
    cell.low[axis] = inputs[axis].front().from;
  }
}

}  // namespace

/// The latest chords along one axis, in order, on two stacks that meet where the sweep is.
class LatestChords {
 public:
  /// Removes all between two places, and gives the chords that lie on the edge at `level`. Those on
  /// other edges led into dead cells.
  void take(double from, double to, double level, std::vector<Chord>& taken) {
    taken.clear();
    for (; !before_.empty() && before_.back().chord.to > from; before_.pop_back())
      after_.push_back(before_.back());
    while (!after_.empty() && after_.back().chord.from < to) {
      const auto [chord, on] = after_.back();
      after_.pop_back();
      if (chord.from < from)
        before_.push_back({chord.to <= from ? chord : chord.between(chord.from, from), on});
      if (chord.to > to) after_.push_back({chord.between(to, chord.to), on});
      if (chord.to > from && on == level)
        taken.push_back(chord.between(std::max(chord.from, from), std::min(chord.to, to)));
    }
  }

  /// Adds a chord where the last were taken.
  void put(const Chord& chord, double level) { before_.push_back({chord, level}); }

 private:
  struct Entry {
    Chord chord;
    double level;
  };
  std::vector<Entry> before_;
  std::vector<Entry> after_;
};

/// The state of a sweep under way.
class CellSweep::Runner {
 public:
  Runner(CellSweep& sweep, CellSweep& last, Splitter& splitter, const SweepPlan& plan)
      : sweep_(&sweep), last_(&last), splitter_(&splitter), plan_(plan), before_(splitter.work) {}

  void run() {
    for (auto& cells = last_->cells_; !cells.empty(); last_->pop_cell()) {
      parent_ = mirrored(last_->whole_cell(cells.size() - 1));
      for (const Axis axis : {1U, 0U}) {
        onward_[axis].clear();
        for (std::size_t k = 0; k < cells.back().inputs[axis]; ++k, last_->inputs_.pop_back()) {
          const Chord& chord = last_->inputs_.back();
          onward_[axis].push_back({0 - chord.to, 0 - chord.from, chord.last, chord.first});
        }
      }
      visit(parent_, 0);
    }
  }

 private:
  void visit(const Cell& cell, int depth) {
    const Cell own = sweep_->turned(cell);
    if (!splitter_->must_split(own) &&
        (depth >= bracket_tuning.depth || !(splitter_->priority(cell) > plan_.threshold))) {
      cross(cell);
      return;
    }
    auto parts = splitter_->split(own);
    if (!sweep_->is_forward_) std::swap(parts[0], parts[1]);
    for (const Cell& part : parts) visit(sweep_->turned(part), depth + 1);
  }

  void cross(Cell cell) {
    for (const Axis axis : {0U, 1U}) {
      chords_[axis].take(cell.low[axis], cell.high[axis], cell.low[1 - axis], inputs_[axis]);
      if (cell.low == sweep_->start_) inputs_[axis] = {{cell.low[axis], cell.low[axis]}};
    }
    if (inputs_[0].empty() && inputs_[1].empty()) return;
    shrink(cell, inputs_);
    crossing_.enter(cell, sweep_->law_, inputs_, plan_.limits);
    const Peak peak = std::max({leave(cell, 0), leave(cell, 1)},
                               [](const Peak& a, const Peak& b) { return a.through < b.through; });
    const bool is_last = cell.high == sweep_->end_;
    if (is_last) sweep_->value_ = crossing_.arrive(cell.high).value;
    cell.direction = peak.direction;
    if (is_last || peak.through > -HUGE_VAL) keep(cell);

    const Index work = crossing_.work + splitter_->work - before_;
    if (sweep_->size() % 256 == 0)
      Task::advance(static_cast<double>(work - std::exchange(shown_, work)));
    sweep_->work_ = work;
    if (static_cast<double>(work) > plan_.work || sweep_->bytes() + last_->bytes() > plan_.bytes)
      plan_.threshold = plan_.limits.tolerance = HUGE_VAL;
  }

  /// On an edge that the last sweep did not have, W is not known.
  Peak leave(const Cell& cell, Axis axis) {
    const double level = cell.high[1 - axis];
    if (level == sweep_->end_[1 - axis]) return {.direction = cell.direction};
    outputs_.clear();
    Onward onward;
    if (level == parent_.high[1 - axis]) onward = onward_[axis];
    const Peak peak = plan_.lists_exits ? leave_by_parts(axis, onward, cell.direction)
                                        : crossing_.leave(axis, onward, outputs_);
    for (Chord& chord : outputs_) {
      chord.cell = sweep_->size();
      chords_[axis].put(chord, level);
    }
    return peak;
  }

  /// Several maximisers may cross one edge, so each of its live parts has an exit of its own.
  Peak leave_by_parts(Axis axis, Onward onward, float direction) {
    if (!onward) return leave_by_exit(axis, onward);
    Peak best{.direction = direction};
    while (!onward->empty()) {
      const Peak peak = leave_by_exit(axis, take_part(*onward));
      if (peak.through > best.through) best = peak;
    }
    return best;
  }

  Peak leave_by_exit(Axis axis, Onward part) {
    const Peak peak = crossing_.leave(axis, part, outputs_);
    if (peak.through > -HUGE_VAL)
      sweep_->exits.push_back({peak, sweep_->size(), last_->size() - 1});
    return peak;
  }

  void keep(const Cell& cell) {
    sweep_->cells_.push_back({without_basis(cell),
                              sweep_->inputs_.size(),
                              {static_cast<std::uint32_t>(inputs_[0].size()),
                               static_cast<std::uint32_t>(inputs_[1].size())}});
    if (splitter_->has_own_sigma()) sweep_->bases_.push_back(cell.basis);
    for (const auto& edge : inputs_) std::ranges::copy(edge, std::back_inserter(sweep_->inputs_));
  }

  CellSweep* sweep_;
  CellSweep* last_;
  Splitter* splitter_;
  SweepPlan plan_;
  Index before_;
  Index shown_ = 0;
  Cell parent_;
  Edges onward_;
  Edges inputs_;
  std::vector<Chord> outputs_;
  std::array<LatestChords, 2> chords_;
  Crossing crossing_;
};

CellSweep::CellSweep(const Cell& whole)
    : cells_{{without_basis(mirrored(whole)), 0, {}}},
      bases_{mirrored(whole).basis},
      start_(mirrored(whole.high)),
      end_(mirrored(whole.low)) {}

CellSweep::CellSweep(CellSweep&& last, Splitter& splitter, const SweepPlan& plan)
    : start_(mirrored(last.end_)),
      end_(mirrored(last.start_)),
      law_(splitter.law()),
      tolerance_(plan.limits.tolerance),
      is_forward_(!last.is_forward_) {
  Runner(*this, last, splitter, plan).run();
}

Pair CellSweep::turned(Pair point) const { return is_forward_ ? point : mirrored(point); }
Cell CellSweep::turned(const Cell& cell) const { return is_forward_ ? cell : mirrored(cell); }

Cell CellSweep::whole_cell(std::size_t k) const {
  return bases_.empty() ? with_mean_as_basis(cells_[k].cell) : Cell{cells_[k].cell, bases_[k]};
}

void CellSweep::pop_cell() {
  cells_.pop_back();
  if (!bases_.empty()) bases_.pop_back();
}

double CellSweep::bytes() const {
  return static_cast<double>(cells_.size() * sizeof(LiveCell) +
                             bases_.size() * sizeof(BasisBounds) + inputs_.size() * sizeof(Chord));
}

void CellSweep::read_inputs(const LiveCell& live, Edges& inputs) const {
  auto next = inputs_.begin() + static_cast<Index>(live.first_input);
  for (const Axis axis : {0U, 1U}) {
    inputs[axis].assign(next, next + live.inputs[axis]);
    next += live.inputs[axis];
  }
}

std::vector<Pair> CellSweep::entries(std::size_t cell) const {
  Edges inputs;
  read_inputs(cells_[cell], inputs);
  std::vector<Pair> found;
  for (const Axis axis : {0U, 1U}) {
    for (std::span<const Chord> rest = inputs[axis]; !rest.empty();) {
      const auto part = take_part(rest);
      Pair middle = cells_[cell].cell.low;
      middle[axis] = (part.front().from + part.back().to) / 2;
      found.push_back(turned(middle));
    }
  }
  return found;
}

std::vector<Leg> CellSweep::trace(std::size_t cell, Pair point) const {
  std::vector<Leg> legs;
  Crossing crossing;
  Edges inputs;
  for (point = turned(point);;) {
    const Cell crossed = whole_cell(cell);
    read_inputs(cells_[cell], inputs);
    crossing.enter(crossed, law_, inputs, {.tolerance = tolerance_});
    const Crossing::Arrival arrival = crossing.arrive(point);
    legs.push_back({turned(point), turned(arrival.entry), turned(crossed)});
    if (cell == 0) return legs;
    point = arrival.entry;
    cell = arrival.cell;
  }
}

}  // namespace dlpp::variational
