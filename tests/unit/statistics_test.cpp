// Estimates, and the errors and tolerances that go with them. One that is too large only makes a
// check easier, so each is held to its value from both sides.
#include "study/json.hpp"
#include "support.hpp"

namespace {

/// For a few operations of arithmetic.
void check_estimate(const Estimate& found, const Estimate& expected) {
  CHECK_THAT(found.value, WithinRel(expected.value, 1e-13));
  CHECK_THAT(found.standard_error, WithinRel(expected.standard_error, 1e-13));
  CHECK_THAT(1 / found.freedom, WithinRel(1 / expected.freedom, 1e-13));
}

}  // namespace

TEST_CASE("estimates have their textbook values", "[statistics]") {
  const Samples few{1, 2, 3, 6};
  CHECK(estimate_mean(few).value == 3);
  CHECK_THAT(estimate_mean(few).standard_error, WithinRel(std::sqrt(14.0 / 12), 1e-15));
  CHECK_THAT(estimate_variance(few).value, WithinRel(14.0 / 3, 1e-15));
  CHECK_THAT(estimate_skewness(few).value, WithinRel(4.5 / std::pow(3.5, 1.5), 1e-14));
  CHECK(fraction_at_most(few, 2, 0.5).value == 0.5);
  CHECK_THAT((Estimate{0, 1}.margin(0.05)), WithinAbs(1.959964, 1e-6));
  CHECK_THAT((Estimate{0, 1, 1}.margin(0.5)),
             WithinRel(1.0, 1e-12));  // the quartile of Cauchy's law
  CHECK((Estimate{5, 3} - Estimate{1, 4}).standard_error == 5);
  CHECK_THAT(fit_exponent({1, 4, 9}, Samples{3, 6, 9}), WithinRel(0.5, 1e-14));
  const auto limit = extrapolate({1, 4}, {{7 + 2.0}, {7 + 1.0}}, 0.5, 1);
  CHECK_THAT(limit.limit.value, WithinRel(7, 1e-14));
  CHECK_THAT(limit.leftover, WithinRel(0.5, 1e-14));
  CHECK_REFUSED("two different x", fit_line({1, 1}, Samples{1, 2}));
}

TEST_CASE("standard errors match the scatter of repeated estimates", "[statistics]") {
  Dice dice(1);
  const std::vector<std::function<Estimate(const Samples&)>> statistics{
      estimate_mean, estimate_variance, estimate_skewness};
  for (const auto& statistic : statistics) {
    Samples values;
    Samples claimed;
    for (int repeat = 0; repeat < 2000; ++repeat) {
      const Estimate estimate = statistic(xt::square(dice.array(500, 1, 0, 1)));
      values.push_back(estimate.value);
      claimed.push_back(std::pow(estimate.standard_error, 2));
    }
    check_agrees(estimate_variance(values), estimate_mean(claimed).value);
  }
}

TEST_CASE("the Tracy-Widom law has its published values", "[statistics]") {
  const Json published = read_json(DLPP_CHECKOUT "/data/reference/published.json")["tracy_widom"];
  constexpr double last_digit = 1e-10;
  for (const Json& row : published["cdf"])
    CHECK_THAT(tracy_widom::cdf(row[0]), WithinAbs(row[1].get<double>(), last_digit));
  const auto moments = tracy_widom::moments();
  CHECK_THAT(moments.mean, WithinAbs(published["mean"].get<double>(), last_digit));
  CHECK_THAT(moments.variance, WithinAbs(published["variance"].get<double>(), last_digit));
  CHECK_THAT(moments.skewness, WithinAbs(published["skewness"].get<double>(), last_digit));
  double mass = 0;  // the trapezoidal rule is exact to rounding for so smooth a density
  double mean = 0;
  for (int k = -32; k <= 32; ++k) {
    const double part = tracy_widom::density(k / 4.0) / 4;
    mass += part;
    mean += part * k / 4;
  }
  CHECK_THAT(mass, WithinAbs(1, 1e-8));
  CHECK_THAT(mean, WithinAbs(published["mean"].get<double>(), 1e-8));
  CHECK(tracy_widom::cdf(-40) == 0);
  CHECK(tracy_widom::cdf(40) == 1);
}

