#include "formula/machine.hpp"

#include <algorithm>
#include <cmath>

namespace dlpp::formula {

Machine::Machine(const Program& program, std::span<const double> x, std::span<const double> y)
    : program_(&program),
      pitches_{0, whole_vectors(std::ssize(x)), whole_vectors(std::ssize(y)),
               whole_vectors(std::ssize(x))},
      values_(start_of(both) + program.slots[both] * pitches_[both]) {
  const Memory memory = memory_at(0, 0);
  std::ranges::copy(x, memory.banks[only_x]);
  std::ranges::copy(y, memory.banks[only_y]);
  execute(program.instructions[only_x], memory, std::ssize(x));
  execute(program.instructions[only_y], memory, std::ssize(y));
  if (program.result.bank == none) std::fill_n(input(u_slot), x.size(), program.result.number);
}

const double* Machine::operator()(Index a, Index b, Index count) {
  if (program_->result.bank == none) return input(u_slot);
  const Memory memory = memory_at(a, b);
  execute(program_->instructions[both], memory, count);
  const double* const values = memory[program_->result];
  for (Index k = 0; missed_ && k < count; ++k) {
    if (!std::isnan(values[k])) continue;
    require_indices_in_range(*program_, {memory[{only_x}][k], memory[{only_y}][k],
                                         memory[{both, u_slot}][k], memory[{both, mu_slot}][k]});
  }
  return values;
}

Index Machine::start_of(Variables bank) const {
  Index start = 0;
  for (Variables before = 0; before < bank; ++before)
    start += program_->slots[before] * pitches_[before];
  return start;
}

Memory Machine::memory_at(Index a, Index b) {
  return {{nullptr, &values_[a], &values_[start_of(only_y) + b], &values_[start_of(both)]},
          pitches_,
          &missed_};
}

}  // namespace dlpp::formula
