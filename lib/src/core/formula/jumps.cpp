// Finds where a formula jumps on a segment.
//
// The arithmetic is that of plane.hpp, so no jump or spike goes unnoticed. But the points of a
// segment are rounded, and along an interface they would fall on either side at random. So here,
// unlike in bounds.cpp, a difference that is all rounding counts as 0, and the patch is reported as
// a seam. That is a judgement, and JumpFinder checks it against point values.
#include <new>
#include <optional>

#include "formula/plane.hpp"
#include "formula/roughness.hpp"
#include "formula/tree.hpp"

namespace dlpp::formula {
namespace {

/// A node on the patch. The last three members are those of Enclosure.
struct Stretch {
  Value value;
  double centre = 0;
  double rough = 0;
  Cut cut{};

  const Interval& range() const { return value.range; }
};

Stretch fixed(double value) { return {flat(only(value)), value}; }

Stretch operator-(const Stretch& a) { return {-a.value, -a.centre, a.rough, a.cut}; }

/// A value that may jump anywhere within its range.
Stretch jumping(const Interval& range, double centre, Cut cut) {
  if (range.is_point()) return fixed(range.point());
  return {flat(range), centre, range.width(), range.width() > 0 ? cut : Cut{}};
}

/// x or y. A patch that is `filled` has a direction for each.
Stretch coordinate_along(Extent extent, std::size_t direction) {
  const auto [centre, half] = extent;
  if (half == 0) return fixed(centre);
  const double noise = epsilon * (std::abs(centre) + half);
  const double low = centre - (half + noise);
  const bool is_inside = low >= -2 * noise;  // rounding does not take a point out of the quadrant
  return {{{is_inside ? std::max(low, 0.0) : low, centre + (half + noise), true, !is_inside},
           {centre, {direction == 0 ? half : 0, direction == 0 ? 0 : half}, 0, noise}},
          centre};
}

/// Where a value may vanish. Its plane closes in on that place as fast as Newton's method. One
/// bend of margin would hold the zero. With three, the planes of the parts beside it are clear of
/// 0.
Cut zero_of(const Stretch& a) {
  if (a.cut.width() < 2) return a.cut;
  const Plane& plane = a.value.plane;
  const double root = -plane.centre / plane.slope[0];
  const double margin =
      (3 * plane.bend + std::abs(plane.slope[1]) + 2 * plane.noise) / std::abs(plane.slope[0]);
  if (!std::isfinite(root + margin)) return {};
  return {std::clamp(root - margin, -1.0, 1.0), std::clamp(root + margin, -1.0, 1.0)};
}

Cut narrower_cut(const Stretch& a, const Stretch& b) {
  return a.cut.width() < b.cut.width() ? a.cut : b.cut;
}

/// Whether a value changes by no more than a few times its rounding, as seen from `origin`.
bool is_rounding(const Value& a, double origin) {
  const double reach = std::abs(a.plane.centre - origin) + a.plane.tilt() + a.plane.bend;
  return reach <= 4 * a.plane.noise && a.plane.noise > 1e6 * underflow;  // a tiny value is no noise
}

/// The most by which an operation magnifies a change in its first operand, roughly.
double steepness(Operation operation, const Stretch& a, const Stretch& b, const Interval& result) {
  if (operation == Operation::multiply) return b.range().largest();
  return 8 * result.width() / a.range().width();  // a resolved function is never much steeper
}

/// An operation without a jump or a kink.
Stretch smooth(const Node& node, const Stretch& a, const Stretch& b) {
  const Operation operation = node.operation;
  Stretch result{image(operation, a.value, b.value), value_of(node, a.centre, b.centre)};
  const double width = result.range().width();
  if (operation == Operation::normal || operation == Operation::log_gamma) {
    Plane& plane = result.value.plane;  // whose error is then partly that of the quantile
    plane.noise = std::min(plane.bend, 2 * quantile_error * (1 + result.range().largest()));
    plane.bend -= plane.noise;
  }
  // Powers of powers can make a spike out of steps that are each gentle.
  const bool may_spike = node.degree > 32 && !(width < 8 * result.range().smallest());
  if (may_spike || !is_resolved(operation, a.range(), b.range(), result.range())) {
    result.rough = width;
  } else if (a.rough + b.rough > 0) {
    const double first = a.rough > 0 ? a.rough * steepness(operation, a, b, result.range()) : 0;
    const double second = b.rough > 0 ? b.rough * steepness(operation, b, a, result.range()) : 0;
    result.rough = std::fmin(width, first + second + underflow);
  }
  if (result.rough > 0) result.cut = narrower_cut(a, b);
  return result;
}

/// a/b, where that is ±modulus unless a side overflows or underflows.
Stretch signed_modulus(const Node& node, const Stretch& a, const Stretch& b) {
  const auto [least, most] = std::minmax({a.range().largest(), b.range().largest()});
  if (least < 1e-100 || most > 1e100) return smooth(node, a, b);
  const double centre = a.centre / b.centre;
  int exponent = 0;  // factors other than powers of 2 are rounded
  const double noise = std::frexp(node.modulus, &exponent) == 0.5 ? 0 : 8 * epsilon * node.modulus;
  if (a.range().has_zero() || b.range().has_zero() || std::isnan(centre))
    return jumping({-node.modulus - noise, node.modulus + noise}, centre, zero_of(b));
  return {{{centre - noise, centre + noise}, {.centre = centre, .noise = noise}}, centre};
}

/// The indices are whole numbers already, and bring the cuts of their jumps with them.
Stretch look_up(const ArrayData& array, const Stretch& k, const Stretch& l) {
  const double centre = array.at(k.centre, l.centre);
  const bool are_there = array.has(k.range().low, l.range().low) &&  //
                         array.has(k.range().high, l.range().high);
  if (are_there && (k.range().width() + 1) * (l.range().width() + 1) > 64)  // it will be cut anyway
    return jumping({array.extremes.min, array.extremes.max}, centre, narrower_cut(k, l));
  const Interval found = entries(array, k.range(), l.range());
  // A segment is cut until it is plain whether it needs an entry that is not there.
  return jumping(are_there || found.is_empty() ? found : Interval{}, centre, narrower_cut(k, l));
}

class PatchReader {
 public:
  /// `memory` is room to work in.
  PatchReader(const Tree& tree, const Patch& patch, std::vector<Stretch>& memory)
      : tree_(&tree), patch_(patch), found_(&memory) {
    memory.resize(std::max(memory.size(), tree.nodes.size()));
  }

