// Section 1.2 ties TASEP's limiting height h to U by the master equation (1.24), and derives the
// equation (1.32) for h. Here the rate is 3 to the left of the origin, and 1.25 to the right.
#include <boost/math/tools/roots.hpp>

#include "tasep.hpp"

const std::string_view dlpp::summary = "The master equation, and the equation of TASEP's height.";

namespace {

using namespace dlpp;

double rate(double s, double) { return s <= 0 ? 3 : 1.25; }

/// h(s, t) as (1.24) defines it: the x + y at which U = t on the line x - y = s.
double height(double s, double t) {
  const auto u = examples::two_phases(rate(-1, t), rate(1, t)).value;
  const auto excess = [&](double h) { return u({(h + s) / 2, (h - s) / 2}) - t; };
  return boost::math::tools::bisect(excess, std::abs(s), 4.0,
                                    boost::math::tools::eps_tolerance<double>())
      .first;
}

}  // namespace

void dlpp::experiment(Run& run) {
  const double t = run.parameter("time", 0.8);
  const Samples places{0.3, 0, -0.4, -1.2};
  const auto particles = particle_masses(run, rate, 3, t, places);
  Claim& master = run.claim("master-equation", "(1.24)",
                            "Across a jump of the rate, the particles' height at x₁ − x₂ and time "
                            "U(x) is x₁ + x₂.")
                      .tried_on("the rates 3 and 1.25");
  for (std::size_t k = 0; const double s : places) {
    master.expect_near(fmt::format("(h − s)/2 at s = {}, against x₂", s), particles[k++],
                       (height(s, t) - s) / 2);
    if (s == 0) master.control("U 5% too high", height(s, t / 1.05) / 2);
  }

  Claim& equation = run.claim("height-equation", "(1.32)",
                              "The height of (1.24) solves hₜ = c(1 − hₛ²)/2, in both phases.")
                        .only_illustrated(
                            "The height is computed from a closed form of U, and "
                            "the equation follows from (P) by the chain rule.")
                        .tried_on("the rates 3 and 1.25");
  const double delta = run.parameter("difference_step", 1e-4);
  for (const double s :
       {0.3, -0.4, -2.0}) {  // in a fan, in the queue behind the jump, and in the fan behind that
    const double h_t = (height(s, t + delta) - height(s, t - delta)) / (2 * delta);
    const double h_s = (height(s + delta, t) - height(s - delta, t)) / (2 * delta);
    equation.expect_near(fmt::format("hₜ at s = {}", s), h_t, rate(s, t) * (1 - h_s * h_s) / 2,
                         {100 * delta * delta, "central differences: δ² times a third derivative"});
    equation.control("a rate 0.01% higher", 1.0001 * equation.checks().back().expected);
  }
}
