// The formula language's quantile functions, against Boost's.
#include <boost/math/distributions/normal.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include "support.hpp"

namespace {

/// Probabilities in both tails, as far as doubles go, and on either side of 1/2.
Samples probabilities(int seed) {
  Dice dice(seed);
  Samples values{0x1p-53, 1 - 0x1p-53, 0.25, 0.75, 1e-17, 1e-40, 1e-300};
  for (int k = 0; k < 60; ++k) {
    const double tail = std::exp2(-dice.uniform(1, 53));
    for (const double u : {dice.uniform(), tail, 1 - tail, 0.5 + (k % 2 - 0.5) * tail})
      values.push_back(u);
  }
  return values;
}

Samples values_of(const std::string& text, const Samples& x, double y = 0) {
  Samples values(x.size());
  Formula(text).evaluate(x, Samples(x.size(), y), values);
  return values;
}

}  // namespace

TEST_CASE("the normal quantile is good to 1e-8 of itself, in the tails and near 0", "[quantiles]") {
  const Samples u = probabilities(GENERATE(1, 2));
  const Samples z = values_of("normal(x)", u);
  for (std::size_t k = 0; k < u.size(); ++k) {
    CAPTURE(u[k]);
    const double expected = quantile(boost::math::normal(), u[k]);
    CHECK_THAT(z[k], WithinRel(expected, 1e-8));
    CHECK_THAT(Formula(fmt::format("normal({})", u[k]))({}), WithinRel(expected, 1e-8));
  }
}

TEST_CASE("the gamma quantile is good to 1e-8, for a fixed shape and a varying one",
          "[quantiles]") {
  const double shape = GENERATE(1e-4, 0.003, 0.01, 0.07, 0.5, 1.0, 1.5, 2.0, 7.3, 90.0, 1e4);
  const Samples u = probabilities(3);
  for (const std::string& given : {fmt::to_string(shape), std::string("y")}) {
    const Samples x = values_of("gamma(x, " + given + ")", u, shape);
    const Samples logarithms = values_of("log(gamma(x, " + given + "))", u, shape);
    for (std::size_t k = 0; k < u.size(); ++k) {
      CAPTURE(shape, given, u[k]);
      // So near 0, the mass below x is x^shape/Γ(shape + 1) to rounding.
      const double near_zero = (std::log(u[k]) + boost::math::lgamma(shape + 1)) / shape;
      if (near_zero < -600) {
        CHECK_THAT(logarithms[k], WithinRel(near_zero, 1e-8));
        continue;
      }
      const double expected = boost::math::gamma_p_inv(shape, u[k]);
      CHECK_THAT(x[k], WithinRel(expected, 1e-8));
      CHECK_THAT(logarithms[k], WithinAbs(std::log(expected), 1e-8));
    }
  }
}

TEST_CASE("quantiles have their limits at 0 and 1, and no value beyond", "[quantiles]") {
  const Samples u{0, 1, 0.5, -0.1, 1.1, std::nan("")};
  const Samples z = values_of("normal(x)", u);
  const Samples x = values_of("gamma(x, 2)", u);
  CHECK((z[0] == -HUGE_VAL && z[1] == HUGE_VAL && z[2] == 0));
  CHECK((x[0] == 0 && x[1] == HUGE_VAL));
  for (std::size_t k = 3; k < u.size(); ++k) CHECK((std::isnan(z[k]) && std::isnan(x[k])));
  for (const double shape : {0.0, -1.0, 2e8, HUGE_VAL, std::nan("")})
    CHECK(std::isnan(values_of("gamma(x, y)", {0.3}, shape).front()));
  CHECK_THAT(values_of("gamma(x, y)", {0.9}, 1e8).front(),
             WithinRel(boost::math::gamma_p_inv(1e8, 0.9), 1e-8));
}

TEST_CASE("only the logarithm of a gamma quantile itself is simplified", "[quantiles]") {
  const double g = boost::math::gamma_p_inv(2.0, 0.3);
  for (const auto& [text, expected] : {std::pair{"gamma(x, 2) + log(x)", g + std::log(0.3)},
                                       {"gamma(x, 2)*log(y)", g * std::log(0.7)},
                                       {"log(2*gamma(x, 2))", std::log(2 * g)},
                                       {"log(exp(gamma(x, 2)))", g},
                                       {"log(log(gamma(x, 2)))", std::log(std::log(g))}}) {
    CAPTURE(text);
    CHECK_THAT(Formula(text)({0.3, 0.7}), WithinRel(expected, 1e-8));
  }
}

TEST_CASE("a quantile's bits depend neither on the machine nor on its neighbours", "[quantiles]") {
  const Samples u = probabilities(4);
  for (const char* text : {"normal(x)", "gamma(x, 0.4)", "gamma(x, 0.002 + 30*x)"}) {
    const Formula formula(text);
    Samples alone;
    for (const double x : u) alone.push_back(formula({x, 0}));
    on_every_machine([&] { CHECK(values_of(text, u) == alone); });
  }
}

TEST_CASE("the solvers take a mean that is written with a quantile", "[quantiles]") {
  const Medium written{.mean = Formula("1 + gamma(0.1 + 0.5*x + 0.2*y, 1)")};
  const Medium plain{.mean = Formula("1 - log(0.9 - 0.5*x - 0.2*y)")};
  const Curve curve{{0, 0}, {0.3, 0.6}, {1, 0.8}};
  CHECK_THAT(energy(written, curve), WithinRel(energy(plain, curve), 1e-8));
  const auto layer = [](const std::string& height) {
    return polish({.mean = Formula("abs(y - 0.50037) < 1e-5 ? 9 + " + height + " : 1")}, {1, 1})
        .value();
  };
  CHECK_THAT(layer("gamma(0.2 + x/2, 1)"), WithinRel(layer("-log(0.8 - x/2)"), 1e-6));
  const Enclosure range = Formula("normal(x)").enclose({{0.5, 0.25}, {0.5, 0}});
  CHECK((range.low < -0.6744 && range.high > 0.6744 && range.high < 1));
}
