#include "bracket/crossing.hpp"

#include <limits>
#include <ranges>

namespace dlpp::variational {
namespace {

/// The share of a value that is added in each cell, to cover the rounding there.
constexpr double padding = 8 * std::numeric_limits<double>::epsilon();

/// The chords that reach into the interval between two places.
std::span<const Chord> overlapping(std::span<const Chord> chords, double from, double to) {
  while (!chords.empty() && chords.front().to <= from) chords = chords.subspan(1);
  while (!chords.empty() && chords.back().from >= to) chords = chords.first(chords.size() - 1);
  return chords;
}

/// The greatest bound on U + W along a chord, and its place.
struct GreatestSum {
  double through = -HUGE_VAL;
  double x = 0;
};

/// The sum of two chords is linear, so it is greatest at an end of their common part.
GreatestSum greatest_sum(const Chord& chord, std::span<const Chord> onward) {
  GreatestSum greatest;
  for (const Chord& next : onward) {
    for (const double x : {std::max(next.from, chord.from), std::min(next.to, chord.to)}) {
      const double through = chord.at(x) + next.at(x);
      if (through > greatest.through) greatest = {through, x};
    }
  }
  return greatest;
}

}  // namespace

void Crossing::enter(const Cell& cell, Law law, const Edges& inputs, ChordLimits limits) {
  cell_ = &cell;
  chart_ = Chart(cell, law);
  limits_ = limits;
  for (const Axis axis : {0U, 1U}) {
    mapped_[axis].clear();
    for (const Chord& chord : inputs[axis]) add_inflow(axis, chord, chord);
  }
  work += 12;
}

void Crossing::add_inflow(Axis axis, const Chord& part, const Chord& whole) {
  const double level = cell_->low[1 - axis];
  const Pair place{chart_.mapped(axis, part.from), chart_.mapped(axis, part.to)};
  Pair value{part.first - chart_.potential(axis, part.from, level),
             part.last - chart_.potential(axis, part.to, level)};
  if (place[0] == place[1]) value[0] = value[1] = std::max(value[0], value[1]);
  const double slope = place[0] < place[1] ? (value[1] - value[0]) / (place[1] - place[0]) : 0;
  const double sag = chart_.sag(axis, slope, part.from, part.to, 1);
  work += 2;
  if (sag > limits_.tolerance / 2 + padding * (part.last + chart_.size)) {
    const double middle = (part.from + part.to) / 2;
    add_inflow(axis, part.between(part.from, middle), whole);
    add_inflow(axis, part.between(middle, part.to), whole);
    return;
  }
  const double root = slope > 0 ? chart_.spread / slope : HUGE_VAL;
  mapped_[axis].push_back({place, {}, {value[0] + sag, value[1] + sag}, root * root, &whole});
}

void Crossing::face(Axis axis, double level) {
  axis_ = axis;
  level_ = level;
  const double far = chart_.mapped(1 - axis, level);
  const double side = chart_.mapped(axis, cell_->low[axis]);
  const double depth = far - chart_.mapped(1 - axis, cell_->low[1 - axis]);
  inflows_.clear();
  for (const auto& [place, unused, value, aim, chord] : mapped_[1 - axis] | std::views::reverse) {
    if (place[0] <= far)
      inflows_.push_back({{side, side}, {far - place[0], far - place[1]}, value, aim, chord});
  }
  for (const Inflow& inflow : mapped_[axis]) inflows_.emplace_back(inflow).depth = {depth, depth};
}

Crossing::Step Crossing::best_step(const Inflow& inflow, double t) const {
  const auto& [place, depth, value, aim, chord] = inflow;
  Step step{value[0], t - place[0], depth[0]};
  double share = 0;  // of the inflow, before the curve leaves it
  if (aim < HUGE_VAL && place[0] < place[1]) {
    step.run = std::clamp(aim * step.depth, std::max(t - place[1], 0.0), step.run);
    share = (t - place[0] - step.run) / (place[1] - place[0]);
  } else if (aim < HUGE_VAL && depth[1] < depth[0]) {
    step.depth = std::clamp(aim * step.run, std::max(depth[1], 0.0), step.depth);
    share = (depth[0] - step.depth) / (depth[0] - depth[1]);
  } else {
    step.value = std::max(value[0], aim < HUGE_VAL ? value[1] : value[0]);
  }
  step.value +=
      share * (value[1] - value[0]) + 2 * chart_.spread * root_of_product(step.run, step.depth);
  return step;
}

Crossing::Node Crossing::node(double x, std::size_t first, std::size_t last) {
  Node found{x, chart_.mapped(axis_, x), -HUGE_VAL, first};
  for (std::size_t k = first; k <= last && inflows_[k].place[0] <= found.t; ++k, ++work) {
    const double g = best_step(inflows_[k], found.t).value;
    if (g > found.g) found = {x, found.t, g, k};
  }
  return found;
}

// g(t) - pt is greatest at a or b, or else on a ray with the run (s/p)² e, along which a curve
// earns p × run + s²e/p. That is linear in the place of entry, so the ends of the inflows decide.
double Crossing::lift(const Node& a, const Node& b, double slope) const {
  const double root = chart_.spread > 0 ? chart_.spread / slope : 0;
  double most = 0;
  for (std::size_t k = a.inflow; k <= b.inflow; ++k) {
    for (const std::size_t end : {0U, 1U}) {
      const double place = inflows_[k].place[end];
      const double depth = inflows_[k].depth[end];
      const double run = root * root * depth;
      if (run > a.t - place && run < b.t - place)
        most = std::max(most, inflows_[k].value[end] + chart_.spread * root * depth +
                                  slope * (a.t - place) - a.g);
    }
  }
  return most;
}

bool Crossing::can_halve(const Node& a, const Node& b) const {
  return a.t < b.t && b.x - a.x > padding * (std::abs((a.x + b.x) / 2) + cell_->side(axis_));
}

// Step 3 of docs/internals/bracket.md. The upper bound rests on this function. The cap lies above
// g + Φ, however far apart the nodes are.
Crossing::Cap Crossing::cap_over(const Node& a, const Node& b) const {
  // g never falls, so the level line at its last value lies above it.
  double start = std::max(a.g, b.g);
  double slope = 0;

  // So does the chord of g once it is lifted, and that is the closer line if it starts lower.
  if (can_halve(a, b)) {
    const double chord_slope = std::max(0.0, (b.g - a.g) / (b.t - a.t));
    const double lifted = a.g + lift(a, b, chord_slope);
    if (lifted < b.g) {
      start = lifted;
      slope = chord_slope;
    }
  }

  // The line is straight in X. With Φ added it is curved in x, so its chord is raised by the sag.
  const double rounding = padding * (std::abs(b.g) + 2 * chart_.size);
  const double raised = start + chart_.sag(axis_, slope, a.x, b.x, -1) + rounding;
  const Chord chord{a.x, b.x, raised + chart_.potential(axis_, a.x, level_),
                    raised + slope * (b.t - a.t) + chart_.potential(axis_, b.x, level_)};
  return {chord, raised, rounding};
}

// This decides only how close the bound is, so it is enough to look at two places.
bool Crossing::is_loose(const Cap& cap, const Node& a, const Node& middle) const {
  const double at_start = cap.start - a.g;
  const double at_middle =
      cap.chord.at(middle.x) - middle.g - chart_.potential(axis_, middle.x, level_);
  return std::max(at_start, at_middle) > limits_.tolerance + 4 * cap.rounding;
}

// The peak takes its direction from the best curve to a node that is near it.
void Crossing::move_peak(double through, double x, const Node& near) {
  const Step step = best_step(inflows_[near.inflow], near.t);
  peak_ = axis_ == 0 ? Peak{through, {x, level_}, direction_of(step.run, step.depth)}
                     : Peak{through, {level_, x}, direction_of(step.depth, step.run)};
}

// Covers the edge between two nodes with caps, except for the parts that are pruned (step 5).
void Crossing::cover(const Node& a, const Node& b, Onward onward, std::vector<Chord>& outputs) {
  if (onward) onward = overlapping(*onward, a.x, b.x);
  if (onward && onward->empty()) return;  // the last sweep pruned this part
  work += 4;

  const Cap cap = cap_over(a, b);
  const GreatestSum sum = onward ? greatest_sum(cap.chord, *onward) : GreatestSum{};
  if (onward && sum.through < limits_.floor) return;  // no curve through it reaches the floor

  // Best curves do not cross, so between two nodes only the inflows between theirs count.
  const Node middle = node((a.x + b.x) / 2, a.inflow, b.inflow);
  if (can_halve(a, b) && is_loose(cap, a, middle)) {
    cover(a, middle, onward, outputs);
    cover(middle, b, onward, outputs);
    return;
  }
  outputs.push_back(cap.chord);
  if (sum.through > peak_.through) move_peak(sum.through, sum.x, middle);
}

Peak Crossing::leave(Axis axis, Onward onward, std::vector<Chord>& outputs) {
  peak_ = {.direction = cell_->direction};
  if (onward && onward->empty()) return peak_;
  double from = cell_->low[axis];
  double to = cell_->high[axis];
  if (onward) {
    from = std::max(from, onward->front().from);
    to = std::min(to, onward->back().to);
  }
  if (from >= to) return peak_;
  face(axis, cell_->high[1 - axis]);
  const Node last = node(to, 0, inflows_.size() - 1);
  cover(node(from, 0, last.inflow), last, onward, outputs);
  if (!onward) peak_.through = limits_.floor;  // nothing was pruned, so the cell stays live
  return peak_;
}

Crossing::Arrival Crossing::arrive(Pair point) {
  face(0, point[1]);
  const Node found = node(point[0], 0, inflows_.size() - 1);
  const Inflow& inflow = inflows_[found.inflow];
  const Step step = best_step(inflow, found.t);
  const Axis along = found.inflow + mapped_[0].size() < inflows_.size() ? 1 : 0;
  const double place = chart_.mapped(along, point[along]) - (along == 0 ? step.run : step.depth);
  Pair entry = cell_->low;
  entry[along] = std::clamp(chart_.unmapped(along, place), inflow.chord->from, inflow.chord->to);
  const double rounding = padding * (std::abs(found.g) + 2 * chart_.size);
  return {found.g + chart_.potential(0, point[0], point[1]) + rounding, entry, inflow.chord->cell};
}

}  // namespace dlpp::variational
