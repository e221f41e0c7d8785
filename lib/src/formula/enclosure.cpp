// Runs a program on the forms of a whole patch or rectangle, and decides the operations that jump.
#include <algorithm>
#include <cmath>

#include "formula/forms.hpp"

namespace dlpp::formula {
namespace {

/// Whether two forms are one function with opposite signs, as exp(x) and -exp(y) are on the
/// diagonal. Others do not agree in all three numbers, unless by a symmetry, which leaves no slope.
bool are_opposite(const Form& a, const Form& b) {
  const double apart =
      std::abs(a.centre + b.centre) + std::abs(a.slope + b.slope) + std::abs(a.rest - b.rest);
  return apart <= 4 * (a.noise + b.noise) && a.rest < std::abs(a.slope);
}

/// Whether a relation holds between two numbers with this difference.
bool relates(Operation relation, double difference) {
  using enum Operation;
  if (difference < 0) return relation == less || relation == less_equal || relation == not_equal;
  if (difference == 0)
    return relation == equal || relation == less_equal || relation == greater_equal;
  return relation == not_equal ||
         (difference > 0 && (relation == greater || relation == greater_equal));
}

/// About what an operation costs, in the units of Bounds::work.
Index cost_of(Operation operation) {
  using enum Operation;
  if (operation == sin || operation == cos || operation == power || operation == log_gamma)
    return 14;
  const bool is_function = (operation >= exp && operation <= normal) || operation == hypot;
  return is_function && operation != abs ? 6 : 2;
}

/// Runs a program on forms, and decides the operations that depend on a sign.
class Interpreter {
 public:
  /// The signs taken for the first few repeated conditions, where they are open.
  struct Case {
    std::array<int, 3> conditions{};
    std::array<double, 3> signs{};
    std::size_t count = 0;
  };

  Interpreter(bool on_rectangle, const Case& assumed)
      : on_rectangle_(on_rectangle), case_(assumed) {}

  Form run(const Program& program, const Form& x, const Form& y) {
    const std::array starts{Index{0}, Index{3}, 3 + program.slots[only_x],
                            3 + program.slots[only_x] + program.slots[only_y]};
    thread_local std::vector<Form> scratch;
    scratch.resize(
        std::max(scratch.size(), static_cast<std::size_t>(starts[both] + program.slots[both])));
    Form* const slots = scratch.data();
    const auto slot = [&](const Operand& at) -> Form& { return slots[starts[at.bank] + at.slot]; };
    const auto read = [&](const Operand& at, Index place) -> const Form& {
      return at.bank == none ? slots[place] = fixed(at.number) : slot(at);
    };
    static const Form unused = fixed(0);
    slot({only_x}) = x;
    slot({only_y}) = y;
    for (const auto& list : program.instructions) {
      for (const Instruction& step : list) {
        const auto& [a, b, c] = step.operands;
        const int count = arity(step.operation);
        slot(step.result) = apply(step, read(a, 0), count > 1 ? read(b, 1) : unused,
                                  count > 2 ? read(c, 2) : unused);
        work += cost_of(step.operation);
      }
    }
    return read(program.result, 0);
  }

  bool on_seam = false;    ///< whether a sign had to be decided within rounding
  int open_condition = 0;  ///< a repeated condition that the case does not settle
  Index work = 4;

 private:
  Form apply(const Instruction& step, const Form& a, const Form& b, const Form& c) {
    using enum Operation;
    const Operation operation = step.operation;
    const auto truth = [&](const Form& value) { return choose(value, fixed(1), fixed(0)); };
    if (operation == select) return choose(a, b, c);
    if (operation == logical_not) return choose(a, fixed(0), fixed(1));
    if (operation == logical_and) return choose(a, truth(b), fixed(0));
    if (operation == logical_or) return choose(a, fixed(1), truth(b));
    if (operation == entry) return look_up(*step.array, a, b);
    if (a.is_fixed() && b.is_fixed()) return fixed(value_of(operation, a.centre, b.centre));
    if (empty(a.range) || empty(b.range)) return fixed(a.centre + b.centre);  // NaN
    if (operation >= less) return compare(step, sum(a, negated(b)));
    if (step.modulus > 0) return sign(step.modulus, a, b);
    switch (operation) {  // clang-format off
      case negate:   return negated(a);
      case add:      return sum(a, b);
      case subtract: return sum(a, negated(b));
      case max:      return larger(a, b);
      case min:      return negated(larger(negated(a), negated(b)));
      case abs:      return magnitude(a);
      case floor:    return whole_part(a);
      case modulo:   return remainder(a, b);
      default:       break;
    }  // clang-format on
    const Form result = smooth(operation, a, b);
    const bool on_pole = !on_rectangle_ && std::isinf(result.rough) && a.radius() <= 4 * a.noise &&
                         b.radius() <= 4 * b.noise;
    on_seam = on_seam || on_pole;
    return on_pole ? fixed(result.centre) : result;
  }