  /// Reads the nodes from `first` to `last`, and returns the last.
  const Stretch& read(std::size_t first, std::size_t last) {
    for (std::size_t k = first; k <= last; ++k) {
      new (&(*found_)[k]) Stretch(apply(k));  // in place, since a copy would double the time
      while (k < last && tree_->nodes[k].decides > 0) {
        k = tree_->nodes[k].decides;
        new (&(*found_)[k]) Stretch(choose(tree_->nodes[k]));
      }
    }
    return (*found_)[last];
  }

  bool is_on_seam() const { return on_seam_; }

 private:
  Stretch apply(std::size_t k) {
    using enum Operation;
    const Node& node = tree_->nodes[k];
    if (node.leaf == Leaf::number) return fixed(node.number);
    if (node.leaf == Leaf::x) return coordinate_along(patch_.x, 0);
    if (node.leaf == Leaf::y) return coordinate_along(patch_.y, patch_.filled ? 1 : 0);
    const Stretch& a = (*found_)[node.operands[0]];
    const Stretch& b = (*found_)[node.operands[1]];
    if (node.operation == negate) return -a;
    if (a.range().is_empty() || b.range().is_empty()) return fixed(std::nan(""));
    if (a.range().is_point() && b.range().is_point())
      return fixed(value_of(node, a.range().point(), b.range().point()));
    if (is_comparison(node.operation)) return compare(k, a, b);
    switch (node.operation) {  // clang-format off
      case add:   return sum(k, a, b);
      case max:   return larger(k, a, b);
      case abs:   return magnitude(a);
      case floor: return whole_part(k, a);
      case entry: return look_up(*node.written.array, a, b);
      default:    break;
    }  // clang-format on
    const Stretch result = node.modulus > 0 ? signed_modulus(node, a, b) : smooth(node, a, b);
    const auto is_still = [](const Stretch& one) {
      return one.range().is_point() || is_rounding(one.value, one.value.plane.centre);
    };
    const bool on_pole = std::isinf(result.rough) && is_still(a) && is_still(b);
    on_seam_ = on_seam_ || on_pole;
    return on_pole ? fixed(result.centre) : result;
  }

  Stretch compare(std::size_t k, const Stretch& a, const Stretch& b) {
    const Node& node = tree_->nodes[k];
    if (a.range().high < b.range().low) return fixed(holds(node.operation, -1) ? 1 : 0);
    if (a.range().low > b.range().high) return fixed(holds(node.operation, 1) ? 1 : 0);
    const Stretch difference = sum(k, a, -b);
    const Interval truth = comparison(node.operation, difference.range());
    if (truth.is_point()) return fixed(truth.low);
    return jumping(truth, value_of(node, a.centre, b.centre), zero_of(difference));
  }

  Stretch choose(const Node& node) {
    const auto [at, yes, no] = node.operands;
    const Stretch& condition = (*found_)[at];
    if (condition.range().is_empty()) return condition;
    if (!condition.range().has_zero()) return read(at + 1, yes);
    if (condition.range().largest() == 0) return read(yes + 1, no);
    const Stretch& a = read(at + 1, yes);
    const Stretch& b = read(yes + 1, no);
    const double centre = value_of(Operation::select, condition.centre, a.centre, b.centre);
    // A branch that has no value is cut away too, so that the user hears of it if it is taken.
    const bool has_gap = a.range().is_empty() != b.range().is_empty();
    return jumping(has_gap ? Interval{} : hull(a.range(), b.range()), centre, zero_of(condition));
  }

