// The formula language's elementary functions, against the C library's in a longer type.
#include <bit>
#include <numbers>

#include "formula/interval.hpp"
#include "support.hpp"

namespace {

using formula::last_places;
using formula::Operation;
using Exact = long double (*)(long double, long double);

struct Arguments {
  Samples x;
  Samples y;
  void add(double a, double b = 0) {
    x.push_back(a);
    y.push_back(b);
  }
};

Samples computed(const std::string& text, const Arguments& arguments) {
  Samples values(arguments.x.size());
  Formula(text).evaluate(arguments.x, arguments.y, values);
  return values;
}

bool same_bits(double a, double b) {
  return (std::isnan(a) && std::isnan(b)) ||
         std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

/// Also checks that every machine, and every point on its own, gives the same bits.
void check_last_places(const std::string& text, Exact exact, const Arguments& arguments,
                       double most) {
  const Samples values = computed(text, arguments);
  const Formula formula(text);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const long double expected = exact(arguments.x[k], arguments.y[k]);
    const double size = std::abs(static_cast<double>(expected));
    const bool is_near = std::isfinite(size) ? std::abs(values[k] - expected) <=
                                                   most * (std::nextafter(size, HUGE_VAL) - size)
                                             : same_bits(values[k], static_cast<double>(expected));
    if (!is_near || !same_bits(values[k], formula({arguments.x[k], arguments.y[k]})))
      FAIL(fmt::format("{} at ({}, {}) is {}, not {}", text, arguments.x[k], arguments.y[k],
                       values[k], expected));
  }
  on_every_machine(
      [&] { CHECK(std::ranges::equal(computed(text, arguments), values, same_bits)); });
}

double any_size(Dice& dice, double low, double high) {
  return dice.among({-1, 1}) * std::exp2(dice.uniform(low, high));
}

const Samples special{0,   -0.0,    1,      -1,      2,      -2,       3,        -3,
                      0.5, -0.5,    5e-324, -1e-310, 1e-200, 1e300,    -1e300,   0x1p53 - 1,
                      400, -1075.0, 1024,   1e18,    -1e18,  HUGE_VAL, -HUGE_VAL};

}  // namespace

// The bounds on formulas rest on these errors. They count the roundings: the reduced argument's,
// the polynomial's last two, a quotient's.
TEST_CASE("functions of one argument are good to a few units in the last place", "[functions]") {
  Dice dice(GENERATE(1, 2));
  Arguments arguments;
  for (const auto& [low, high] : {std::pair{-3, 3}, {-30, 23}, {20, 70}, {-1074, 1023}}) {
    for (int k = 0; k < 4096; ++k) arguments.add(any_size(dice, low, high));
  }
  for (int k = 0; k < 4096; ++k)  // where sine or cosine nearly vanishes
    arguments.add(std::round(any_size(dice, 0, 30)) * (std::numbers::pi / 2));
  arguments.add(std::ldexp(6381956970095103.0, 797));
  for (const double x : special) arguments.add(x);
  arguments.add(std::nan(""));

  check_last_places(
      "sin(x)", [](auto x, auto) { return std::sin(x); }, arguments, last_places(Operation::sin));
  check_last_places(
      "cos(x)", [](auto x, auto) { return std::cos(x); }, arguments, last_places(Operation::cos));
  check_last_places(
      "tan(x)", [](auto x, auto) { return std::tan(x); }, arguments, last_places(Operation::tan));
  check_last_places(
      "tanh(x)", [](auto x, auto) { return std::tanh(x); }, arguments,
      last_places(Operation::tanh));
  check_last_places(
      "atan(x)", [](auto x, auto) { return std::atan(x); }, arguments,
      last_places(Operation::atan));
  for (int k = 0; k < 4096; ++k) {  // up to overflow and underflow; and where ln x is small
    arguments.add(dice.uniform(-750, 712));
    arguments.add(1 + any_size(dice, -52, -1));
  }
  check_last_places(
      "exp(x)", [](auto x, auto) { return std::exp(x); }, arguments, last_places(Operation::exp));
  check_last_places(
      "log(x)", [](auto x, auto) { return std::log(x); }, arguments, last_places(Operation::log));
}

TEST_CASE("a power is good to one unit in the last place, and hypot to two", "[functions]") {
  Dice dice(GENERATE(1, 2));
  Arguments arguments;
  for (int k = 0; k < 4096; ++k) {
    arguments.add(any_size(dice, -4, 4), std::round(any_size(dice, 0, 6)));
    arguments.add(any_size(dice, -1074, 1023), any_size(dice, -1074, 1023));
    for (const double x :
         {std::abs(any_size(dice, -1074, 1023)), dice.uniform(0.5, 2), 1 + any_size(dice, -52, -2)})
      arguments.add(x, dice.uniform(-750, 712) / std::log(x));  // up to overflow and underflow
  }
  for (const double x : special) {
    for (const double y : special) arguments.add(x, y);
  }
  check_last_places(
      "x^y", [](auto x, auto y) { return std::pow(x, y); }, arguments,
      last_places(Operation::power));
  check_last_places(
      "hypot(x, y)", [](auto x, auto y) { return std::hypot(x, y); }, arguments,
      last_places(Operation::hypot));
}

TEST_CASE("a power that is a double is exact", "[functions]") {
  Arguments arguments;
  Samples expected;
  for (int base = -300; base <= 300; ++base) {
    double power = 1;
    for (int exponent = 0; exponent < 54 && std::abs(power) < 0x1p53; ++exponent, power *= base) {
      arguments.add(base, exponent);
      expected.push_back(power);
    }
    arguments.add(base * base, 1.5);
    expected.push_back(std::abs(base * base * base));
  }
  CHECK((computed("x^y", arguments) == expected));
}

TEST_CASE("sines and tanh never pass 1, so 1 + cos is a valid mean", "[functions]") {
  Dice dice(3);
  Arguments arguments;
  for (int k = 0; k < 20'000; ++k) {
    arguments.add(std::round(dice.uniform(-9, 9)) * std::numbers::pi / 2 + any_size(dice, -60, -20),
                  dice.uniform(-25, 25));
  }
  CHECK(std::ranges::max(computed("max(max(abs(sin(x)), abs(cos(x))), abs(tanh(y)))", arguments)) ==
        1);
  CHECK(Formula("cos(0) + cos(pi) + sin(pi/2) + tanh(20) + 4*atan(1)/pi")({}) == 3);
}
