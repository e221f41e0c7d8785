// Over N × N exponential weights, χ = (L - 4N)/(2^(4/3) N^(1/3)) tends to the Tracy-Widom law of
// the GUE (Johansson 2000). Its law differs from the limit by a series in N^(-2/3), so each
// statistic is extrapolated in that.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The fluctuations of L against the Tracy–Widom law.";

void dlpp::experiment(Run& run) {
  const Index samples = run.size("samples", 10'000, 100'000, 1'000'000);
  const Samples sizes{27, 64, 216};
  std::vector<Vector> chis;
  for (const double n : sizes) {
    const Medium square{.box = {n - 1, n - 1}};
    const Array times = ensemble(square, {square.box.corner()},
                                 {.n = 1, .seed = run.fresh_seed(), .samples = samples});
    chis.emplace_back((xt::col(times, 0) - 4 * n) / std::cbrt(16 * n));
  }
  const auto in_the_limit = [&](const auto& statistic) {
    std::vector<Estimate> estimates(chis.size());
    std::ranges::transform(chis, estimates.begin(), statistic);
    return extrapolate(sizes, estimates, 2.0 / 3, 4.0 / 3);
  };

  const auto law = tracy_widom::moments();
  Claim& claim =
      run.claim("tracy-widom", "§1",
                "For exponential weights, L(N, N) has Tracy–Widom fluctuations.")
          .tried_on("a constant medium")
          .expect_near("mean of χ = (L − 4N)/(16N)^(1/3)", in_the_limit(estimate_mean), law.mean)
          .control("the law of the GOE, whose mean is −1.21", -1.21)
          .expect_near("variance of χ", in_the_limit(estimate_variance), law.variance)
          .expect_near("skewness of χ", in_the_limit(estimate_skewness), law.skewness)
          .with_resolution(law.skewness / 2)
          .control("a normal law", 0);
  for (const double s : {-3, -2, -1, 0}) {
    const double p = tracy_widom::cdf(s);
    const auto below = [&](const Vector& chi) { return fraction_at_most(chi, s, p); };
    claim.expect_near(fmt::format("P(χ ≤ {})", s), in_the_limit(below), p);
  }
  run.number("mean", in_the_limit(estimate_mean).limit);
  run.number("variance", in_the_limit(estimate_variance).limit);

  const double width = run.parameter("bin_width", 0.2);
  CsvTable& histogram =
      run.table("histogram", {"chi", "width", "density", "stderr", "n", "samples"});
  for (int bin = -25; bin < 12; ++bin) {
    const Vector inside = xt::equal(xt::floor(chis.back() / width), bin) / width;
    const Estimate density = estimate_mean(inside);
    histogram.add(
        {(bin + 0.5) * width, width, density.value, density.standard_error, sizes.back(), samples});
  }
  CsvTable& limit = run.table("limit", {"chi", "density"});
  for (int k = -100; k <= 50; ++k) limit.add({k / 20.0, tracy_widom::density(k / 20.0)});
}
