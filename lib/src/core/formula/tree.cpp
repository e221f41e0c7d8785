#include "formula/tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "base/lanes.hpp"

namespace dlpp::formula {
namespace {

/// About what an operation costs, in the units of Bounds::work.
Index cost_of(Operation operation) {
  using enum Operation;
  if (operation == sin || operation == cos || operation == power || operation == log_gamma)
    return 14;
  const bool is_function = (operation >= exp && operation <= normal) || operation == hypot;
  return is_function && operation != abs ? 6 : 2;
}

/// Makes the nodes of a program, in any order.
class NodeMaker {
 public:
  std::vector<Node> nodes;

  std::size_t read(const Operand& operand) {
    if (operand.bank == none) return number(operand.number);
    if (operand.bank == both || operand.slot > 0) return slots_[{operand.bank, operand.slot}];
    return made({.leaf = operand.bank == only_x ? Leaf::x : Leaf::y});
  }

  void add(const Instruction& step) {
    const std::size_t a = read(step.operands[0]);
    const std::size_t b = arity(step.operation) > 1 ? read(step.operands[1]) : a;
    const std::size_t c = arity(step.operation) > 2 ? read(step.operands[2]) : a;
    const std::size_t result = written_out(step.operation, a, b, c);
    nodes[result].written = step;
    slots_[{step.result.bank, step.result.slot}] = result;
  }

 private:
  std::size_t made(const Node& node) {
    nodes.push_back(node);
    return nodes.size() - 1;
  }
  std::size_t number(double value) { return made({.leaf = Leaf::number, .number = value}); }
  std::size_t of(Operation operation, std::size_t a, std::size_t b) {
    return made({.operation = operation, .operands = {a, b, a}});
  }
  std::size_t choice(std::size_t condition, std::size_t yes, std::size_t no) {
    return made({.operation = Operation::select, .operands = {condition, yes, no}});
  }
  std::size_t minus(std::size_t a) {
    return nodes[a].leaf == Leaf::number ? number(-nodes[a].number) : of(Operation::negate, a, a);
  }
  std::size_t truth(std::size_t a) { return of(Operation::not_equal, a, number(0)); }
  std::size_t least(std::size_t a, std::size_t b) {
    return minus(of(Operation::max, minus(a), minus(b)));
  }

  /// As kernels.cpp has it: a - b floor(a/b), kept from min(b, 0) to max(b, 0).
  std::size_t remainder(std::size_t a, std::size_t b) {
    using enum Operation;
    const std::size_t quotient = of(divide, a, b);
    const std::size_t rest =
        of(Operation::add, a, minus(of(multiply, b, of(floor, quotient, quotient))));
    return least(of(max, rest, least(b, number(0))), of(max, b, number(0)));
  }

  std::size_t written_out(Operation operation, std::size_t a, std::size_t b, std::size_t c) {
    switch (operation) {  // clang-format off
      case Operation::subtract:    return of(Operation::add, a, minus(b));
      case Operation::min:         return least(a, b);
      case Operation::modulo:      return remainder(a, b);
      case Operation::logical_not: return choice(a, number(0), number(1));
      case Operation::logical_and: return choice(a, truth(b), number(0));
      case Operation::logical_or:  return choice(a, number(1), truth(b));
      case Operation::select:      return choice(a, b, c);
      default:                     return of(operation, a, b);
    }  // clang-format on
  }

