// What the paper says of the weights themselves: their laws, and the sources on the boundary.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The laws of the weights, and their sums on an axis.";

namespace {

using namespace dlpp;

/// The weights on the x axis, which is all that a box this flat holds.
Vector row_of_weights(Run& run, Medium medium) {
  const Index n = run.size("weights", 200'000, 2'000'000, 8'000'000);
  medium.box = {1, 1e-9};
  return xt::col(sample_weights(medium, {.n = n, .seed = run.fresh_seed()}), 0);
}

void check_laws(Run& run) {
  Claim& claim = run.claim("weight-laws", "(1.7)–(1.9)",
                           "Our weights have the stated means, variances and distributions.");
  const double mu = run.parameter("mean", 1.5);
  const double q = 1 / (1 + mu);
  for (const Law law : {Law::exponential, Law::geometric}) {
    const Vector x = row_of_weights(run, {law, mu});
    const bool geometric = law == Law::geometric;
    claim.tried_on(fmt::format("{} weights of mean {}", to_string(law), mu))
        .expect_near("mean", estimate_mean(x), mu)
        .expect_near("variance", estimate_variance(x), geometric ? (1 - q) / (q * q) : mu * mu)
        .control("a variance 3% too high", 1.03 * variance(law, mu));
    for (const double t : {0.1, 2.0, 8.0}) {
      const double p = 1 - (geometric ? std::pow(1 - q, std::floor(t) + 1) : std::exp(-t / mu));
      claim.expect_near(fmt::format("P(X ≤ {})", t), fraction_at_most(x, t, p), p);
    }
  }
}

void check_geometric_source(Run& run) {
  const auto nu = [](double mean) { return 1 / std::log1p(1 / mean); };
  const Vector corrected = row_of_weights(run, {Law::geometric, 1, {LineSource::horizontal(0, 2)}});
  const Vector printed = xt::floor((nu(1) + nu(2)) * row_of_weights(run, {Law::exponential, 1}));
  run.claim(
         "geometric-source", "§1.1",
         "A geometric boundary weight needs the ν of μ + μₛ, and not ν + νₛ, if νₛ is the ν of μₛ.")
      .tried_on("μ = 1 and μₛ = 2")
      .expect_near("mean with the ν of μ + μₛ", estimate_mean(corrected), 3)
      .control("ν + νₛ", 1 / std::expm1(1 / (nu(1) + nu(2))))
      .refute("the sample mean of the printed weights, against μ + μₛ", estimate_mean(printed), 3);
  run.number("printed_source_mean", estimate_mean(printed));
}

void check_boundary(Run& run) {
  Claim& claim = run.claim("boundary-values", "Lemma 2",
                           "The average of f(νY) along an axis tends to the integral of its mean, "
                           "for f(t) = t and f(t) = ⌊t⌋. So L/N tends to φ there.");
  const Index n = run.size("axis_n", 2000, 10'000, 40'000);
  const Tolerance riemann{7.0 / static_cast<double>(n),
                          "the Riemann sum: (maximum + variation of the mean)/N"};
  for (const Law law : {Law::exponential, Law::geometric}) {
    const Medium medium{law,
                        Formula("1 + x + y/2"),
                        {LineSource::horizontal(0, Formula("x < 0.4 ? 2 : 0.5")),
                         LineSource::vertical(0, Formula("y < 0.5 ? 0 : 1"))}};
    claim.tried_on(fmt::format("{} weights with discontinuous sources", to_string(law)));
    for (const auto& [end, phi] : {std::pair{Point{1, 0}, 1.5 + 1.1}, {Point{0, 1}, 1.25 + 0.5}}) {
      const Array times =
          ensemble(medium, {end}, {.n = n, .seed = run.fresh_seed(), .samples = 800});
      claim.expect_near("L/N at " + to_string(end), estimate_mean(times), phi, riemann);
    }
    claim.control("φ 1% too high", 1.01 * (1.25 + 0.5));
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_laws(run);
  check_geometric_source(run);
  check_boundary(run);
}