TEST_CASE("the errors of the mean, the variance and the skewness are those worked by hand",
          "[statistics]") {
  // The deviations are -2, -1, 0 and 3. Their squares have the sample variance 49/3.
  const Samples few{1, 2, 3, 6};
  check_estimate(estimate_mean(few), {3, std::sqrt(14.0 / 12), 3});
  check_estimate(estimate_variance(few), {14.0 / 3, 4.0 / 3 * std::sqrt(49.0 / 12), 3});
  // Two values, the larger with frequency p, have the skewness (1 - 2p)/√v with v = p(1 - p). Its
  // slope in p is -1/(2 v^1.5), and the standard error of p is √(v/(n - 1)).
  const double v = 0.2 * 0.8;
  check_estimate(estimate_skewness({2, 2, 9, 2, 2}), {0.6 / std::sqrt(v), 1 / (4 * v), 4});
  CHECK(std::isnan(estimate_mean({5.0}).standard_error));
  CHECK_REFUSED("no samples", estimate_mean(Samples{}));
}

TEST_CASE("a proportion has the binomial error of the fraction that is tested", "[statistics]") {
  check_estimate(fraction_at_most({7, 1, 3, 6, 2}, 3, 0.1), {0.6, 0.3 / std::sqrt(5)});
  const double p = GENERATE(0.3, 0.85);
  Dice dice(GENERATE(1, 2));
  Samples values;
  Estimate last;
  for (int repeat = 0; repeat < 4000; ++repeat) {
    last = fraction_at_most(dice.array(30, 1, 0, 2), 2 * p, p);
    values.push_back(last.value);
  }
  check_agrees(estimate_mean(values), p);
  check_agrees(estimate_variance(values), std::pow(last.standard_error, 2));
}

TEST_CASE("a margin is the quantile of Student's law, where that has a closed form",
          "[statistics]") {
  const double risk = GENERATE(0.7, 0.05, 1e-6);
  const double cauchy = 1 / std::tan(std::numbers::pi * risk / 2);
  CHECK_THAT((Estimate{9, 0.3, 1}.margin(risk)), WithinRel(0.3 * cauchy, 1e-12));
  CHECK_THAT((Estimate{-2, 7, 2}.margin(risk)),
             WithinRel(7 * (1 - risk) * std::sqrt(2 / (risk * (2 - risk))), 1e-12));
  CHECK_THAT(std::erfc(Estimate{4, 5}.margin(risk) / 5 / std::sqrt(2)), WithinRel(risk, 1e-12));
  CHECK_REFUSED("not 1", Estimate{}.margin(1));
}

TEST_CASE("a difference has Welch's degrees of freedom", "[statistics]") {
  check_estimate(Estimate{5, 3, 4} - Estimate{1, 4, 9}, {4, 5, 625 / (81.0 / 4 + 256.0 / 9)});
  check_estimate(Estimate{2, 0.1, 7} - Estimate{3}, {-1, 0.1, 7});
  check_estimate(Estimate{2, 0.3} - Estimate{7, 0.4}, {-5, 0.5});
}

TEST_CASE("a fitted line solves the normal equations", "[statistics]") {
  Dice dice(GENERATE(range(0, 10)));
  const Index count = dice.between(2, 12);
  const Array x = dice.array(count, 1, -1, 4);
  const Array y = dice.array(count, 1, -7, 2);
  const auto [intercept, slope] = fit_line(x, Samples(y));
  const Array residual = y - intercept - slope * x;
  const double rounded = 1e-13 * (1 + std::abs(slope));
  CHECK_THAT(xt::sum(residual)(), WithinAbs(0, rounded));
  CHECK_THAT(xt::sum(residual * x)(), WithinAbs(0, 4 * rounded));
  CHECK_REFUSED("2 x and 3 y", fit_line({1, 2}, Samples{1, 2, 3}));
}

TEST_CASE("the errors of the points carry over to a line and to an exponent", "[statistics]") {
  // At x = 0, 1 and 3 the intercept has the weights (5, 3, -1)/7, and the slope (-4, -1, 5)/14.
  const auto [intercept, slope] =
      fit_line({0, 1, 3}, std::vector<Estimate>{{1, 0.1, 6}, {2, 0.2}, {6, 0.3}});
  check_estimate(intercept, {5.0 / 7, std::sqrt(0.7) / 7, 6 * std::pow(0.7 / 0.25, 2)});
  check_estimate(slope, {12.0 / 7, std::sqrt(2.45) / 14, 6 * std::pow(2.45 / 0.16, 2)});
  // The errors of the logarithms are the relative ones, 0.04 and 0.03.
  check_estimate(fit_exponent({2, 16}, std::vector<Estimate>{{12, 0.48, 5}, {3, 0.09}}),
                 {-2.0 / 3, 0.05 / std::log(8), 5 * std::pow(25.0 / 16, 2)});
  CHECK_REFUSED("not -1", fit_exponent({1, 2}, Samples{1, -1}));
}