  std::map<std::pair<Variables, Index>, std::size_t> slots_;
};

/// The nodes under a root, in the order of Tree::nodes. A long sum is too deep for recursion.
std::vector<Node> in_order(const std::vector<Node>& nodes, std::size_t root) {
  constexpr std::size_t unplaced = SIZE_MAX;
  std::vector<std::size_t> places(nodes.size(), unplaced);
  std::vector<Node> ordered;
  for (std::vector open{root}; !open.empty();) {
    Node node = nodes[open.back()];
    const auto next = std::ranges::find_if(node.operands, [&](std::size_t k) {
      return node.leaf == Leaf::no && places[k] == unplaced;
    });
    if (next != node.operands.end()) {
      open.push_back(*next);
      continue;
    }
    for (std::size_t& k : node.operands) k = node.leaf == Leaf::no ? places[k] : 0;
    if (node.is(Operation::select)) ordered[node.operands[0]].decides = ordered.size();
    places[open.back()] = ordered.size();
    ordered.push_back(std::move(node));
    open.pop_back();
  }
  return ordered;
}

/// Labels the nodes. It uses only identities that rounding keeps, such as b - a = -(a - b).
class Labeller {
 public:
  /// The operands must have their labels already.
  void label(Node& node, const std::vector<Node>& nodes) {
    using enum Operation;
    const auto [a, b, c] = node.operands;
    const Index kind =
        node.leaf == Leaf::no ? static_cast<Index>(node.operation) : -static_cast<Index>(node.leaf);
    if (node.leaf != Leaf::no) {
      copies_.push_back(named({kind, std::bit_cast<Index>(node.number), 0, 0, 1}));
      node.label = named({kind, std::bit_cast<Index>(std::abs(node.number))});
      if (node.leaf == Leaf::number) node.label *= node.number == 0 ? 0 : node.number < 0 ? -1 : 1;
      return;
    }
    if (node.is(multiply) && copies_[a] == copies_[b]) node.operation = square;
    const Index array = node.is(entry) ? named_array(node.written.array->name) : 0;
    copies_.push_back(named({kind, copies_[a], copies_[b], copies_[c], 1 + array}));

    const Label first = nodes[a].label;
    const Label second = nodes[b].label;
    const int sign = (first < 0) == (second < 0) ? 1 : -1;
    const auto [small, large] = std::minmax({std::abs(first), std::abs(second)});
    switch (node.operation) {  // clang-format off
      case negate:   node.label = -first; break;
      case add:      node.label = sum(first, second); break;
      case multiply: node.label = sign * named({kind, small, large}); break;
      case square:   node.label = named({static_cast<Index>(multiply), small, small}); break;
      case abs:      node.label = named({kind, small}); break;
      // These see the sign of a zero, or whether a shape is a number and so has a table. They need
      // operands that are the very same expressions.
      case divide:
      case power:
      case log_gamma:
      case entry:    node.label = copies_.back(); break;
      default:       node.label = named({kind, first, second, nodes[c].label});
    }  // clang-format on
    if (node.is(abs)) node.tested = first;
    if (node.is(max) || is_comparison(node.operation)) node.tested = sum(first, -second);
    if (is_comparison(node.operation)) node.regrouped = regrouped(node.tested);
  }

  std::size_t count() const { return names_.size() + 1; }

 private:
  Label named(const std::array<Index, 5>& recipe) {
    return names_.emplace(recipe, static_cast<Label>(count())).first->second;
  }
  Index named_array(const std::string& name) {
    return arrays_.emplace(name, std::ssize(arrays_)).first->second;
  }

  /// The sum of opposite infinities counts as 0 here, as it does in a comparison.
  Label sum(Label a, Label b) {
    if (a == 0 || b == 0 || a == -b) return a + b;
    if (std::abs(a) > std::abs(b)) std::swap(a, b);
    const int sign = a < 0 ? -1 : 1;
    const Label label =
        named({static_cast<Index>(Operation::add), Index{sign} * a, Index{sign} * b});
    terms_[label] = {sign * a, sign * b};
    return sign * label;
  }

  /// For (p + q) + r, the sums (p + r) + q and (q + r) + p.
  std::array<Label, 2> regrouped(Label whole) {
    const auto terms_of = [&](Label label) {
      const auto found = terms_.find(std::abs(label));
      const auto [a, b] = found == terms_.end() ? std::array<Label, 2>{} : found->second;
      return label < 0 ? std::array{-a, -b} : std::array{a, b};
    };
    auto [inner, r] = terms_of(whole);
    if (terms_of(inner)[0] == 0) std::swap(inner, r);
    const auto [p, q] = terms_of(inner);
    if (p == 0) return {};
    return {sum(sum(p, r), q), sum(sum(q, r), p)};
  }

