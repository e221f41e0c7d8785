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
#include "formula/functions-inl.hpp"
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

/// a - b floor(a/b), which rounding must not take out of the range from 0 to b.
HWY_INLINE Reals modulo(Reals a, Reals b) {
  const Reals rest = a - b * hn::Floor(a / b);
  const Reals low = hn::IfThenElseZero(b < all(0), b);
  const Reals high = hn::IfThenZeroElse(b < all(0), b);
  return hn::IfThenElse(rest < low, low, hn::IfThenElse(rest > high, high, rest));
}

HWY_INLINE Reals circular(Operation operation, Angle angle) {
  if (operation == Operation::tan) return sine(angle) / sine(angle, 1);
  return sine(angle, operation == Operation::cos ? 1 : 0);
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
    case Operation::sin:
    case Operation::cos:
    case Operation::tan:           return circular(operation, reduce(a));
    case Operation::tanh:          return tanh(a);
    case Operation::atan:          return atan(a);
    case Operation::normal:        return normal_quantile(a);
    case Operation::log_gamma:     return log_gamma_quantile(a, all(1) - a, b);
    case Operation::add:           return a + b;
    case Operation::subtract:      return a - b;
    case Operation::multiply:      return a * b;
    case Operation::divide:        return a / b;
    case Operation::power:         return if_defined(a, b, power(a, b));
    case Operation::min:           return if_defined(a, b, hn::IfThenElse(b < a, b, a));
    case Operation::max:           return if_defined(a, b, hn::IfThenElse(b > a, b, a));
    case Operation::hypot:         return hypot(a, b);
    case Operation::modulo:        return modulo(a, b);
    case Operation::entry:         break;  // it is read one value at a time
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

/// An operand as a run of vectors. A branch here would keep the compiler from interleaving them.
struct Input {
  const double* values;
  Index mask;
  HWY_INLINE Reals operator[](Index k) const { return load(values + (k & mask)); }
};

/// A quantile from its table, wherever that reaches.
void run_tabulated(const formula::Instruction& instruction, const double* masses, double* result,
                   Index count) {
  const bool is_normal = instruction.operation == Operation::normal;
  std::array<double, look_up_run> found{};
  for (Index done = 0; done < count; done += look_up_run) {
    const Index length = std::min(look_up_run, count - done);
    look_up(*instruction.table, masses + done, found.data(), length);
    for (Index k = 0; k < length; k += lanes) {
      const Reals u = load(masses + done + k);
      Reals value = load(found.data() + k) * (is_normal ? u - all(0.5) : all(1));
      if (!hn::AllTrue(reals, is_tabulated(u))) {
        const Reals shape = all(instruction.operands[1].number);
        value = hn::IfThenElse(
            is_tabulated(u), value,
            is_normal ? normal_quantile(u) : log_gamma_quantile(u, all(1) - u, shape));
      }
      store(value, result + done + k);
    }
  }
}

/// Some functions have a shorter way to the same bits, for a run without extremes. This takes it,
/// if there is one.
template <Operation operation>
HWY_INLINE bool run_moderate(const double* values, double* result, Index count) {
  constexpr bool is_exp = operation == Operation::exp;
  if (!all_up_to(values, count, is_exp ? 700 : large_angle,
                 [](Reals v) DLPP_INLINE { return hn::Abs(v); }))
    return false;
  fill(result, count, [=](Index k) DLPP_INLINE {
    return is_exp ? exp_of_moderate(load(values + k))
                  : circular(operation, reduce_moderate(load(values + k)));
  });
  return true;
}

/// `room` holds a vector.
HWY_INLINE Input input_of(const formula::Operand& operand, const formula::Memory& memory,
                          double* room) {
  if (operand.bank != formula::none) return {memory[operand], -1};
  store(all(operand.number), room);
  return {room, 0};
}

void run_entry(const formula::ArrayData& array, Input k, Input l, double* result, Index count,
               bool& missed) {
  bool all_there = true;
  for (Index at = 0; at < count; ++at) {
    const double value = array.at(k.values[at & k.mask], l.values[at & l.mask]);
    all_there = all_there && !std::isnan(value);
    result[at] = value;
  }
  missed = missed || !all_there;
}

template <Operation operation>
void run(const formula::Instruction& instruction, const formula::Memory& memory, Index count) {
  alignas(Reals) std::array<double, 3 * lanes> numbers{};
  const auto& operands = instruction.operands;
  // The only operand is never a number, since the compiler has worked such a case out.
  const Input a = arity(operation) > 1 ? input_of(operands[0], memory, numbers.data())
                                       : Input{memory[operands[0]], -1};
  const Input b = arity(operation) > 1 ? input_of(operands[1], memory, &numbers[lanes]) : a;
  const Input c = arity(operation) > 2 ? input_of(operands[2], memory, &numbers[2 * lanes]) : a;
  double* const result = memory[instruction.result];
  const auto compute = [=](Index k) DLPP_INLINE { return apply(operation, a[k], b[k], c[k]); };
  if constexpr (operation == Operation::entry) {
    run_entry(*instruction.array, a, b, result, count, *memory.missed);
    return;
  } else if constexpr (operation == Operation::exp ||
                       (operation >= Operation::sin && operation <= Operation::tan)) {
    if (run_moderate<operation>(a.values, result, count)) return;
  } else if constexpr (operation == Operation::normal || operation == Operation::log_gamma) {
    if (instruction.table) {
      run_tabulated(instruction, memory[operands[0]], result, count);
      return;
    }
  } else if constexpr (operation >= Operation::add && operation <= Operation::multiply) {
    // These are so cheap that the masks would show, and the compiler lifts the branches instead.
    fill(result, count, [a, b, first = a[0], second = b[0]](Index k) DLPP_INLINE {
      return apply(operation, a.mask != 0 ? load(a.values + k) : first,
                   b.mask != 0 ? load(b.values + k) : second, first);
    });
    return;
  } else {
    fill(result, count, compute);
    return;
  }
  for (Index k = 0; k < count; k += lanes) store(compute(k), result + k);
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
