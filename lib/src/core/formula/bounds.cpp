// Bounds on a formula over a rectangle. The proof of the bracket rests on them, so this file has no
// tolerance. A value at one point decides nothing, and nothing counts as 0 because it is small.
//
// Invariant: at every point of the rectangle at which all assumptions hold, each node that has been
// bounded is NaN or lies within its bounds. interval.hpp and plane.hpp keep that for arithmetic.
// This file adds the operations that test a sign, and what a test tells of other nodes.
#include <new>
#include <utility>

#include "formula/quotient.hpp"
#include "formula/roughness.hpp"

namespace dlpp::formula {
namespace {

constexpr double least_positive = std::numeric_limits<double>::denorm_min();
constexpr std::array<Interval, 3> three_signs{
    {{-HUGE_VAL, -least_positive}, {0, 0}, {least_positive, HUGE_VAL}}};

/// What is assumed about the values that have each label.
class Assumptions {
 public:
  void reset(std::size_t labels) {
    forget(0);
    ranges_.resize(std::max(ranges_.size(), labels));
    ranges_[0] = {0, 0};
  }

  Interval narrowed(Label label, const Interval& range) const {
    const Interval& assumed = ranges_[static_cast<std::size_t>(std::abs(label))];
    return label < 0 ? clipped(range, -assumed.high, -assumed.low)
                     : clipped(range, assumed.low, assumed.high);
  }

  void add(Label label, const Interval& range) {
    if (label == 0) return;
    const auto place = static_cast<std::size_t>(std::abs(label));
    earlier_.emplace_back(place, ranges_[place]);
    ranges_[place] = narrowed(std::abs(label), label < 0 ? -range : range);
  }

  std::size_t count() const { return earlier_.size(); }

  /// Keeps only the first `count` assumptions.
  void forget(std::size_t count) {
    for (; earlier_.size() > count; earlier_.pop_back())
      ranges_[earlier_.back().first] = earlier_.back().second;
  }

 private:
  std::vector<Interval> ranges_;
  std::vector<std::pair<std::size_t, Interval>> earlier_;
};

class Bounder {
 public:
  Bounder(const Tree& tree, const Rectangle& area) : tree_(&tree), area_(&area) {
    known_.resize(std::max(known_.size(), tree.nodes.size()));
    assumed_.reset(tree.labels);
  }

  /// Where a repeated test is open, the three signs that it may find are bounded one by one.
  Known bound_by_cases(int levels) {
    open_test_ = 0;
    bound_nodes(0, tree_->nodes.size() - 1);
    work += tree_->work;
    Known whole = known_[tree_->nodes.size() - 1];
    const Label tested = open_test_;
    if (tested == 0 || levels == 0 || !whole.is_rough) return whole;
    Interval found = no_values;
    for (const Interval& sign : three_signs) {
      const std::size_t before = assumed_.count();
      assumed_.add(tested, sign);
      found = hull(found, bound_by_cases(levels - 1).value.range);
      assumed_.forget(before);
    }
    whole.value = bounded(clipped(whole.value.range, found.low, found.high), whole.value.plane);
    return whole;
  }

  const Interval& range_of(std::size_t k) const { return known_[k].value.range; }

  Index work = 0;

 private:
  void bound_nodes(std::size_t first, std::size_t last) {
    for (std::size_t k = first; k <= last; ++k) {
      narrow(k, *new (&known_[k]) Known(bound(k)));  // in place, since a copy would double the time
      while (k < last && tree_->nodes[k].decides > 0) {
        k = tree_->nodes[k].decides;
        narrow(k, *new (&known_[k]) Known(choose(k)));
      }
    }
  }

  void narrow(std::size_t k, Known& known) const {
    Interval& range = known.value.range;
    if (assumed_.count() > 0) range = assumed_.narrowed(tree_->nodes[k].label, range);
    known.is_rough = known.is_rough && range.low < range.high;
  }

  Label label_of(const Known& known) const { return known.sign * tree_->nodes[known.source].label; }
  static Known negative(const Known& a) { return {-a.value, a.source, -a.sign, a.is_rough}; }

  /// Terms that are known to be opposite cancel exactly.
  Value sum(const Known& a, const Known& b) const {
    if (label_of(a) == -label_of(b)) return flat(clipped(a.value.range + b.value.range, 0, 0));
    return a.value + b.value;
  }

