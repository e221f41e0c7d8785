// The comparison principles: a subsolution lies below a supersolution of the same equation.
//
// These checks only illustrate them. One of the two functions is a g in closed form, which we check
// to be a viscosity solution, and the other is the variational value U. The medium is chosen so
// that the two are equal. The experiment strict_comparison puts Theorem 4 to a real test.
#include "media.hpp"
#include "viscosity.hpp"

const std::string_view dlpp::summary = "Subsolutions against supersolutions of one equation.";

namespace {

using namespace dlpp;

const char* const built_equal = "We chose the medium so that the two functions coincide.";

using Values = std::vector<std::pair<Point, Known>>;

Values values_in(const Medium& medium) {
  Values values;
  for (const Point x : {Point{1, 1}, {1, 0.3}, {0.2, 0.9}, {0.55, 0.6}, {0.7, 0.95}})
    values.emplace_back(x, bracketed(medium, x, 1e-4));
  return values;
}

void expect_ordered(Claim& claim, const Function& g, const Values& values) {
  for (const auto& [x, u] : values) {
    const std::string at = " at " + to_string(x);
    claim
        .expect_at_most("the subsolution g" + at + ", against the supersolution U", g(x), u.value,
                        u.width())
        .expect_at_most("the subsolution U" + at + ", against the supersolution g", u, g(x));
  }
}

/// The conclusion, and then the hypotheses.
void expect_principle(Claim& claim, const Medium& medium, const Function& g) {
  const Values values = values_in(medium);
  expect_ordered(claim, g, values);
  claim.control("g + 0.001 also lies below U", [&](Claim& wrong) {
    expect_ordered(
        wrong, [&](Point x) { return g(x) + 0.001; }, values);
  });
  const Residuals found = residuals(medium, g);
  expect_subsolution(claim, "g", found).named("subsolution");
  expect_supersolution(claim, "g", found);
  expect_truncatable(claim, medium, g);
  for (const Point x : {Point{medium.box.x, 0}, Point{0, medium.box.y}, Point{0, 0.7}})
    claim.expect_near("g at " + to_string(x) + ", against φ", g(x), energy(medium, {{0, 0}, x}),
                      {1e-11, "the quadrature of φ"});
}

/// Theorems 4 and 5 ask for a strict supersolution, which any multiple above 1 is.
void expect_strict(Claim& claim, const examples::Solved& example) {
  const auto raised = [&](Point x) { return 1.001 * example.value(x); };
  claim.expect_above("least H on the subdifferentials of 1.001 g",
                     residuals(example.medium, raised).super, 0, touching());
}

}  // namespace

void dlpp::experiment(Run& run) {
  const auto smooth = examples::made_to_fit(2.5, 2, 0);
  Claim& lipschitz =
      run.claim("comparison-lipschitz", "Theorem 4, Corollary 3",
                "For the H of (P) in a Lipschitz medium, a subsolution lies below a monotone "
                "supersolution if it does so on the boundary.")
          .only_illustrated(built_equal)
          .tried_on("a smooth fitted medium");
  expect_principle(lipschitz, run.parameter("smooth", smooth.medium), smooth.value);
  expect_strict(lipschitz, smooth);

  const auto kinked = examples::made_to_fit(2.5, 2, 1.2);
  Claim& jumps = run.claim(
      "comparison", "Theorems 5 and 7, Corollary 4",
      "Where the mean jumps, and on each Γᵢ is the larger limit, a continuous subsolution of (P) "
      "lies below a continuous, monotone supersolution if both equal φ on the boundary.");
  jumps.only_illustrated(built_equal);
  expect_principle(jumps.tried_on(wedge().name), run.parameter("wedge", wedge().medium),
                   wedge().value);
  expect_principle(jumps.tried_on("a kinked fitted medium"), run.parameter("kinked", kinked.medium),
                   kinked.value);
  expect_strict(jumps, kinked);

  // Along this kink H rises above 0 and falls again, so g is no subsolution there.
  const auto impostor = examples::made_to_fit(1, 4, 3);
  jumps
      .control(
          "a function lies below U even if it solves (P) only away from the interface",
          [&](Claim& wrong) { expect_ordered(wrong, impostor.value, values_in(impostor.medium)); })
      .control("a function that solves (P) off the interface is a subsolution", [&](Claim& wrong) {
        expect_subsolution(wrong, "g", residuals(impostor.medium, impostor.value));
      });
}
