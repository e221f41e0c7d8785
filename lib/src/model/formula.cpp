#include <dlpp/model/formula.hpp>

#include <algorithm>
#include <utility>

#include "base/lanes.hpp"
#include "base/require.hpp"
#include "model/formula_program.hpp"

namespace dlpp {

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
  using formula::block;
  require(x.size() == values.size() && y.size() == values.size(),
          "{} values cannot come from {} x and {} y", values.size(), x.size(), y.size());
  if (const auto value = constant()) {
    std::ranges::fill(values, *value);
    return;
  }
  thread_local Index room = 0;
  thread_local Buffer<> slots(0);
  if (room < program_->slots) {
    slots = Buffer<>(program_->slots * block);
    room = program_->slots;
  }
  for (Index done = 0; done < std::ssize(values); done += block) {
    const Index count = std::min(block, std::ssize(values) - done);
    std::copy_n(x.begin() + done, count, slots.data());
    std::copy_n(y.begin() + done, count, slots.data() + block);
    for (const auto& instruction : program_->instructions)
      execute(instruction, slots.data(), count);
    std::copy_n(slots.data() + program_->result.slot * block, count, values.begin() + done);
  }
}

std::optional<double> Formula::constant() const {
  if (program_->result.is_number()) return program_->result.number;
  return std::nullopt;
}

}  // namespace dlpp
