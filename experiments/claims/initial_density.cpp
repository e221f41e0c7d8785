// Section 1.1: where the mean is 0 particles jump at once, so the curve Γ, y = f(x), that bounds Ω
// sets TASEP's initial density: ρ0(s) = -f'(x)/(1 - f'(x)) at s = x - f(x).
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "TASEP's initial density, from the curve Γ of Figure 1.";

void dlpp::experiment(Run& run) {
  const auto domain = examples::figure_one();
  const Medium medium = run.parameter("medium", domain.medium);
  const Index n = run.size("n", 500, 1500, 4000);
  const Particles particles = tasep(sample_weights(medium, {.n = n, .seed = run.seed()}), 0);

  const double window = run.parameter("window", 0.1);
  const auto counted = [&](double s) {
    return particles.density(s - window / 2, s + window / 2, n);
  };
  const Tolerance counting{2 / (window * static_cast<double>(n)) + window * window / 24,
                           "a particle at each end of the window, and the curvature of ρ₀ over it"};

  Claim& claim = run.claim("tasep-initial-density", "§1.1",
                           "The curve Γ that bounds Ω sets TASEP's initial density ρ₀, by the "
                           "formula of Section 1.1.")
                     .only_illustrated(
                         "The initial state is read off the staircase that approximates Γ, with a "
                         "particle for each vertical edge. So the slope of Γ fixes the density by "
                         "construction.")
                     .tried_on("Figure 1's medium");
  for (const double x : {0.1, 0.3, 0.5, 0.7, 0.9, 0.4}) {
    const auto f = [&](double t) { return domain.boundary({t}); };
    const double slope = (f(x + 0.01) - f(x - 0.01)) / 0.02;  // exact, since f is quadratic
    claim.expect_near(fmt::format("density at s = {:.3f}", x - f(x)), counted(x - f(x)),
                      -slope / (1 - slope), counting);
  }
  claim.control("the formula gives the density of the holes, and not of the particles",
                1 - claim.checks().back().expected);
  claim.expect_near("density left of s = −1", counted(-1.1), 1)
      .expect_near("density right of s = 1", counted(1.1), 0);
}
