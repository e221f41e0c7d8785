// Propositions 4 and 5: the Hamiltonian of (P) meets the hypotheses of the comparison principles.
#include <random>

#include "hamiltonian.hpp"

const std::string_view dlpp::summary =
    "The continuity of the Hamiltonian, off the interfaces and on them.";

namespace {

using namespace dlpp;

void check_inequality(Run& run, const Medium& medium) {
  std::mt19937_64 engine(run.fresh_seed());
  const auto draw = [&](double from, double to) {
    const auto uniform = [&] {
      return std::lerp(from, to, static_cast<double>(engine() >> 11U) * 0x1p-53);
    };
    return Point{uniform(), uniform()};
  };
  // The largest left side less right side, if the right side has the term gain(|p|, μ(x) - μ(y)).
  const auto check = [&, start = engine](Claim& claim,
                                         const std::function<double(double, double)>& gain) {
    engine = start;
    double excess = -HUGE_VAL;
    for (int trial = 0; trial < 100'000; ++trial) {
      const Point x = draw(0, 2);
      const Point y = draw(0, 2);
      const Slope p = draw(-2, 10);
      const double mu_x = medium.mean_at(x);
      const double mu_y = medium.mean_at(y);
      excess = std::max(excess, hamiltonian(medium, y, p) - hamiltonian(medium, x, p) -
                                    gain(std::hypot(p.x, p.y), mu_x - mu_y) -
                                    variance(medium.law, mu_x) + variance(medium.law, mu_y));
    }
    claim.expect_at_most("left side less right side, the largest of 100,000 random x, y and p",
                         excess, 0, rounding(10, 100));
  };
  Claim& claim = run.claim("hamiltonian-continuity", "Proposition 4",
                           "H(y, p) − H(x, p) ≤ 2|p|(μ(x) − μ(y))₊ + σ²(x) − σ²(y).");
  check(claim, [](double p, double rise) { return 2 * p * std::max(rise, 0.0); });
  claim
      .control("the constant 1 for 2",
               [&](Claim& wrong) {
                 check(wrong, [](double p, double rise) { return p * std::max(rise, 0.0); });
               })
      .control("no positive part", [&](Claim& wrong) {
        check(wrong, [](double p, double rise) { return 2 * p * rise; });
      });
}

// Between the interfaces μ has the Lipschitz constant √2/20, and σ² at most 4 times that.
void check_interfaces(Run& run, const Medium& medium) {
  const auto interfaces = examples::figure_one().interfaces;
  const auto check = [&](Claim& claim, double towards_light) {
    for (double side = towards_light;
         const auto& [curve, x] : {std::pair{0U, 0.3}, {1U, 0.9}, {2U, 1.3}, {3U, 1.6}}) {
      const Point xi{x, interfaces[curve]({x})};
      side = -side;  // the heavy side is below and above in turn
      claim.expect_at_most(fmt::format("slope of the modulus m at ({}, {:.3f})", xi.x, xi.y),
                           one_sided_slope(medium, xi, {side, -side}), 4 * std::sqrt(2) / 20);
    }
  };
  Claim& claim = run.claim("one-sided-continuity", "Proposition 5",
                           "On each interface of Figure 1, H meets (H3) with a linear modulus, in "
                           "the direction of the lighter side.");
  check(claim, 1);
  claim.control("the direction of the heavier side", [&](Claim& wrong) { check(wrong, -1); });
}

}  // namespace

void dlpp::experiment(Run& run) {
  Medium medium = examples::figure_one().medium;
  medium.law = Law::geometric;
  check_inequality(run, run.parameter("medium", medium));
  check_interfaces(run, medium);
}
