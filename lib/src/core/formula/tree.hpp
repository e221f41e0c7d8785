// A formula as a tree, which is the form in which it is bounded.
//
// The tree has fewer kinds of operation than the program, and computes the same bits. Differences,
// minima and remainders are written out in the other operations, and logic becomes `select`.
#pragma once

#include <cstdint>
#include <vector>

#include <dlpp/base/enclosure.hpp>

#include "formula/program.hpp"

namespace dlpp::formula {

/// Two expressions with the same label have the same value wherever both have one, apart from the
/// sign of a zero. Opposite labels mean opposite values, and the label 0 means the value 0.
using Label = int;

enum class Leaf : std::uint8_t { no, number, x, y };

struct Node {
  Leaf leaf = Leaf::no;
  Operation operation{};
  std::array<std::size_t, 3> operands{};  ///< earlier nodes; an unused one repeats the first
  double number = 0;
  std::size_t decides = 0;  ///< the `select` whose condition this is, or 0

  Label label = 0;
  /// For a comparison and max, the difference of the two operands; for abs, the operand.
  Label tested = 0;
  /// If that is a sum of three terms, the sums with the brackets in the two other places.
  std::array<Label, 2> regrouped{};
  /// Whether another part of the formula depends on the sign that this node tests.
  bool is_repeated = false;

  double modulus = 0;  ///< for a quotient such as 2*abs(t)/t, its absolute value up to rounding
  double degree = 0;   ///< as a polynomial in x, y and functions of them

  Instruction written{};  ///< the instruction that it comes from, with its array or table

  bool is(Operation other) const { return leaf == Leaf::no && operation == other; }
};

struct Tree {
  /// Each node follows its operands, and the last is the result. So each branch of a `select` is a
  /// run of nodes, and the first of the two begins right after the condition.
  std::vector<Node> nodes;
  std::size_t labels = 0;  ///< no label is as large as this
  Index work = 0;          ///< what bounding it once costs, in the units of Bounds::work
};

/// The program must be a function of x and y alone.
Tree tree_of(const Program& program);

/// The operation of a node on numbers, with the bits that execute() gives.
double value_of(const Node& node, double a, double b);

/// The formula on a rectangle, in bounds.cpp. The proof of the bracket rests on this.
Bounds bounds(const Tree& tree, const Rectangle& rectangle);

/// The node that makes those bounds infinite or absurd, if one stands out.
const Node* unbounded_node(const Tree& tree, const Rectangle& rectangle);

/// The formula on a patch, with its jumps, in jumps.cpp.
Enclosure enclose(const Tree& tree, const Patch& patch);

}  // namespace dlpp::formula
