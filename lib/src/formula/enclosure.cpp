// A formula on a whole patch or rectangle. Each value is kept as an interval and as a linear form,
//
//     centre + slope τ + across υ ± rest,
//
// where τ runs from -1 to 1 along a segment, or τ and υ along the two sides of a rectangle. The
// interval is the better bound on a large patch. The form closes in on a jump as fast as Newton's
// method, and knows that a segment beside an oblique interface never crosses it.
//
// Rounding to nearest is monotone, so the interval holds every value that a point of a rectangle
// would be given. The points of a segment are themselves rounded, so there a sign is only known
// beyond Form::noise.
#include <algorithm>
#include <boost/numeric/interval.hpp>
#include <cmath>
#include <limits>
#include <numbers>

#include "formula/program.hpp"

namespace dlpp::formula {
namespace {

namespace intervals = boost::numeric::interval_lib;

using Range = boost::numeric::interval<
    double,
    intervals::policies<intervals::save_state_nothing<intervals::rounded_arith_exact<double>>,
                        intervals::checking_base<double>>>;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Point values follow a function whose argument moves by up to this many of its own scales.
constexpr double reach = 4;

struct Form {
  double centre = 0;
  Range range{0.0};
  double slope = 0;
  double rest = 0;
  double noise = 0;  ///< a bound on the rounding error
  double rough = 0;
  Cut cut{};
  double across = 0;