  /// The sum at the node k. It is 0 if it is all rounding.
  Stretch sum(std::size_t k, const Stretch& a, const Stretch& b) {
    Stretch result{a.value + b.value, a.centre + b.centre};
    result.rough = std::min(a.rough + b.rough, result.range().width());
    if (result.rough > 0) result.cut = narrower_cut(a, b);
    // The noise is a bound, and can be far too large. So the range must be close to 0 as well.
    const Interval& range = result.range();
    const bool is_near = result.rough == 0 && range.smallest() <= 2 * range.width();
    const bool is_noise = is_near && is_rounding(result.value, 0);
    if (watched_ == k && result.rough == 0) watched_size_ = is_noise ? 0 : std::abs(result.centre);
    if (range.width() > 0 && (is_noise || (is_near && vanishes(k, result)))) {
      on_seam_ = true;
      result = fixed(0);
    }
    return result;
  }

  /// On the diagonal, exp(x) - exp(y) vanishes, but its plane keeps the curvature of both terms.
  bool vanishes(std::size_t k, const Stretch& sum) const {
    return std::abs(sum.centre) <= 4 * sum.value.plane.noise && is_small_at_probes(k, sum, 0);
  }

  /// Whether the sum at the node k has lost its slope, and is at most `size`, or all rounding, at
  /// five points. A smooth function that is so small at all of them is taken to be small
  /// throughout.
  bool is_small_at_probes(std::size_t k, const Stretch& sum, double size) const {
    const Plane& plane = sum.value.plane;
    if (watched_ || patch_.filled || !(plane.tilt() <= plane.bend && plane.bend < HUGE_VAL))
      return false;
    thread_local std::vector<Stretch> memory;
    return std::ranges::all_of(std::array{-0.61, 0.29, 0.77, -1.0, 1.0}, [&](double tau) {
      const auto near = [&](Extent extent) {
        return Extent{extent.centre + tau * extent.half, epsilon * extent.half};
      };
      PatchReader probe(*tree_, {near(patch_.x), near(patch_.y)}, memory);
      probe.watched_ = k;
      probe.read(0, tree_->nodes.size() - 1);
      return probe.watched_size_ <= size;
    });
  }

  Stretch larger(std::size_t k, const Stretch& a, const Stretch& b) {
    const Stretch difference = sum(k, a, -b);
    const Interval range = image(Operation::max, a.range(), b.range());
    if (difference.range().low >= 0 || difference.range().high <= 0) {
      Stretch taken = difference.range().low >= 0 ? a : b;
      taken.value.range.plus_zero |= range.has_plus_zero();  // max(a, b) is a if the two are equal
      taken.value.range.minus_zero |= range.has_minus_zero();
      return taken;
    }
    Stretch result =
        jumping(range, value_of(Operation::max, a.centre, b.centre), zero_of(difference));
    // Where two curved sides nearly agree all along, only millions of cuts could tell them apart.
    const double close = 1e-4 * difference.value.plane.bend;
    if (a.rough + b.rough == 0 && std::abs(difference.centre) <= close &&
        is_small_at_probes(k, difference, close))
      result.rough = 0;
    return result;
  }

  static Stretch magnitude(const Stretch& a) {
    const Interval range = image(Operation::abs, a.range());
    if (a.range().low < 0 && a.range().high > 0)
      return jumping(range, std::abs(a.centre), zero_of(a));
    const Stretch taken = a.range().low < 0 ? -a : a;
    return {{range, taken.value.plane}, std::abs(a.centre), taken.rough, taken.cut};
  }

  Stretch whole_part(std::size_t k, const Stretch& a) {
    const double nearest = std::round(a.value.plane.centre);
    const Stretch offset = sum(k, a, fixed(-nearest));
    if (offset.range().largest() == 0 && a.range().width() > 0) return fixed(nearest + 0.0);
    return jumping(image(Operation::floor, a.range()), std::floor(a.centre), zero_of(offset));
  }

  const Tree* tree_;
  Patch patch_;
  std::vector<Stretch>* found_;
  bool on_seam_ = false;
  std::optional<std::size_t> watched_;  // in a probe, the node that it is to tell about
  double watched_size_ = HUGE_VAL;
};

}  // namespace

Enclosure enclose(const Tree& tree, const Patch& patch) {
  thread_local std::vector<Stretch> memory;
  PatchReader reader(tree, patch, memory);
  const Stretch& found = reader.read(0, tree.nodes.size() - 1);
  const Interval& range = found.range();
  if (range.is_empty())
    return {std::nan(""), std::nan(""), std::nan(""), 0, {}, reader.is_on_seam()};
  return {found.centre, range.low, range.high, found.rough, found.cut, reader.is_on_seam()};
}

}  // namespace dlpp::formula