  /// A sum that is all rounding is 0. Otherwise its sign would flip at random along an interface.
  /// On a rectangle that is left to terms that cancel all over it, as in max(x, y) - x.
  Form sum(const Form& a, const Form& b) {
    Form result{a.centre + b.centre,
                a.range + b.range,
                a.slope + b.slope,
                a.rest + b.rest,
                a.noise + b.noise,
                a.rough + b.rough,
                a.cut.width() < b.cut.width() ? a.cut : b.cut,
                a.across + b.across};
    tighten(result);
    const bool cancels =
        result.size() <= 4 * result.noise || (!on_rectangle_ && are_opposite(a, b));
    if (result.is_fixed() || result.rough > 0 || !cancels ||
        (on_rectangle_ && a.radius() < 64 * result.noise))
      return result;
    on_seam = true;
    return fixed(0);
  }

  /// The values that a form may have when it is computed.
  Range values(const Form& a) const {
    if (on_rectangle_ || a.noise == 0) return a.range;
    return {std::max(a.range.lower(), a.centre - a.radius()) - a.noise,
            std::min(a.range.upper(), a.centre + a.radius()) + a.noise, true};
  }

  /// Whether it is clear of 0 or, on a rectangle, reaches it from one side.
  bool keeps_sign(const Form& a) const {
    return a.is_fixed() || values(a).lower() >= 0 || values(a).upper() <= 0;
  }

  Form compare(const Instruction& step, const Form& difference) {
    const auto holds = [&](double value) { return relates(step.operation, value) ? 1.0 : 0.0; };
    const Range range = values(difference);
    const double central = holds(difference.centre);
    if (difference.is_fixed() || !zero_in(range) ||
        (holds(range.lower()) == holds(0) && holds(range.upper()) == holds(0)))
      return fixed(central);
    for (std::size_t k = 0; k < case_.count; ++k) {
      if (case_.conditions[k] != std::abs(step.condition)) continue;
      const double sign = case_.signs[k] * step.condition;
      return fixed(holds(std::clamp(sign, range.lower(), range.upper())));
    }
    if (open_condition == 0) open_condition = std::abs(step.condition);
    return loose(central, {0.0, 1.0}, zero_of(difference));
  }

  Form choose(const Form& condition, const Form& yes, const Form& no) const {
    if (empty(condition.range)) return condition;
    const Form& taken = condition.centre == 0 ? no : yes;
    if (singleton(values(condition)) || !zero_in(values(condition))) return taken;
    return loose(taken.centre, hull(yes.range, no.range), zero_of(condition));
  }

  Form larger(const Form& a, const Form& b) {
    const Form difference = sum(a, negated(b));
    if (keeps_sign(difference)) return values(difference).lower() < 0 ? b : a;
    Form result = loose(std::max(a.centre, b.centre), boost::numeric::max(a.range, b.range),
                        zero_of(difference));
    // Where two smooth sides nearly agree all along, no cut would find a kink, and none matters.
    if (!on_rectangle_ && a.rough + b.rough == 0 && std::abs(difference.slope) < difference.rest &&
        difference.size() < 1e-4 * a.size())
      result.rough = 0;
    return result;
  }

  Form magnitude(const Form& a) const {
    if (keeps_sign(a)) return values(a).lower() < 0 ? negated(a) : a;
    return loose(std::abs(a.centre), abs(a.range), zero_of(a));
  }

  /// a/b, where that is known to be ±modulus.
  Form sign(double modulus, const Form& a, const Form& b) const {
    const double centre = a.centre / b.centre;
    if (!zero_in(values(a)) && !zero_in(values(b))) return fixed(centre);
    return loose(centre, {-modulus, modulus}, zero_of(b));
  }

  Form whole_part(const Form& a) {
    const double nearest = std::round(a.centre);
    const Form offset = sum(a, fixed(-nearest));
    if (offset.is_fixed()) return fixed(nearest + std::floor(offset.centre));
    const Range range = on_rectangle_ ? image(Operation::floor, a.range)
                                      : image(Operation::floor, values(offset)) + nearest;
    return loose(std::floor(a.centre), range, zero_of(offset));
  }