TEST_CASE("an extrapolation misses by its leftover when the next term is 1", "[statistics]") {
  Dice dice(GENERATE(range(0, 10)));
  const double limit = dice.uniform(-5, 5);
  const double first = dice.uniform(-9, 9);
  const double order = dice.uniform(0.3, 1);
  const double next_order = order + dice.uniform(0.2, 1);
  const Samples sizes{10, 25, 70, 400};
  const auto with_next_term = [&](double second) {
    std::vector<Estimate> estimates;
    for (const double n : sizes)
      estimates.push_back({limit + first / std::pow(n, order) + second / std::pow(n, next_order)});
    return extrapolate(sizes, estimates, order, next_order);
  };
  CHECK_THAT(with_next_term(0).limit.value, WithinAbs(limit, 1e-13));  // rounding
  // The next term is convex in the first, so the line passes below the limit.
  const Extrapolation biased = with_next_term(1);
  CHECK_THAT(biased.leftover, WithinAbs(limit - biased.limit.value, 1e-13));
}

TEST_CASE("from two sizes, the extrapolation is Richardson's", "[statistics]") {
  // The term shrinks to a quarter, so the limit is (4 × second - first)/3.
  const auto found = extrapolate({8, 64}, {{5, 0.3}, {6.5, 0.1}}, 2.0 / 3, 1);
  check_estimate(found.limit, {7, 0.5 / 3});
  CHECK_THAT(found.leftover, WithinRel((1.0 / 8 - 4.0 / 64) / 3, 1e-13));
}

TEST_CASE("the tolerances for rounding and for (S) have their stated sizes", "[statistics]") {
  CHECK(rounding(1).value == std::nextafter(1.0, 2.0) - 1);
  CHECK(rounding(5, 8).value == 5 * (std::nextafter(8.0, 9.0) - 8));
  constexpr double ln_10 = 2.302585092994046;
  CHECK_THAT(scheme_error(10).value, WithinRel(ln_10 / 10, 1e-15));
  CHECK_THAT(scheme_error(1000, 7).value, WithinRel(21 * ln_10 / 1000, 1e-15));
}

TEST_CASE("estimates scale with the samples, where their squares would not fit", "[statistics]") {
  const double unit = GENERATE(0x1p-700, 0x1p-300, 0x1p300, 0x1p700);
  const Samples plain{1, 2, 4, 9};
  const Samples scaled{unit, 2 * unit, 4 * unit, 9 * unit};
  CHECK_THAT(estimate_mean(scaled).standard_error / unit, WithinRel(std::sqrt(38.0 / 12), 1e-15));
  CHECK(estimate_variance(scaled).standard_error ==
        estimate_variance(plain).standard_error * unit * unit);
  CHECK(estimate_skewness(scaled).value == estimate_skewness(plain).value);
}

TEST_CASE("each column gets its own estimate, unless the columns are pooled", "[statistics]") {
  const Array samples{{1, 10}, {2, 30}, {6, 20}};
  const auto means = estimate_means(samples);
  const auto variances = estimate_variances(samples);
  REQUIRE((means.size() == 2 && variances.size() == 2));
  CHECK((means[0].value == 3 && means[1].value == 20));
  CHECK_THAT(variances[0].value, WithinRel(7.0, 1e-14));  // rounding
  CHECK_THAT(variances[1].value, WithinRel(100.0, 1e-14));
  CHECK_THAT(estimate_variance(samples).value, WithinRel((1441 - 69 * 69 / 6.0) / 5, 1e-14));
}

TEST_CASE("a power law is recovered, with the errors that two points imply", "[statistics]") {
  Dice dice(GENERATE(range(0, 20)));
  const double exponent = dice.uniform(-2, 2);
  const double prefactor = std::exp(dice.uniform(-9, 9));
  const auto law = [&](double x) { return prefactor * std::pow(x, exponent); };
  const double far = dice.uniform(2, 500);
  const PowerLawFit exact = fit_power_law({3, 7, 900}, Samples{law(3), law(7), law(900)});
  CHECK_THAT(exact.exponent.value, WithinAbs(exponent, 1e-12));  // rounding
  CHECK_THAT(exact.prefactor.value, WithinRel(prefactor, 1e-12));
  CHECK_THAT(exact(far), WithinRel(law(far), 1e-12));

  // The line passes through both points, so the prefactor is the estimate at x = 1.
  const PowerLawFit noisy = fit_power_law(
      {1, far}, std::vector<Estimate>{{law(1), 0.03 * law(1)}, {law(far), 0.04 * law(far)}});
  CHECK_THAT(noisy.prefactor.standard_error, WithinRel(0.03 * prefactor, 1e-12));
  CHECK_THAT(noisy.exponent.standard_error, WithinRel(0.05 / std::log(far), 1e-12));
}