  /// Holds a - b. The planes can tell more about its sign only where the two ranges overlap.
  Interval difference(const Known& a, const Known& b) const {
    const Interval apart = a.value.range + -b.value.range;
    return apart.has_zero() && !b.value.range.is_point() ? sum(a, negative(b)).range : apart;
  }

  Known bound(std::size_t k) {
    using enum Operation;
    const Node& node = tree_->nodes[k];
    if (node.leaf == Leaf::number) return {flat(only(node.number)), k};
    if (node.leaf != Leaf::no) return {coordinate_on(*area_, node.leaf == Leaf::x ? 0 : 1), k};
    const Known& a = known_[node.operands[0]];
    const Known& b = known_[node.operands[1]];
    const Interval& x = a.value.range;
    const Interval& y = b.value.range;
    if (node.operation == negate) return negative(a);
    if (x.is_empty() || y.is_empty()) return {flat(no_values), k};
    if (x.is_point() && y.is_point()) return {flat(only(value_of(node, x.point(), y.point()))), k};
    if (node.operation == add) return {sum(a, b), k, 1, a.is_rough || b.is_rough};
    if (node.operation == abs || node.operation == max || is_comparison(node.operation))
      return test(k, a, b);
    if (node.operation == entry) {
      const ArrayData& array = *node.written.array;
      work += static_cast<Index>(std::min(x.width() + 1, array.size(0)) *
                                 std::min(y.width() + 1, array.size(1)) / 8);
      return {flat(entries(array, x, y)), k, 1, true};
    }
    return smooth(k, a, b);
  }

  Known smooth(std::size_t k, const Known& a, const Known& b) const {
    const Node& node = tree_->nodes[k];
    Known found{image(node.operation, a.value, b.value), k};
    Interval& range = found.value.range;
    if (node.operation == Operation::divide) {
      const Interval shared = shared_quotient(*tree_, known_, node);
      range = clipped(range, shared.low, shared.high);
    }
    found.is_rough = a.is_rough || b.is_rough || node.operation == Operation::floor ||
                     !is_resolved(node.operation, a.value.range, b.value.range, range);
    return found;
  }

  /// A comparison, abs or max.
  Known test(std::size_t k, const Known& a, const Known& b) {
    const Node& node = tree_->nodes[k];
    const bool is_abs = node.operation == Operation::abs;
    const Interval tested =
        assumed_.narrowed(node.tested, is_abs ? a.value.range : difference(a, b));
    if (tested.is_empty()) return {flat(no_values), k};
    const bool compares = is_comparison(node.operation);
    const Interval range = compares ? comparison(node.operation, tested)
                                    : image(node.operation, a.value.range, b.value.range);
    if (!compares && (tested.low >= 0 || tested.high <= 0)) {
      Known taken = tested.low >= 0 ? a : is_abs ? negative(a) : b;
      taken.value.range = clipped(range, taken.value.range.low, taken.value.range.high);
      return taken;
    }
    if (open_test_ == 0 && node.is_repeated && !range.is_point()) open_test_ = node.tested;
    return {flat(range), k, 1, true};
  }

  /// Bounds each branch that some point may take, on the assumption that the point takes it.
  Known choose(std::size_t k) {
    const auto [condition, yes, no] = tree_->nodes[k].operands;
    const bool may_hold = can_be(condition, true);
    const bool may_fail = can_be(condition, false);
    known_[yes].value.range = known_[no].value.range = no_values;
    for (const bool holds : {true, false}) {
      if (!(holds ? may_hold : may_fail)) continue;
      const std::size_t first = (holds ? condition : yes) + 1;
      const std::size_t last = holds ? yes : no;
      const std::size_t before = assumed_.count();
      if (may_hold && may_fail && tree_->nodes[last].leaf != Leaf::number)
        assume(condition, holds, deepest_assumption);
      bound_nodes(first, last);
      assumed_.forget(before);
    }
    if (may_hold != may_fail) return known_[may_hold ? yes : no];
    return {flat(hull(range_of(yes), range_of(no))), k, 1, true};
  }