  Form remainder(const Form& a, const Form& b) {
    const Form quotient = smooth(Operation::divide, a, b);
    const Form whole =
        quotient.is_fixed() ? fixed(std::floor(quotient.centre)) : whole_part(quotient);
    if (empty(whole.range)) return fixed(whole.centre);  // NaN
    const Range allowed = hull(b.range, 0.0);
    const double centre = value_of(Operation::modulo, a.centre, b.centre);
    if (!whole.is_fixed()) return loose(centre, allowed, whole.cut);
    Form rest = sum(a, negated(smooth(Operation::multiply, b, whole)));
    const auto kept = [&](double t) { return std::clamp(t, allowed.lower(), allowed.upper()); };
    rest.centre = kept(rest.centre);
    rest.range = Range(kept(rest.range.lower()), kept(rest.range.upper()), true);
    return rest;
  }

  /// The indices are whole numbers already, and bring the cuts of their jumps with them.
  Form look_up(const ArrayData& array, const Form& k, const Form& l) {
    if (k.is_fixed() && l.is_fixed()) return fixed(array.at(k.centre, l.centre));
    const Range rows = intersect(k.range, Range(0.0, array.size(0) - 1));
    const Range columns = intersect(l.range, Range(0.0, array.size(1) - 1));
    if (empty(rows) || empty(columns)) return fixed(std::nan(""));
    const Cut cut = k.cut.width() < l.cut.width() ? k.cut : l.cut;
    const double centre = array.at(k.centre, l.centre);
    // A segment is cut until it is plain whether it needs an entry that is not there.
    if (!on_rectangle_ && !(subset(k.range, rows) && subset(l.range, columns)))
      return loose(centre, Range::whole(), cut);
    const double count = (width(rows) + 1) * (width(columns) + 1);
    if (!on_rectangle_ && count > 64)  // it is about to be cut anyway
      return loose(centre, {array.extremes.min, array.extremes.max}, cut);

    work += static_cast<Index>(count / 8);
    Range found = Range::empty();
    const auto first = static_cast<Index>(columns.lower());
    const auto length = static_cast<std::size_t>(width(columns)) + 1;
    for (auto row = static_cast<Index>(rows.lower()); row <= static_cast<Index>(rows.upper());
         ++row) {
      const auto [low, high] = std::ranges::minmax(std::span(&array.entries(row, first), length));
      found = hull(found, Range(low, high));
    }
    return loose(std::isnan(centre) ? found.lower() : centre, found, cut);
  }

  bool on_rectangle_;
  Case case_;
};

/// Where a condition is written twice and open, its three cases are bounded one by one.
Bounds bounds_in(Interpreter::Case assumed, const Program& program, const Rectangle& area) {
  Interpreter interpreter(true, assumed);
  const Form value = interpreter.run(program, variable(area, 0), variable(area, 1));
  const auto per_unit = [&](double slope, std::size_t axis) {
    return area.side(axis) > 0 ? 2 * slope / area.side(axis) : 0;
  };
  Bounds found{value.range.lower(),
               value.range.upper(),
               value.rough > 0,
               value.centre,
               {per_unit(value.slope, 0), per_unit(value.across, 1)},
               value.rest + 2 * value.noise,
               interpreter.work};
  if (interpreter.open_condition == 0 || !found.rough || assumed.count == assumed.signs.size())
    return found;
  const std::size_t next = assumed.count++;
  assumed.conditions[next] = interpreter.open_condition;
  found.low = found.high = found.centre;
  for (const double sign : {-1, 0, 1}) {
    assumed.signs[next] = sign;
    const Bounds one = bounds_in(assumed, program, area);
    found.low = std::fmin(found.low, one.low);
    found.high = std::fmax(found.high, one.high);
    found.work += one.work;
  }
  return found;
}

}  // namespace

Enclosure enclose(const Program& program, const Patch& patch) {
  Interpreter interpreter(false, {});
  const Form value =
      interpreter.run(program, variable(patch.x, patch.filled), variable(patch.y, patch.filled));
  return {value.centre, value.range.lower(), value.range.upper(),
          value.rough,  value.cut,           interpreter.on_seam};
}

Bounds bounds(const Program& program, const Rectangle& rectangle) {
  return bounds_in({}, program, rectangle);
}

}  // namespace dlpp::formula
