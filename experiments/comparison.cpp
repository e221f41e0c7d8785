// The comparison principles: a subsolution lies below a supersolution of the same equation.
//
// One of the two is a function g that is written down first, with a medium made to fit it, so it
// owes nothing to any curve. The other is the variational value U. Each is both a subsolution and a
// supersolution, so there are two inequalities, and neither has any room.
#include "viscosity.hpp"

const std::string_view dlpp::summary = "Subsolutions against supersolutions of one equation.";

namespace {

using namespace dlpp;

void expect_ordered(Claim& claim, const Medium& medium, const Function& g) {
  Samples gaps;
  for (const Point x : {Point{1, 1}, {1, 0.3}, {0.2, 0.9}, {0.5, 0.5}, {0.7, 0.95}, {0.1, 0.3}})
    gaps.push_back(g(x) - polished(medium, x));
  const auto [least, most] = std::ranges::minmax(gaps);
  const Tolerance accuracy = polishing(g({1, 1}));
  claim
      .expect_at_most("the subsolution g less the supersolution U, at six points", most, 0,
                      accuracy)
      .expect_at_most("the subsolution U less the supersolution g", -least, 0, accuracy);
}

/// The conclusion, and then the hypotheses.
void expect_principle(Claim& claim, const Medium& medium, const Function& g) {
  expect_ordered(claim, medium, g);
  const Residuals found = residuals(medium, g);
  expect_subsolution(claim, "g", found);
  expect_supersolution(claim, "g", found);
  expect_truncatable(claim, medium, g);
  claim.expect_above("1.001 g, a strict supersolution: least H",
                     residuals(medium, [&](Point x) { return 1.001 * g(x); }).super, 0, touching());
  for (const Point x : {Point{0.9, 0}, Point{0, 0.7}})
    claim.expect_near("g at " + to_string(x) + ", against φ", g(x), energy(medium, {{0, 0}, x}),
                      {1e-11, "the quadrature of φ"});
}

}  // namespace

void dlpp::experiment(Run& run) {
  const auto smooth = examples::made_to_fit(2.5, 2, 0);
  Claim& lipschitz = run.claim(
      "comparison-lipschitz", "Theorem 4, Corollary 3",
      "For the H of (P) in a Lipschitz medium, a subsolution lies below a supersolution.");
  expect_principle(lipschitz, run.parameter("smooth", smooth.medium), smooth.value);
  lipschitz.control("no condition on the boundary", [&](Claim& wrong) {
    expect_ordered(wrong, bulk_of(smooth.medium), smooth.value);
  });

  const auto kinked = examples::made_to_fit(2.5, 2, 1.2);
  Claim& jumps = run.claim(
      "comparison", "Theorems 5 and 7, Corollary 4",
      "For the H of (P), a subsolution lies below a supersolution where the mean jumps, too.");
  expect_principle(jumps, run.parameter("kinked", kinked.medium), kinked.value);

  // Along this kink H rises above 0 and falls again, so g is no subsolution there.
  const auto impostor = examples::made_to_fit(1, 4, 3);
  jumps
      .control("it is enough to solve (P) off the interface",
               [&](Claim& wrong) { expect_ordered(wrong, impostor.medium, impostor.value); })
      .control("that function is a subsolution", [&](Claim& wrong) {
        expect_subsolution(wrong, "g", residuals(impostor.medium, impostor.value));
      });
}
