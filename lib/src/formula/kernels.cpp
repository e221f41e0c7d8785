// The operations of the formula language, on vectors.
//
// NaN stands for "no value here". It passes through comparisons, min and max, so that it cannot
// turn into a number unnoticed; only a branch that is not taken drops it.
#include <cmath>

#include "formula/program.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "formula/kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"
#include "formula/quantiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {
namespace {

using formula::Operation;

/// `value`, unless a or b is NaN.
HWY_INLINE Reals if_defined(Reals a, Reals b, Reals value) {
  return hn::IfThenElse(hn::And(a == a, b == b), value, a + b);
}

HWY_INLINE Reals truth(Reals a, Reals b, Mask holds) {
  return if_defined(a, b, hn::IfThenElseZero(holds, all(1)));
}

HWY_INLINE Reals select(Reals condition, Reals yes, Reals no) {
  return if_defined(condition, condition, hn::IfThenElse(condition == all(0), no, yes));
}

/// A function of the C library, one lane at a time.
template <class Function>
HWY_INLINE Reals by_lane(Reals a, Reals b, Function function) {
  std::array<double, lanes> first{};
  std::array<double, lanes> second{};
  store(a, first.data());
  store(b, second.data());
  for (std::size_t k = 0; k < first.size(); ++k) first[k] = function(first[k], second[k]);
  return if_defined(a, b, load(first.data()));
}

HWY_INLINE Reals apply(Operation operation, Reals a, Reals b, Reals c) {
  switch (operation) {  // clang-format off
    case Operation::negate:        return hn::Neg(a);
    case Operation::logical_not:   return select(a, all(0), all(1));
    case Operation::square:        return a * a;
    case Operation::exp:           return exp(a);
    case Operation::log:           return log(a);
    case Operation::sqrt:          return hn::Sqrt(a);
    case Operation::abs:           return hn::Abs(a);
    case Operation::floor:         return hn::Floor(a);
    case Operation::sin:           return by_lane(a, a, [](double t, double) { return std::sin(t); });
    case Operation::cos:           return by_lane(a, a, [](double t, double) { return std::cos(t); });
    case Operation::tan:           return by_lane(a, a, [](double t, double) { return std::tan(t); });
    case Operation::tanh:          return by_lane(a, a, [](double t, double) { return std::tanh(t); });
    case Operation::atan:          return by_lane(a, a, [](double t, double) { return std::atan(t); });
    case Operation::normal:        return normal_quantile(a);
    case Operation::log_gamma:     return log_gamma_quantile(a, all(1) - a, b);
    case Operation::add:           return a + b;
    case Operation::subtract:      return a - b;
    case Operation::multiply:      return a * b;
    case Operation::divide:        return a / b;
    case Operation::power:         return by_lane(a, b, [](double s, double t) { return std::pow(s, t); });
    case Operation::min:           return if_defined(a, b, hn::IfThenElse(b < a, b, a));
    case Operation::max:           return if_defined(a, b, hn::IfThenElse(b > a, b, a));
    case Operation::hypot:         return by_lane(a, b, [](double s, double t) { return std::hypot(s, t); });
    case Operation::less:          return truth(a, b, a < b);
    case Operation::less_equal:    return truth(a, b, a <= b);
    case Operation::greater:       return truth(a, b, a > b);
    case Operation::greater_equal: return truth(a, b, a >= b);
    case Operation::equal:         return truth(a, b, a == b);
    case Operation::not_equal:     return truth(a, b, hn::Not(a == b));
    case Operation::logical_and:   return select(a, select(b, all(1), all(0)), all(0));
    case Operation::logical_or:    return select(a, all(1), select(b, all(1), all(0)));
    case Operation::select:        return select(a, b, c);
  }  // clang-format on
  return a;
}

/// An operand as a run of vectors.
class Input {
 public:
  Input(const formula::Operand& operand, const formula::Memory& memory)
      : number_(all(operand.number)),
        values_(operand.bank == formula::none ? nullptr : memory[operand]) {}
  HWY_INLINE Reals operator[](Index k) const {
    return values_ != nullptr ? load(values_ + k) : number_;
  }

 private:
  Reals number_;
  const double* values_;
};

template <Operation operation>
void run(const formula::Instruction& instruction, const formula::Memory& memory, Index count) {
  const Input a(instruction.operands[0], memory);
  const Input b(instruction.operands[1], memory);
  const Input c(instruction.operands[2], memory);
  if (operation == Operation::exp && instruction.operands[0].bank != formula::none &&
      all_up_to(memory[instruction.operands[0]], count, 700,
                [](Reals v) DLPP_INLINE { return hn::Abs(v); })) {
    fill(memory[instruction.result], count,
         [&](Index k) DLPP_INLINE { return exp_of_moderate(a[k]); });
    return;
  }
  if constexpr (operation == Operation::normal || operation == Operation::log_gamma) {
    if (const formula::QuantileTable* const table = instruction.table.get()) {
      fill(memory[instruction.result], count, [&](Index k) DLPP_INLINE {
        const Reals u = a[k];
        const Mask covered = is_tabulated(u);
        Reals value = look_up(*table, hn::IfThenElse(covered, u, all(0.5)));
        if (operation == Operation::normal) value = value * (u - all(0.5));
        if (hn::AllTrue(reals, covered)) return value;
        return hn::IfThenElse(covered, value, apply(operation, u, b[k], u));
      });
      return;
    }
  }
  fill(memory[instruction.result], count,
       [&](Index k) DLPP_INLINE { return apply(operation, a[k], b[k], c[k]); });
}

template <std::size_t... codes>
constexpr auto table_of_runs(std::index_sequence<codes...> /*codes*/) {
  return std::array{&run<static_cast<Operation>(codes)>...};
}

}  // namespace

void execute_all(std::span<const formula::Instruction> instructions, const formula::Memory& memory,
                 Index count) {
  static constexpr auto runs =
      table_of_runs(std::make_index_sequence<static_cast<std::size_t>(Operation::select) + 1>());
  for (const auto& instruction : instructions) {
    runs[static_cast<std::size_t>(instruction.operation)](instruction, memory, count);
  }
}

void log_gamma_run(const double* below, const double* above, double shape, double* result,
                   Index count) {
  for (Index k = 0; k < count; k += lanes)
    store(log_gamma_quantile(load(below + k), load(above + k), all(shape)), result + k);
}

double apply_once(Operation operation, double a, double b, double c) {
  return hn::GetLane(apply(operation, all(a), all(b), all(c)));
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(execute_all);

void formula::execute(std::span<const Instruction> instructions, const Memory& memory,
                      Index count) {
  HWY_DYNAMIC_DISPATCH(execute_all)(instructions, memory, count);
}

HWY_EXPORT(log_gamma_run);

void formula::log_gamma_quantiles(const double* below, const double* above, double shape,
                                  double* result, Index count) {
  HWY_DYNAMIC_DISPATCH(log_gamma_run)(below, above, shape, result, count);
}

HWY_EXPORT(apply_once);

double formula::value_of(Operation operation, double a, double b, double c) {
  return HWY_DYNAMIC_DISPATCH(apply_once)(operation, a, b, c);
}

}  // namespace dlpp
#endif
