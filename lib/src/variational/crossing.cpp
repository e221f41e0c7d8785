#include "variational/crossing.hpp"

#include <limits>
#include <ranges>

namespace dlpp::variational {
namespace {

/// The share of a value that is added in each cell, to cover the rounding there.
constexpr double padding = 8 * std::numeric_limits<double>::epsilon();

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

// Best curves do not cross, so between two nodes only the inflows between theirs count.
// Invariant: a chord lies above g whether or not it is halved; halving only brings it closer.
void Crossing::cover(const Node& a, const Node& b, std::span<const Chord> onward,
                     std::vector<Chord>& outputs) {
  while (!onward.empty() && onward.front().to <= a.x) onward = onward.subspan(1);
  while (!onward.empty() && onward.back().from >= b.x) onward = onward.first(onward.size() - 1);
  if (onward.empty()) return;
  work += 4;

  const double middle = (a.x + b.x) / 2;
  const bool can_halve = a.t < b.t && b.x - a.x > padding * (std::abs(middle) + cell_->side(axis_));
  double slope = can_halve ? std::max(0.0, (b.g - a.g) / (b.t - a.t)) : 0;
  double start = can_halve ? a.g + lift(a, b, slope) : HUGE_VAL;
  if (start >= b.g) {  // g never falls, so its last value bounds it too
    start = std::max(a.g, b.g);
    slope = 0;
  }
  const double rounding = padding * (std::abs(b.g) + 2 * chart_.size);
  const double raised = start + chart_.sag(axis_, slope, a.x, b.x, -1) + rounding;
  const Chord chord{a.x, b.x, raised + chart_.potential(axis_, a.x, level_),
                    raised + slope * (b.t - a.t) + chart_.potential(axis_, b.x, level_)};

  double through = -HUGE_VAL;
  double best = middle;
  for (const Chord& next : onward) {
    for (const double x : {std::max(next.from, a.x), std::min(next.to, b.x)}) {
      const double sum = chord.at(x) + next.at(x);
      if (sum > through) std::tie(through, best) = std::pair(sum, x);
    }
  }
  if (through < limits_.floor) return;

  const Node between = node(middle, a.inflow, b.inflow);
  const double excess = std::max(
      raised - a.g, chord.at(middle) - between.g - chart_.potential(axis_, middle, level_));
  if (can_halve && excess > limits_.tolerance + 4 * rounding) {
    cover(a, between, onward, outputs);
    cover(between, b, onward, outputs);
    return;
  }
  outputs.push_back(chord);
  if (through >= unknown) peak_.through = std::max(peak_.through, limits_.floor);
  if (through >= unknown || through <= peak_.through) return;
  const Step step = best_step(inflows_[between.inflow], between.t);
  peak_ = axis_ == 0 ? Peak{through, {best, level_}, direction_of(step.run, step.depth)}
                     : Peak{through, {level_, best}, direction_of(step.depth, step.run)};
}

Peak Crossing::leave(Axis axis, std::span<const Chord> onward, std::vector<Chord>& outputs) {
  peak_ = {.direction = cell_->direction};
  if (onward.empty()) return peak_;
  face(axis, cell_->high[1 - axis]);
  const double from = std::max(cell_->low[axis], onward.front().from);
  const double to = std::min(cell_->high[axis], onward.back().to);
  if (from >= to) return peak_;
  const Node last = node(to, 0, inflows_.size() - 1);
  cover(node(from, 0, last.inflow), last, onward, outputs);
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