  std::map<std::array<Index, 5>, Label> names_;
  std::map<std::string, Index> arrays_;
  std::map<Label, std::array<Label, 2>> terms_;
  std::vector<Label> copies_;  // for each node, a label that only the very same expression shares
};

/// The label of a node without its signs and constant factors, and the size of those.
std::pair<Label, double> stripped(const std::vector<Node>& nodes, std::size_t k) {
  for (double factor = 1;;) {
    auto [a, b, unused] = nodes[k].operands;
    if (nodes[a].leaf == Leaf::number) std::swap(a, b);
    if (nodes[k].is(Operation::multiply) && nodes[b].leaf == Leaf::number) {
      factor *= std::abs(nodes[b].number);
    } else if (!nodes[k].is(Operation::abs) && !nodes[k].is(Operation::negate)) {
      return {std::abs(nodes[k].label), factor};
    }
    k = a;
  }
}

double modulus_of(const Node& node, const std::vector<Node>& nodes) {
  if (!node.is(Operation::divide)) return 0;
  const auto [above, multiple] = stripped(nodes, node.operands[0]);
  const auto [below, divisor] = stripped(nodes, node.operands[1]);
  return above == below && std::isnormal(multiple / divisor) ? multiple / divisor : 0;
}

double degree_of(const Node& node, const std::vector<Node>& nodes) {
  using enum Operation;
  if (node.leaf != Leaf::no) return node.leaf == Leaf::number ? 0 : 1;
  const auto [a, b, c] = node.operands;
  if (node.is(multiply) || node.is(square)) return nodes[a].degree + nodes[b].degree;
  if (node.is(power) && nodes[b].leaf == Leaf::number)
    return nodes[a].degree * std::clamp(std::abs(nodes[b].number), 1.0, 1e9);
  if (node.is(select)) return std::max(nodes[b].degree, nodes[c].degree);
  const bool passes_on =
      node.is(add) || node.is(negate) || node.is(abs) || node.is(max) || node.is(divide);
  return passes_on                       ? std::max(nodes[a].degree, nodes[b].degree)
         : is_comparison(node.operation) ? 0
                                         : 1;
}

/// Marks the tests of a sign that another test shares. It also marks abs and max where what they
/// test is used elsewhere, as in abs(t)/t.
void mark_repeated(Tree& tree) {
  std::vector<int> tests(tree.labels);
  std::vector<int> uses(tree.labels);
  const auto place = [](Label label) { return static_cast<std::size_t>(std::abs(label)); };
  for (const Node& node : tree.nodes) {
    ++tests[place(node.tested)];
    if (!node.is(Operation::negate)) ++uses[place(node.label)];
  }
  for (Node& node : tree.nodes) {
    const std::size_t tested = place(node.tested);
    node.is_repeated =
        tested > 0 && (tests[tested] > 1 || (!is_comparison(node.operation) && uses[tested] > 1));
  }
}

}  // namespace

Tree tree_of(const Program& program) {
  Tree tree{.nodes = {}, .work = 4};
  NodeMaker maker;
  for (const auto& list : program.instructions) {
    for (const Instruction& step : list) {
      maker.add(step);
      tree.work += cost_of(step.operation);
    }
  }
  const std::size_t root = maker.read(program.result);
  tree.nodes = in_order(maker.nodes, root);
  Labeller labeller;
  for (Node& node : tree.nodes) {
    labeller.label(node, tree.nodes);
    node.degree = degree_of(node, tree.nodes);
    node.modulus = modulus_of(node, tree.nodes);
  }
  tree.labels = labeller.count();
  mark_repeated(tree);
  return tree;
}

double value_of(const Node& node, double a, double b) {
  switch (node.operation) {  // clang-format off
    case Operation::negate:   return -a;
    case Operation::add:      return a + b;
    case Operation::multiply: return a * b;
    case Operation::square:   return a * a;
    case Operation::divide:   return a / b;
    case Operation::entry:    return node.written.array->at(a, b);
    default:                  break;
  }  // clang-format on
  if (!node.written.table) return value_of(node.operation, a, b);
  Instruction step = node.written;  // only execute() reads a table of quantiles
  step.operands[0] = step.result = {.bank = only_x};
  Buffer<> slot(1, a);
  execute({&step, 1}, {.banks = {nullptr, slot.data()}}, 1);
  return slot[0];
}

}  // namespace dlpp::formula
