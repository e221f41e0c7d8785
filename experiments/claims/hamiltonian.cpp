// Propositions 4 and 5: the Hamiltonian of (P) meets the hypotheses of the comparison principles.
#include <random>

#include "hamiltonian.hpp"

const std::string_view dlpp::summary =
    "The continuity of the Hamiltonian, off the interfaces and on them.";

namespace {

using namespace dlpp;

void check_inequality(Run& run, const Equation& equation) {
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
      const Moments at_x = equation.at(x);
      const Moments at_y = equation.at(y);
      excess = std::max(excess, hamiltonian(at_y, p) - hamiltonian(at_x, p) -
                                    gain(std::hypot(p.x, p.y), at_x.mean - at_y.mean) -
                                    at_x.variance + at_y.variance);
    }
    claim.expect_at_most(
        "the largest excess of the left side over the right, in 100,000 random x, y and p", excess,
        0, rounding(10, 100));
  };
  Claim& claim = run.claim("hamiltonian-continuity", "Proposition 4",
                           "H(y, p) − H(x, p) ≤ 2|p|(μ(x) − μ(y))₊ + σ²(x) − σ²(y).");
  check(claim.tried_on("Figure 1's medium, geometric"),
        [](double p, double rise) { return 2 * p * std::max(rise, 0.0); });
  claim
      .control("the bound with |p| in place of 2|p|",
               [&](Claim& wrong) {
                 check(wrong, [](double p, double rise) { return p * std::max(rise, 0.0); });
               })
      .control("the bound without the positive part", [&](Claim& wrong) {
        check(wrong, [](double p, double rise) { return 2 * p * rise; });
      });
}

// (H3) asks for one direction that serves a whole neighbourhood.
void check_interfaces(Run& run, const Medium& medium) {
  // Off the jumps μ has the gradient (1, 1)/20, and a step is turned by at most 0.3 from (1, -1).
  // Under the geometric law -∂H/∂μ is p₁ + p₂ + 1, or 1 + 2μ if a slope is below μ. Over |p| + 1,
  // the first is at most √2, and the second is greatest at our smallest p, which is (0.8, 0.8).
  const auto bound = [](Point xi) {
    const double mean = 1 + (xi.x + xi.y + 0.1) / 20;  // the largest that is sampled
    return std::max(std::sqrt(2), (1 + 2 * mean) / (1 + 0.8 * std::sqrt(2))) * std::sqrt(2) / 20 *
           std::sin(0.3);
  };
  const auto check = [&](Claim& claim, const Medium& tried, const Formula& interface, double x,
                         Point towards_light) {
    Samples slopes;
    for (const double near : {x - 0.01, x, x + 0.01})
      slopes.push_back(one_sided_slope(tried, {near, interface({near})}, towards_light));
    claim.expect_at_most(fmt::format("slope of the modulus m near ({}, {:.3f})", x, interface({x})),
                         std::ranges::max(slopes), bound({x, interface({x})}),
                         rounding(10, 64 / 1e-6));
  };
  Claim& claim = run.claim("one-sided-continuity", "Proposition 5",
                           "If μ on each Γᵢ is the larger of its two limits, H meets (H3) there, "
                           "with a linear modulus, in the direction of the lighter side.")
                     .tried_on("Figure 1's medium, geometric");
  const auto interfaces = examples::figure_one().interfaces;
  for (double side = 1;
       const auto& [curve, x] : {std::pair{0U, 0.3}, {1U, 0.9}, {2U, 1.3}, {3U, 1.6}}) {
    side = -side;  // the heavy side is below and above in turn
    check(claim, medium, interfaces[curve], x, {side, -side});
  }
  claim.control("a modulus 1% smaller", 0.99 * claim.checks().back().expected)
      .control("(H3) also holds where the jump of μ changes its sign, which (F3) forbids",
               [&](Claim& wrong) {
                 const Formula mean(
                     "1 + (x + y)/20 + (x > y || x == y && x > 0.5 ? 1e-5*(x - 0.5) : 0)");
                 check(wrong.tried_on("a jump that changes its sign"), {Law::geometric, mean},
                       Formula("x"), 0.5, {-1, 1});
               });
}

}  // namespace

void dlpp::experiment(Run& run) {
  Medium medium = examples::figure_one().medium;
  medium.law = Law::geometric;
  check_inequality(run, run.parameter("medium", medium));
  check_interfaces(run, medium);
}
