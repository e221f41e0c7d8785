#include <dlpp/model/formula.hpp>

#include <algorithm>
#include <utility>

#include "base/lanes.hpp"
#include "base/require.hpp"
#include "formula/program.hpp"

namespace dlpp {
namespace formula {
namespace {

/// A program, with all that depends on one variable already computed for the given x and y.
class Machine {
 public:
  Machine(const Program& program, std::span<const double> x, std::span<const double> y)
      : program_(&program),
        pitches_{0, whole_vectors(x), whole_vectors(y), whole_vectors(x)},
        values_(start_of(both) + program.slots[both] * pitches_[both]) {
    const Memory memory = memory_at(0, 0);
    std::ranges::copy(x, memory.banks[only_x]);
    std::ranges::copy(y, memory.banks[only_y]);
    execute(program.instructions[only_x], memory, std::ssize(x));
    execute(program.instructions[only_y], memory, std::ssize(y));
  }

  const double* operator()(Index a, Index b, Index count) {
    const Memory memory = memory_at(a, b);
    execute(program_->instructions[both], memory, count);
    return memory[program_->result];
  }

 private:
  static Index whole_vectors(std::span<const double> values) {
    return (std::ssize(values) + max_lanes - 1) / max_lanes * max_lanes;
  }
  Index start_of(Variables bank) const {
    Index start = 0;
    for (Variables before = 0; before < bank; ++before)
      start += program_->slots[before] * pitches_[before];
    return start;
  }
  Memory memory_at(Index a, Index b) {
    return {{nullptr, &values_[a], &values_[start_of(only_y) + b], &values_[start_of(both)]},
            pitches_};
  }

  const Program* program_;
  std::array<Index, 4> pitches_;
  Buffer<> values_;
};

}  // namespace
}  // namespace formula

Formula::Formula(std::string text)
    : text_(std::move(text)),
      program_(std::make_shared<const formula::Program>(formula::compile(text_))) {}

double Formula::operator()(Point point) const {
  double value = 0;
  evaluate({&point.x, 1}, {&point.y, 1}, {&value, 1});
  return value;
}

void Formula::evaluate(std::span<const double> x, std::span<const double> y,
                       std::span<double> values) const {
  require(x.size() == values.size() && y.size() == values.size(),
          "{} values cannot come from {} x and {} y", values.size(), x.size(), y.size());
  if (const auto value = constant()) {
    std::ranges::fill(values, *value);
    return;
  }
  constexpr std::size_t block = 512;  // so that the slots stay in the first cache
  for (std::size_t done = 0; done < values.size(); done += block) {
    const std::size_t count = std::min(block, values.size() - done);
    formula::Machine machine(*program_, x.subspan(done, count), y.subspan(done, count));
    std::copy_n(machine(0, 0, static_cast<Index>(count)), count, &values[done]);
  }
}

Runs Formula::runs(std::span<const double> x, std::span<const double> y) const {
  if (const auto value = constant()) {
    return [same = Buffer<>(std::ssize(x), *value)](Index, Index, Index) { return same.data(); };
  }
  return formula::Machine(*program_, x, y);
}

Enclosure Formula::enclose(const Patch& patch) const { return formula::enclose(*program_, patch); }

std::optional<double> Formula::constant() const {
  if (program_->result.bank == formula::none) return program_->result.number;
  return std::nullopt;
}

}  // namespace dlpp
