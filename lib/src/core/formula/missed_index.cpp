// Follows a NaN back to an index that lies outside its array. This runs only after a failure.
#include <cmath>
#include <map>

#include "base/require.hpp"
#include "formula/program.hpp"

namespace dlpp::formula {
namespace {

struct Traced {
  double value = 0;
  std::string miss{};  ///< if it is NaN for that reason
};

std::string miss_of(const ArrayData& array, double k, double l) {
  const bool is_list = array.indices() == 1;
  const bool is_one_beyond = k == array.size(0) || (!is_list && l == array.size(1));
  return fmt::format(
      "{0}({1}) is out of range: its {2} from {3}{4}", array.name,
      is_list ? fmt::format("{}", k) : fmt::format("{}, {}", k, l),
      is_list ? "index goes" : "indices go",
      is_list ? fmt::format("0 to {}", array.size(0) - 1)
              : fmt::format("(0, 0) to ({}, {})", array.size(0) - 1, array.size(1) - 1),
      is_one_beyond ? ". The far edge of the box counts, so a side has n + 1 sites" : "");
}

Traced traced(const Instruction& step, const Traced& a, const Traced& b, const Traced& c) {
  const double value = step.array ? step.array->at(a.value, b.value)
                                  : value_of(step.operation, a.value, b.value, c.value);
  if (!std::isnan(value)) return {value};
  if (std::isnan(a.value)) return a;
  if (step.operation == Operation::select && a.value == 0) return c;
  if (std::isnan(b.value)) return b;
  return {value, step.array ? miss_of(*step.array, a.value, b.value) : ""};
}

}  // namespace

void require_indices_in_range(const Program& program, const std::array<double, 4>& inputs) {
  const auto [x, y, u, mu] = inputs;
  std::map<std::pair<Variables, Index>, Traced> slots{
      {{only_x, 0}, {x}}, {{only_y, 0}, {y}}, {{both, u_slot}, {u}}, {{both, mu_slot}, {mu}}};
  const auto read = [&](const Operand& at) {
    return at.bank == none ? Traced{at.number} : slots[{at.bank, at.slot}];
  };
  for (const auto& list : program.instructions) {
    for (const Instruction& step : list) {
      const auto& [a, b, c] = step.operands;
      slots[{step.result.bank, step.result.slot}] = traced(step, read(a), read(b), read(c));
    }
  }
  const std::string miss = read(program.result).miss;
  require(miss.empty(), "at x = {}, y = {}, {}", x, y, miss);
}

}  // namespace dlpp::formula
