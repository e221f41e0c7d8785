// A bound on a quotient whose two sides are made of the same terms, such as
// (exp(t) - exp(-t))/(exp(t) + exp(-t)) or abs(t)/t. Intervals alone take the two sides to be
// independent, and so overestimate it by a factor that is exponential in the first case and
// infinite in the second.
#pragma once

#include <span>

#include "formula/plane.hpp"
#include "formula/tree.hpp"

namespace dlpp::formula {

/// What is known of a node on a rectangle.
struct Known {
  Value value;
  /// Its value is `sign` times that of the node `source`. That is the node itself, unless it only
  /// passes an operand on, as negation does, and as max does where one side is always the larger.
  std::size_t source = 0;
  int sign = 1;
  bool is_rough = false;
};

/// Holds the values of a division, given what is known of all nodes under it.
Interval shared_quotient(const Tree& tree, std::span<const Known> known, const Node& division);

}  // namespace dlpp::formula
