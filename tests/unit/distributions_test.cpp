// The three Tracy-Widom laws, and the Kolmogorov-Smirnov distance.
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/airy.hpp>

#include "support.hpp"

// The tabulated values, to ten decimals.
TEST_CASE("the GOE and GSE laws have their known means and variances", "[distributions]") {
  for (const auto& [law, mean, variance] :
       {std::tuple{tracy_widom::goe, -1.2065335746, 1.6077810346},
        {tracy_widom::gse, -2.3068848932, 0.5177237208}}) {
    const tracy_widom::Moments moments = law.moments();
    CHECK_THAT(moments.mean, WithinAbs(mean, 1e-10));
    CHECK_THAT(moments.variance, WithinAbs(variance, 1e-10));
    double mass = 0;  // the trapezoidal rule is exact to rounding on so smooth a density
    for (int k = -44; k <= 52; ++k) mass += law.density(k / 4.0) / 4;
    CHECK_THAT(mass, WithinAbs(1, 1e-8));
    CHECK((law.cdf(-HUGE_VAL) == 0 && law.cdf(HUGE_VAL) == 1));
    CHECK_REFUSED("NaN", law.cdf(std::nan("")));
  }
  CHECK(tracy_widom::gue.cdf(-1.3) == tracy_widom::cdf(-1.3));
}

// Far to the right, one term of Fredholm's series is left: with t = tr K and t2 = tr K², 1 - F₁ =
// t, 1 - F₂ = t2, and 1 - F₄(s/√2) = (t2 - t²)/2. The next is smaller by a factor below t < 1e-12.
TEST_CASE("the right tails keep their relative accuracy", "[distributions]") {
  using namespace tracy_widom;
  const double s = GENERATE(11.5, 12.03, 17.0, 31.7, 60.0);
  const auto ai = [](long double x) { return boost::math::airy_ai(x); };
  const long double from = s;
  const long double value = ai(from);
  const long double slope = boost::math::airy_ai_prime(from);
  long double t = 0;
  for (int k = 0; k < 12; ++k)
    t += boost::math::quadrature::gauss<long double, 30>::integrate(ai, from + k, from + k + 1) / 2;
  const long double t2 = (2 * from * (from * value * value - slope * slope) - value * slope) / 3;
  const auto check = [](double found, long double exact, double share) {
    CHECK_THAT(found, WithinRel(static_cast<double>(exact), share));
  };
  check(goe.survival(s), t, 1e-10);
  check(survival(s), t2, 1e-10);
  check(gse.survival(s / std::sqrt(2)), (t2 - t * t) / 2,
        1e-8);  // these two cancel to 1 part in 32 s^(3/2)
  // A central difference of step h is off by h²/6 of the third derivative: here by 4s h²/6.
  check(goe.density(s), value / 2, 1e-6);
  check(density(s), slope * slope - from * value * value, 1e-6);
}

TEST_CASE("the two tails add up to 1, and no density is negative", "[distributions]") {
  const tracy_widom::Distribution logistic{[](double s) { return 1 / (1 + std::exp(-s)); }};
  for (const auto& law : {tracy_widom::goe, tracy_widom::gue, tracy_widom::gse, logistic}) {
    for (double s = -11.5; s < 112; s += s < 14 ? 0.37 : 4.9) {
      CAPTURE(s);
      CHECK_THAT(law.cdf(s) + law.survival(s), WithinAbs(1, 1e-15));
      CHECK_FALSE(std::signbit(law.density(s)));
    }
    CHECK((law.survival(-HUGE_VAL) == 1 && law.survival(HUGE_VAL) == 0));
  }
}

TEST_CASE("a quantile inverts its law, in both tails", "[distributions]") {
  const tracy_widom::Distribution logistic{[](double s) { return 1 / (1 + std::exp(-s)); }};
  for (const double p : {1e-30, 0.01, 0.5, 0.8})  // the root is bracketed to a relative 1e-13
    CHECK_THAT(logistic.quantile(p), WithinAbs(std::log(p / (1 - p)), 1e-11));
  for (const auto& law : {tracy_widom::goe, tracy_widom::gue, tracy_widom::gse}) {
    // Powers of 2 keep 1 - p exact. Rounding in cdf() is a relative 1e-9 at 1e-10, and survival()
    // promises 1e-8.
    for (const double p : {0x1p-2, 0x1p-11, 0x1p-33}) {
      CHECK_THAT(law.cdf(law.quantile(p)), WithinRel(p, 1e-7));
      CHECK_THAT(law.survival(law.quantile(1 - p)), WithinRel(p, 1e-8));
    }
    CHECK_REFUSED("beyond the range", law.quantile(1e-100));
    CHECK((law.quantile(0) == -HUGE_VAL && law.quantile(1) == HUGE_VAL));
    for (const double p : {-0.1, 1.5, std::nan("")}) CHECK_REFUSED("from 0 to 1", law.quantile(p));
  }
  CHECK(tracy_widom::quantile(0.3) == tracy_widom::gue.quantile(0.3));
  const tracy_widom::Distribution flat{[](double) { return 0.5; }};
  CHECK_REFUSED("never takes", flat.quantile(0.25));
}

TEST_CASE("the Kolmogorov-Smirnov distance looks at both sides of each step", "[distributions]") {
  const auto uniform = [](double x) { return std::clamp(x, 0.0, 1.0); };
  CHECK(ks_distance({0.75, 0.875}, uniform) == 0.75);
  CHECK(ks_distance({0.25, 0.125}, uniform) == 0.75);
  CHECK(ks_distance({0.5, 0.5, 0.5, 0.125}, uniform) == 0.5);
  CHECK_REFUSED("at least one", ks_distance({}, uniform));
  CHECK_REFUSED("NaN", ks_distance({1, std::nan("")}, uniform));
  CHECK_REFUSED("from 0 to 1", ks_distance({3.0}, [](double x) { return x; }));
  CHECK_REFUSED("risk", ks_critical_value(10, 1));
}

TEST_CASE("true samples exceed the critical value as often as its risk says", "[distributions]") {
  const Index count = 2000;
  const double critical = ks_critical_value(count, 0.05);
  const Array u =
      sample_weights({.box = {1999, count - 1}, .weight = Formula("u")}, {1, GENERATE(1U, 2U)});
  Samples distances;
  for (Index row = 0; row < extent(u, 0); ++row)
    distances.push_back(ks_distance(xt::row(u, row), [](double x) { return x; }));
  // A finite count lowers the risk by about 0.9/sqrt(count) of itself.
  check_agrees(fraction_at_most(distances, critical, 0.95), 0.95, 0.05 / std::sqrt(count));
  CHECK(ks_distance(xt::row(u, 0), [](double x) { return x * std::sqrt(x); }) > critical);
}
