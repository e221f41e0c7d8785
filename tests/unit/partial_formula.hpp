// Random formulas that are hard to bound, and the check that bounds hold their values.
#pragma once

#include "support.hpp"

/// The arrays that partial_formula() reads.
inline const NamedArrays& partial_arrays() {
  static const NamedArrays arrays{{"a", Vector{1, 0, 2.5, -1, 1e300, 3, -0.0, 7}},
                                  {"t", Array{{0, 1, 2}, {-1, 0.5, 2}}}};
  return arrays;
}

/// A formula of every operation, with no guard against poles, overflow or arguments out of range.
/// Its numbers are mostly round, so that zeros and jumps fall on the edges of cells. Its parts
/// often repeat, as they do in a guard and what it guards.
inline std::string partial_formula(Dice& dice, int depth) {
  if (depth == 0 || dice.between(0, 9) == 0) {
    return dice.among<std::string>(
        {"x", "y", "x", "y", "(x - 0.5)", "(0.25 - y)", "(x - y)", "(y - x - 0.1)", "(x + y - 1)",
         dice.among<std::string>({"0", "(-0)", "1", "(-1)", "2", "0.5", "1e-300", "1e300", "pi"}),
         fmt::format("({})", dice.uniform(-2, 2))});
  }
  // clang-format off
  static const std::vector<std::string> shapes{
      "({0} + {1})", "({0} - {1})", "({0} * {1})", "({0} / {1})", "(1/{0})", "(-{0})", "({0}*{0})",
      "({0}^2)", "({0}^3)", "({0}^-1)", "({0}^-2)", "({0}^0.5)", "({0}^2.5)", "({0}^-0.3)",
      "({0}^{1})", "((-1)^floor(3*{0}))", "((-2)^({0} < {1}))", "exp({0})", "exp(100*{0})",
      "exp(-1000*{0})", "log({0})", "sqrt({0})", "abs({0})", "sin(5*{0})", "cos(pi*{0})",
      "tan(3*{0})", "tanh(30*{0})", "atan({0})", "floor(4*{0})", "ceil({0})", "({0} % 0.25)",
      "mod({0}, {1})", "min({0}, {1})", "max({0}, {1})", "min({0}, 0)", "max({0}, 0)",
      "hypot({0}, {1})", "normal({0})", "gamma({0}, 1.5)", "gamma({0}, {1})", "log(gamma({0}, 0.3))",
      "({0} < {1})", "({0} >= {1})", "({0} == {1})", "({0} != 0)", "({0} ? {1} : {2})", "(!{0})",
      "({0} && {1})", "({0} < 0 || {1} <= {2})", "({0} > 0 ? sqrt({0}) : {1})",
      "({0} > {1} && log({0} - {1}) < 0 ? {2} : 1)", "({0} <= {1} ? {2} : 1/({1} - {0}))",
      "({0} + {1} < {2} ? exp(-1/({2} - {0} - {1})) : 0)", "({0} + {1} <= 1 ? 1/(1 - {1} - {0}) : 0)",
      "(({0} < {1}) + 2*({1} - {0} <= 0))", "(max({0}, {1}) - {0})", "(abs({0})/{0})",
      "(0.7*{0}/abs({0}))", "({0}/({0} + {1}))", "(({0} - 3*{1} + {2})/(0.3*{0} + {1}))",
      "(exp(40*{0})/(1 + exp(40*{0})))", "(1/(1 + exp(300*{0})) + 1)",
      "(abs({0}) < 1 ? a(8*abs({0})) : {1})", "t(min(abs({0}), 1), max(0, min(2, 3*{1})))"};
  // clang-format on
  const std::string& shape = shapes.begin()[dice.between(0, std::ssize(shapes) - 1)];
  std::array<std::string, 3> parts;
  for (std::string& part : parts) part = partial_formula(dice, depth - 1);
  if (dice.between(0, 7) == 0) parts[1] = parts[0];
  return fmt::format(fmt::runtime(shape), parts[0], parts[1], parts[2]);
}

/// A rectangle as the bracket makes them: halves of halves, which may stop one double short of an
/// edge, or be one double wide.
inline Rectangle bracket_rectangle(Dice& dice) {
  Rectangle area;
  const auto level = static_cast<int>(dice.among({dice.between(0, 4), dice.between(0, 50)}));
  const double place = dice.among({0.0, 0.25, 0.5, 0.6, 1.0, dice.uniform()});
  for (const std::size_t axis : {0U, 1U}) {
    const double side = std::ldexp(1, -level - static_cast<int>(dice.between(0, 1)));
    const double near = dice.among({place, place, 0.1 + place, 1 - place, dice.uniform()});
    double& low = area.low[axis];
    double& high = area.high[axis];
    low = std::max(0.0, side * (std::floor(near / side) - static_cast<double>(dice.between(0, 1))));
    high = dice.among({low + side, std::nextafter(low + side, 0), std::nextafter(low + side, 0)});
    if (dice.between(0, 7) == 0) low = std::nextafter(low, 2);
    if (dice.between(0, 7) == 0) high = low = dice.among({low, high});
    if (dice.between(0, 15) == 0) high = std::nextafter(low, 2);
    high = std::max(low, high);
  }
  return area;
}

/// A number from low to high, which is often an end, next to one, or the middle.
inline double telling_place(Dice& dice, double low, double high) {
  const double inner = dice.uniform();
  return std::clamp(dice.among({low, high, std::nextafter(low, high), std::nextafter(high, low),
                                low / 2 + high / 2, (1 - inner) * low + inner * high,
                                (1 - inner) * low + inner * high}),
                    low, high);
}

/// An index or a q that is out of range gives no value.
inline double value_or_nan(const Field& field, Point point) try {
  return field(point);
} catch (const InputError&) {
  return std::nan("");
}

/// Whether a value at a point is NaN, or lies within both the range and the plane. There is no
/// tolerance.
inline bool is_held(double value, Point point, const Bounds& bounds, const Rectangle& area) {
  const double plane = bounds.centre + bounds.slope[0] * (point.x - area.middle(0)) +
                       bounds.slope[1] * (point.y - area.middle(1));
  return std::isnan(value) ||
         (bounds.low <= value && value <= bounds.high && !(std::abs(value - plane) > bounds.rest));
}

/// What is wrong with the bounds of a field on a rectangle, or nothing.
inline std::string false_bound(const Field& field, const Rectangle& area, Dice& dice) {
  const Bounds bounds = field.bounds(area);
  for (int k = 0; k < 16; ++k) {
    Point point{telling_place(dice, area.low[0], area.high[0]),
                telling_place(dice, area.low[1], area.high[1])};
    if (k == 0 && point.x != 0) point.y = std::clamp(point.x, area.low[1], area.high[1]);
    const double value = value_or_nan(field, point);
    if (is_held(value, point, bounds, area)) continue;
    return fmt::format("{} is {} at {}, but on {} to {} it is bounded by [{}, {}] and {} + {} ± {}",
                       field.description(), value, to_string(point), area.low, area.high,
                       bounds.low, bounds.high, bounds.centre, bounds.slope, bounds.rest);
  }
  return "";
}
