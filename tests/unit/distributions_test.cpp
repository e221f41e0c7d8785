// The three Tracy-Widom laws, and the Kolmogorov-Smirnov distance.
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
