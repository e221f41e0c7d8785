// Let the denominator be the sum of terms q_k t_k that all have one sign, and the numerator the sum
// of p_k t_k and other terms. The shares w_k = q_k t_k/denominator add up to 1. So for any j,
//
//     quotient = r_j + Σ (r_k - r_j) w_k + others/denominator,   where r_k = p_k/q_k.
#include "formula/quotient.hpp"

#include <boost/container/static_vector.hpp>

namespace dlpp::formula {
namespace {

/// A side is taken apart in at most this many steps. A longer one keeps a sum as one term.
constexpr std::size_t most_steps = 12;

/// A multiple of the value of a node.
struct Multiple {
  std::size_t node;
  Label label;  ///< never negative
  double factor;
  Interval values;  ///< of what has that label
};
using Multiples = boost::container::static_vector<Multiple, most_steps + 1>;

/// Takes a side of the quotient apart into multiples.
class Expansion {
 public:
  /// The denominator has no `wanted` terms. It is taken apart only where nothing cancels.
  Expansion(const Tree& tree, std::span<const Known> known, std::size_t node,
            const Multiples* wanted)
      : tree_(&tree), known_(known), wanted_(wanted) {
    expand(node, 1);
  }

  Multiples terms;
  double lost = 0;       ///< the most that underflows can change the sum by
  bool is_exact = true;  ///< whether it is one term, multiplied only by powers of 2

 private:
  void expand(std::size_t given, double factor) {
    const std::size_t k = known_[given].source;
    const Node& node = tree_->nodes[k];
    const auto [a, b, unused] = node.operands;
    const Interval& left = known_[a].value.range;
    const Interval& right = known_[b].value.range;
    factor *= known_[given].sign;
    const bool goes_on = steps_ < most_steps &&
                         (wanted_ == nullptr || std::ranges::count(*wanted_, std::abs(node.label),
                                                                   &Multiple::label) == 0);
    const bool cancels = (left.low < 0 || right.low < 0) && (left.high > 0 || right.high > 0);
    if (goes_on && node.is(Operation::add) && (wanted_ != nullptr || !cancels)) {
      ++steps_;
      is_exact = false;
      expand(a, factor);
      expand(b, factor);
    } else if (goes_on && node.is(Operation::multiply) && (is_factor(left) || is_factor(right))) {
      ++steps_;
      const double number = is_factor(left) ? left.low : right.low;
      int exponent = 0;
      is_exact = is_exact && std::abs(std::frexp(number, &exponent)) == 0.5;
      if (number != std::floor(number)) lost += std::max(1.0, std::abs(factor)) * underflow;
      expand(is_factor(left) ? b : a, factor * number);
    } else {
      const Interval& values = known_[k].value.range;
      terms.push_back({k, std::abs(node.label), node.label < 0 ? -factor : factor,
                       node.label < 0 ? -values : values});
    }
  }

  /// Products and ratios of so few such numbers neither overflow nor underflow.
  static bool is_factor(const Interval& a) {
    return a.low == a.high && a.smallest() > 1e-9 && a.largest() < 1e9;
  }

  const Tree* tree_;
  std::span<const Known> known_;
  const Multiples* wanted_;
  std::size_t steps_ = 0;
};

/// A lower bound on the denominator where it is not 0. A sum of two doubles that is not 0 is at
/// least 2^-54 of the larger one.
double least_divisor(const Tree& tree, std::span<const Known> known, const Multiples& terms) {
  double least = 0;
  for (const Multiple& term : terms) {
    const Node& node = tree.nodes[term.node];
    double size = term.values.smallest();
    if (terms.size() == 1 && node.is(Operation::add)) {
      for (const std::size_t k : node.operands)
        size = std::max(size, 0x1p-54 * known[k].value.range.smallest());
    }
    least = std::max(least, std::abs(term.factor) * size / 2);
  }
  return least;
}

/// The share of the term k in a sum of terms that all have one sign.
Interval share_of(const Multiples& terms, std::size_t k) {
  Interval others = only(0);
  for (std::size_t j = 0; j < terms.size(); ++j) {
    if (j == k) continue;
    const Interval ratio = image(Operation::abs, terms[j].values / terms[k].values);
    if (terms[k].values.smallest() == 0 || ratio.is_empty()) return {0, 1};
    others = others + ratio * only(std::abs(terms[j].factor / terms[k].factor));
  }
  return only(1) / (only(1) + others);
}

}  // namespace

Interval shared_quotient(const Tree& tree, std::span<const Known> known, const Node& division) {
  const Interval& divisor = known[division.operands[1]].value.range;
  if (divisor.low == divisor.high || known[division.operands[0]].value.range.is_point()) return {};
  const Expansion below(tree, known, division.operands[1], nullptr);
  const Expansion above(tree, known, division.operands[0], &below.terms);

  boost::container::static_vector<double, most_steps + 1> ratios(below.terms.size());
  Interval others = only(0);
  double size = 0;  // of all that is added up, as a multiple of the denominator
  for (const Multiple& term : above.terms) {
    const auto same = std::ranges::find(below.terms, term.label, &Multiple::label);
    if (same != below.terms.end()) {
      ratios[static_cast<std::size_t>(same - below.terms.begin())] += term.factor / same->factor;
      size += std::abs(term.factor / same->factor);
    } else {
      const Interval part = term.values / divisor;
      if (part.is_empty() || std::abs(term.factor) > 1e9) return {};
      others = others + part * only(term.factor);
      size += part.largest() * std::abs(term.factor);
    }
  }
  // The argument fails where a side overflows, or where underflows rival the denominator.
  const double lost = above.lost + below.lost;
  const double lost_share = lost > 0 ? lost / least_divisor(tree, known, below.terms) : 0;
  if (!std::isfinite(size + divisor.largest() +
                     known[division.operands[0]].value.range.largest()) ||
      lost_share > 0.25 || std::ranges::count(ratios, 0) == std::ssize(ratios))
    return {};
  if (above.is_exact && below.is_exact && lost == 0) return {ratios[0], ratios[0]};

  boost::container::static_vector<Interval, most_steps + 1> shares;
  for (std::size_t k = 0; k < ratios.size(); ++k) shares.push_back(share_of(below.terms, k));
  Interval found;
  for (const double ratio : ratios) {
    Interval sum = others + only(ratio);
    for (std::size_t k = 0; k < ratios.size(); ++k) sum = sum + only(ratios[k] - ratio) * shares[k];
    found = clipped(found, sum.low, sum.high);
  }
  // Each side and each share takes fewer than 40 roundings, and so does each of the sums above.
  const auto count = static_cast<double>(ratios.size());
  const double error = 64 * count * epsilon * size + 2 * lost_share * (1 + size) + 1e-290;
  return found + Interval{-error, error};
}

}  // namespace dlpp::formula
