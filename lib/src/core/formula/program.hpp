// A compiled formula: lists of operations, each on a whole run of points.
//
// What depends on x alone, or on y alone, is kept apart, so that a lattice computes it once for
// each column or row and not once for each site.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include <dlpp/base/array.hpp>

#include "formula/quantiles.hpp"

namespace dlpp::formula {

/// An array that a formula reads.
struct ArrayData {
  std::string name;  ///< in lower case
  Array entries;     ///< a list is one column
  std::ranges::minmax_result<double> extremes;
  std::string description;  ///< its name, its shape and its checksum
  bool is_number = false;   ///< whether it is one entry that takes no index

  int indices() const { return extent(entries, 1) == 1 ? 1 : 2; }
  double size(std::size_t axis) const { return static_cast<double>(extent(entries, axis)); }
  bool has(double k, double l) const { return k >= 0 && k < size(0) && l >= 0 && l < size(1); }

  /// At whole numbers. Out of range there is no value, which does no harm in a branch not taken.
  double at(double k, double l) const {
    return has(k, l) ? entries(static_cast<Index>(k), static_cast<Index>(l))
                     : std::numeric_limits<double>::quiet_NaN();
  }
};

// clang-format off
enum class Operation : std::uint8_t {
  negate, logical_not, square, exp, log, sqrt, abs, floor, sin, cos, tan, tanh, atan, normal,
  add, subtract, multiply, divide, power, min, max, hypot, modulo,
  entry,      // of an array, at two whole numbers
  log_gamma,  // ln gamma(u, shape), which does not underflow
  less, less_equal, greater, greater_equal, equal, not_equal, logical_and, logical_or,
  select
};
// clang-format on

constexpr int arity(Operation operation) {
  if (operation == Operation::select) return 3;
  return operation < Operation::add ? 1 : 2;
}

constexpr bool is_comparison(Operation operation) {
  return operation >= Operation::less && operation <= Operation::not_equal;
}

/// Whether a comparison holds between two numbers with this difference.
constexpr bool holds(Operation relation, double difference) {
  using enum Operation;
  if (difference < 0) return relation == less || relation == less_equal || relation == not_equal;
  if (difference == 0)
    return relation == equal || relation == less_equal || relation == greater_equal;
  return relation == greater || relation == greater_equal || relation == not_equal;
}

/// The variables that a value depends on, as bits. Each kind has its own bank of slots.
using Variables = std::size_t;
constexpr Variables none = 0;
constexpr Variables only_x = 1;
constexpr Variables only_y = 2;
constexpr Variables both = only_x | only_y;

/// The slots of the last bank that hold a law's u and mu.
constexpr Index u_slot = 0;
constexpr Index mu_slot = 1;
constexpr Index site_inputs = 2;

/// A number, or a slot that holds a run of values. Slot 0 of a variable's bank is that variable.
struct Operand {
  Variables bank = none;
  Index slot = 0;
  double number = 0;
  bool is_condition = false;  ///< whether it is the result of a comparison or of logic
  bool is_power = false;      ///< whether it is written a^b, without brackets around it
  double logarithm = 0;       ///< of a number from gamma() that has underflowed; otherwise 0
};

struct Instruction {
  Operation operation{};
  std::array<Operand, 3> operands{};
  Operand result{};
  std::shared_ptr<const QuantileTable> table{};  ///< for a quantile of one fixed shape
  std::shared_ptr<const ArrayData> array{};      ///< for an entry
  std::array<std::size_t, 2>
      divisor{};  ///< for a division, where its divisor begins and ends in the text
};

struct Program {
  std::array<std::vector<Instruction>, 4> instructions;  ///< by the bank of their result
  std::array<Index, 4> slots{0, 1, 1, site_inputs};
  Operand result;
  std::set<std::string, std::less<>> names;   ///< the variables, functions and arrays in its text
  std::set<std::string_view> other_meanings;  ///< where another language reads the text otherwise
};

/// What is known before a program runs.
struct Bindings {
  std::optional<Index> n{};    ///< without it, i, j and n are NaN
  std::optional<double> mu{};  ///< if it is the same at every site
  std::vector<std::shared_ptr<const ArrayData>> arrays{};
};

/// Throws InputError unless an array can have this name, in lower case.
void require_free_name(const std::string& name);

/// Throws InputError, with the column at fault, unless the text is a formula.
Program compile(const std::string& text, const Bindings& bindings = {});

/// Where the slots are.
struct Memory {
  std::array<double*, 4> banks{};
  std::array<Index, 4> pitches{};
  bool* missed = nullptr;  ///< is set when an index lies outside its array
  double* operator[](const Operand& operand) const {
    return banks[operand.bank] + operand.slot * pitches[operand.bank];
  }
};

/// Carries out the instructions on `count` points.
void execute(std::span<const Instruction> instructions, const Memory& memory, Index count);

/// One operation on numbers, with the bits that execute() gives.
double value_of(Operation operation, double a, double b = 0, double c = 0);

/// Throws InputError, with the array and the index, if an index out of range is why the program has
/// no value for these x, y, u and mu.
void require_indices_in_range(const Program& program, const std::array<double, 4>& inputs);

}  // namespace dlpp::formula