  double radius() const { return std::abs(slope) + std::abs(across) + rest; }
  /// Whether it is one number, with the bits that a point of the patch would give.
  bool is_fixed() const { return noise == 0 && !(range.lower() < range.upper()); }
  /// The most that it can be away from 0, rounding apart.
  double size() const {
    return std::min(std::max(-range.lower(), range.upper()), std::abs(centre) + radius());
  }
};

Form fixed(double value) { return {value, Range(value, value, true)}; }  // NaN is the empty range

Form variable(Extent extent, bool filled) {
  const auto [centre, half] = extent;
  if (half == 0) return fixed(centre);
  return {centre,
          {centre - half, centre + half},
          filled ? 0 : half,
          filled ? half : 0,
          epsilon * (std::abs(centre) + half)};
}

/// x or y on a rectangle.
Form variable(const Rectangle& box, std::size_t axis) {
  const double half = box.side(axis) / 2;
  Form form{box.middle(axis), {box.low[axis], box.high[axis]}};
  (axis == 0 ? form.slope : form.across) = half;
  form.noise = epsilon * box.high[axis];
  return form;
}

/// A value of which only the range is known.
Form loose(double centre, Range range, Cut cut) {
  if (empty(range) && std::isnan(centre)) return fixed(centre);
  if (empty(range) || (singleton(range) && std::isnan(centre))) range = Range::whole();
  if (singleton(range)) return fixed(range.lower());
  return {centre, range, 0, width(range), 0, width(range), cut};
}

/// Where a form may vanish.
Cut zero_of(const Form& a) {
  if (a.cut.width() < 2) return a.cut;
  const double root = -a.centre / a.slope;
  const double doubt = (a.rest + 2 * a.noise) / std::abs(a.slope);
  if (!std::isfinite(root + doubt)) return {};
  return {std::clamp(root - doubt, -1.0, 1.0), std::clamp(root + doubt, -1.0, 1.0)};
}

/// Lets the interval and the form of a new value bound each other, and adds its own rounding.
inline void tighten(Form& a) {
  const double radius = a.radius();
  if (!std::isfinite(a.centre + radius + a.noise + (a.range.upper() - a.range.lower()))) {
    a = loose(a.centre, a.range, a.cut);
    return;
  }
  a.noise += epsilon * a.size();
  const double spread = radius + 2 * a.noise;  // the centre is rounded, and so is each value
  const double low = std::min(a.centre, std::max(a.range.lower(), a.centre - spread));
  const double high = std::max(a.centre, std::min(a.range.upper(), a.centre + spread));
  a.range = Range(low, high, true);
  a.rough = std::min(a.rough, high - low);
  if (a.rough == 0) a.cut = {};
}

/// An argument of a function, and the range of the derivative in it.
struct Partial {
  const Form& argument;
  Range derivative;
};

/// The mean value theorem. Unless the function is `resolved`, all of its range counts as rough.
Form chain(double centre, const Range& range, std::initializer_list<Partial> partials,
           bool resolved = true) {
  Form result{centre, range};
  for (const auto& [argument, derivative] : partials) {
    if (argument.is_fixed()) continue;
    const double middle = (derivative.lower() + derivative.upper()) / 2;
    const double largest = std::max(-derivative.lower(), derivative.upper());
    result.slope += middle * argument.slope;
    result.across += middle * argument.across;
    result.rest +=
        std::abs(middle) * argument.rest + (derivative.upper() - middle) * argument.radius();
    result.noise += largest * argument.noise;
    result.rough += largest * argument.rough;
    if (argument.cut.width() < result.cut.width()) result.cut = argument.cut;
  }
  tighten(result);
  if (!resolved) result.rough = width(result.range);
  return result;
}

Form negated(Form a) {
  a.centre = -a.centre;
  a.range = -a.range;
  a.slope = -a.slope;
  a.across = -a.across;
  return a;
}

/// Whether a form keeps well away from 0, where 1/a, ln a and the roots are singular.
bool clears_zero(const Form& a) { return width(a.range) < 2 * reach * abs(a.range).lower(); }

/// The range of an increasing function.
Range image(Operation function, const Range& range) {
  return {value_of(function, range.lower()), value_of(function, range.upper())};
}

Range powers(const Range& base, const Range& exponent) {
  if (base.lower() < 0 && !singleton(exponent)) return Range::whole();
  Range found = Range::empty();
  for (const double b : {exponent.lower(), exponent.upper()}) {
    for (const double a : {base.lower(), base.upper()})
      found = hull(found, value_of(Operation::power, a, b));
    if (zero_in(base))
      found = hull(hull(found, value_of(Operation::power, 0.0, b)),
                   value_of(Operation::power, base.lower() * 0, b));
  }
  return found;
}

Form power(const Form& a, const Form& b) {
  const Range range = powers(a.range, b.range);
  const Range logarithm = b.is_fixed() ? Range(0.0) : image(Operation::log, a.range);
  const bool polynomial = b.is_fixed() && b.centre >= 0 && b.centre == std::floor(b.centre);
  const bool gentle = norm(b.range) * width(a.range) < 2 * reach * norm(a.range) &&
                      norm(logarithm) * width(b.range) < 2 * reach;
  return chain(value_of(Operation::power, a.centre, b.centre), range,
               {{a, b.range * powers(a.range, b.range - 1.0)}, {b, range * logarithm}},
               (polynomial && b.centre <= 8) || (gentle && (polynomial || clears_zero(a))));
}

/// The range of sin or cos. No double is a zero of theirs, so the nearest ones stand for it.
Range wave(Operation function, const Range& angle) {
  if (!(width(angle) < 7 && norm(angle) < 1e9)) return {-1.0, 1.0};
  const double blur = epsilon * norm(angle);
  Range found = Range::empty();
  for (const double end : {angle.lower(), angle.upper()}) {
    const double value = value_of(function, end);
    found = hull(hull(found, value), std::abs(value) <= epsilon * std::abs(end) ? 0 : value);
  }
  const auto turns = [&](double end) {  // a whole number at each extreme
    return end / std::numbers::pi - (function == Operation::sin ? 0.5 : 0);
  };
  const auto first = static_cast<Index>(std::ceil(turns(angle.lower()) - blur));
  for (Index k = first; static_cast<double>(k) <= turns(angle.upper()) + blur; ++k)
    found = hull(found, k % 2 == 0 ? 1.0 : -1.0);
  return found;
}

Form trigonometric(Operation function, const Form& a) {
  using enum Operation;
  const double centre = value_of(function, a.centre);
  const bool resolved = width(a.range) < 2 * reach;
  if (function == sin)
    return chain(centre, wave(sin, a.range), {{a, wave(cos, a.range)}}, resolved);
  if (function == cos)
    return chain(centre, wave(cos, a.range), {{a, -wave(sin, a.range)}}, resolved);
  Range range = width(a.range) < 3 ? image(tan, a.range) : Range::empty();
  if (empty(range)) range = Range::whole();  // across a pole, the ends are in the wrong order
  const Range derivative = 1.0 + boost::numeric::square(range);
  return chain(centre, range, {{a, derivative}},
               derivative.upper() < reach * reach * derivative.lower());
}

/// A quantile rises in both arguments, and is smooth away from u = 0, u = 1 and a shape of 0.
Form quantile(Operation function, const Form& u, const Form& shape) {
  const Range low(
      value_of(function, std::max(u.range.lower(), 0.0), std::max(shape.range.lower(), 1e-300)));
  const Range high(value_of(function, std::min(u.range.upper(), 1.0), shape.range.upper()));
  Form result = loose(value_of(function, u.centre, shape.centre), hull(low, high),
                      u.cut.width() < shape.cut.width() ? u.cut : shape.cut);
  if (u.rough + shape.rough == 0 && clears_zero(u) && clears_zero({0, 1.0 - u.range}) &&
      (shape.is_fixed() || clears_zero(shape)) && std::isfinite(result.rough))
    result.rough = 0;
  return result;
}

/// The operations without a jump or a kink.
Form smooth(Operation operation, const Form& a, const Form& b) {
  using enum Operation;
  const Range x = a.range;
  const Range y = b.range;
  const bool slow = width(x) < reach * (1 + boost::numeric::abs(x).lower());  // for a step around 0
  switch (operation) {
    case square:
      return chain(a.centre * a.centre, boost::numeric::square(x), {{a, 2.0 * x}});
    case multiply:
      return chain(a.centre * b.centre, x * y, {{a, y}, {b, x}});
    case divide:
      return chain(a.centre / b.centre, x / y, {{a, 1.0 / y}, {b, -(x / y) / y}}, clears_zero(b));
    case sqrt: {
      const Range root = boost::numeric::sqrt(x);
      return chain(std::sqrt(a.centre), root, {{a, 0.5 / root}}, clears_zero(a));
    }
    case exp: {
      const Range range = image(exp, x);
      return chain(value_of(exp, a.centre), range, {{a, range}}, width(x) < 2 * reach);
    }
    case log:
      return chain(value_of(log, a.centre), image(log, intersect(x, Range(0.0, HUGE_VAL))),
                   {{a, 1.0 / x}}, clears_zero(a));
    case tanh: {
      const Range range = image(tanh, x);
      return chain(value_of(tanh, a.centre), range, {{a, 1.0 - boost::numeric::square(range)}},
                   slow);
    }
    case atan:
      return chain(value_of(atan, a.centre), image(atan, x),
                   {{a, 1.0 / (1.0 + boost::numeric::square(x))}}, slow);
    case hypot: {
      const Range u = boost::numeric::abs(x);
      const Range v = boost::numeric::abs(y);
      const Range r(value_of(hypot, u.lower(), v.lower()), value_of(hypot, u.upper(), v.upper()));
      const Range unit(-1.0, 1.0);
      return chain(value_of(hypot, a.centre, b.centre), r,
                   {{a, intersect(x / r, unit)}, {b, intersect(y / r, unit)}},
                   width(x) + width(y) < 2 * reach * r.lower());
    }
    case normal:
    case log_gamma:
      return quantile(operation, a, b);
    case Operation::power:
      return formula::power(a, b);
    default:
      return trigonometric(operation, a);
  }
}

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

  bool on_rectangle_;
  Case case_;
};

/// Where a condition is written twice and open, its three cases are bounded one by one.
Bounds bounds_in(Interpreter::Case assumed, const Program& program, const Rectangle& box) {
  Interpreter interpreter(true, assumed);
  const Form value = interpreter.run(program, variable(box, 0), variable(box, 1));
  const auto per_unit = [&](double slope, std::size_t axis) {
    return box.side(axis) > 0 ? 2 * slope / box.side(axis) : 0;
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
    const Bounds one = bounds_in(assumed, program, box);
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