  bool can_be(std::size_t k, bool truth) const {
    return truth ? !range_of(k).is_empty() && range_of(k).largest() > 0 : range_of(k).has_zero();
  }

  /// Adds what follows if a condition has a value, and that value has this truth.
  void assume(std::size_t k, bool truth, int depth) {
    const Node& node = tree_->nodes[k];
    const auto [a, b, c] = node.operands;
    if (!truth) assumed_.add(node.label, {0, 0});
    if (depth == 0 || !can_be(k, !truth)) return;
    if (node.is(Operation::select) && can_be(b, truth) != can_be(c, truth)) {  // as in && and ||
      assume(a, can_be(b, truth), depth - 1);
      assume(can_be(b, truth) ? b : c, truth, depth - 1);
    }
    if (node.leaf != Leaf::no || !is_comparison(node.operation)) return;
    const auto allows = [&](double sign) { return holds(node.operation, sign) == truth; };
    if (!allows(-1)) assume_order(node, 1, !allows(0));
    if (!allows(1)) assume_order(node, -1, !allows(0));
    if (node.is(Operation::not_equal) && tree_->nodes[b].label == 0) assume(a, truth, depth - 1);
  }

  /// Adds that the first operand of a comparison is the larger, or with the sign -1 the smaller.
  void assume_order(const Node& node, int sign, bool is_strict) {
    const std::size_t larger = node.operands[sign > 0 ? 0 : 1];
    const std::size_t smaller = node.operands[sign > 0 ? 1 : 0];
    const auto from = [&](double low) {
      return Interval{is_strict ? std::nextafter(low, HUGE_VAL) : low, HUGE_VAL};
    };
    assumed_.add(sign * node.tested, from(0));
    assumed_.add(tree_->nodes[larger].label, from(range_of(smaller).low));
    assumed_.add(-tree_->nodes[smaller].label, from(-range_of(larger).high));
    // Rounding is monotone. So if (p + q) + r is computed as positive, then p + q > -r exactly, and
    // p + r is not rounded to below -q. This takes x² + y² < 1 to 1 - x² - y² ≥ 0.
    if (!is_strict) return;
    for (const Label other : node.regrouped) assumed_.add(sign * other, {0, HUGE_VAL});
  }

  /// How far assume() looks into a condition. Without a limit, a long one would take quadratic
  /// time.
  static constexpr int deepest_assumption = 8;

  static thread_local inline std::vector<Known> known_memory;
  static thread_local inline Assumptions assumptions_memory;

  const Tree* tree_;
  const Rectangle* area_;
  std::vector<Known>& known_ = known_memory;
  Assumptions& assumed_ = assumptions_memory;
  Label open_test_ = 0;
};

}  // namespace

Bounds bounds(const Tree& tree, const Rectangle& rectangle) {
  constexpr int most_repeated_tests = 3;  // each one triples the work
  Bounder bounder(tree, rectangle);
  const Known found = bounder.bound_by_cases(most_repeated_tests);
  Bounds result = as_bounds(found.value, rectangle);
  result.rough = found.is_rough && result.low < result.high;
  result.work = bounder.work;
  return result;
}

// This follows the largest operand down from the result. It stops at an operation with a pole that
// is far larger than its operands, since the overflow of exp or of a product only passes that on.
const Node* unbounded_node(const Tree& tree, const Rectangle& rectangle) {
  using enum Operation;
  Bounder bounder(tree, rectangle);
  bounder.bound_by_cases(0);
  const auto size = [&](std::size_t k) { return bounder.range_of(k).largest(); };
  constexpr std::array with_pole{divide, power, log, tan, normal, log_gamma};
  const Node* found = nullptr;
  for (std::size_t k = tree.nodes.size() - 1; tree.nodes[k].leaf == Leaf::no && size(k) > 0;) {
    const Node& node = tree.nodes[k];
    const auto operands = std::span(node.operands).subspan(node.is(select) ? 1 : 0);
    const std::size_t largest = *std::ranges::max_element(operands, {}, size);
    const bool stands_out = size(k) > 1e3 * size(largest);
    if (stands_out && std::ranges::count(with_pole, node.operation) > 0) return &node;
    if (stands_out && node.is(exp)) found = &node;
    k = largest;
  }
  return found;
}

}  // namespace dlpp::formula
