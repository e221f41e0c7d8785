// A compiled formula: a list of operations, each on a whole block of points.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp::formula {

// clang-format off
enum class Operation : std::uint8_t {
  negate, logical_not, square, exp, log, sqrt, abs, floor, sin, cos, tan, tanh, atan,
  add, subtract, multiply, divide, power, min, max, hypot,
  less, less_equal, greater, greater_equal, equal, not_equal, logical_and, logical_or,
  select
};
// clang-format on

constexpr int arity(Operation operation) {
  if (operation == Operation::select) return 3;
  return operation < Operation::add ? 1 : 2;
}

/// A number, or the slot that holds a block of values. Slots 0 and 1 hold x and y.
struct Operand {
  static constexpr Index none = -1;
  Index slot = none;
  double number = 0;
  bool is_number() const { return slot == none; }
};

struct Instruction {
  Operation operation{};
  std::array<Operand, 3> operands{};
  Index result = 0;  ///< a slot
};

struct Program {
  std::vector<Instruction> instructions;
  Operand result;
  Index slots = 2;
};

/// Throws InputError, with the column at fault, unless the text is a formula.
Program compile(const std::string& text);

/// The points in a slot: few enough for all the slots of a formula to stay in the first cache.
constexpr Index block = 256;

/// Carries out an instruction on the first `count` points of slots that lie `block` apart.
void execute(const Instruction& instruction, double* slots, Index count);

}  // namespace dlpp::formula
