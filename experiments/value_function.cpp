// The value of the variational problem is a truncatable viscosity solution of (P), on the jumps of
// the mean too. It is computed here from curves, without any use of the equation.
#include "viscosity.hpp"

const std::string_view dlpp::summary = "The variational value as a viscosity solution of (P).";

namespace {

using namespace dlpp;

constexpr Point z{0.2, 0.05};

Medium phases() { return {Law::geometric, Formula("x >= y ? 1 : 0.4")}; }

/// W(z, x) in those phases: a straight line, or one that is refracted on the diagonal at (t, t).
double refracted(Point x) {
  const auto straight = [](double mean, Point a, Point b) {
    return examples::time_constant(Law::geometric, mean, {b.x - a.x, b.y - a.y});
  };
  if (x.x >= x.y) return straight(1, z, x);
  const auto at_depth = [&](double root) {  // in this variable the peak is as wide for any x
    const double t = std::max(z.x, x.x - root * root * (x.y - x.x));
    return straight(1, z, {t, t}) + straight(0.4, {t, t}, x);
  };
  return peak(at_depth, 0, std::min(4.0, std::sqrt((x.x - z.x) / (x.y - x.x)))).second;
}

void check_equation(Run& run) {
  const Medium medium = run.parameter("phases", phases());
  const Residuals found = residuals(medium, refracted, z);
  const auto scaled = [&](double factor) {
    return residuals(
        medium, [=](Point x) { return factor * refracted(x); }, z);
  };
  Claim& claim = run.claim(
      "hamilton-jacobi", "Theorem 3, (2.46)",
      "W(z, ·) is a viscosity solution of (P), on a jump too, and both its slopes exceed μ.");
  expect_subsolution(claim, "W", found);
  expect_supersolution(claim, "W", found)
      .expect_above("least slope, less μ", found.slope, 0, touching())
      .control("W 0.1% too high",
               [&](Claim& wrong) { expect_subsolution(wrong, "W", scaled(1.001)); })
      .control("W 0.1% too low",
               [&](Claim& wrong) { expect_supersolution(wrong, "W", scaled(0.999)); });
  const Point x{0.6, 0.9};
  claim.expect_near("that W at " + to_string(x) + ", against the polished one", refracted(x),
                    polished(medium, x, z), polishing(refracted(x)));

  Claim& truncation =
      run.claim("truncatable", "Proposition 2", "Every truncation of W(z, ·) is a subsolution.");
  expect_truncatable(truncation, medium, refracted, z);
  truncation
      .control("truncations of a W 0.1% too high",
               [&](Claim& wrong) {
                 expect_truncatable(
                     wrong, medium, [](Point y) { return 1.001 * refracted(y); }, z);
               })
      .control("a truncation is a supersolution too", [&](Claim& wrong) {
        expect_supersolution(wrong, "truncated",
                             residuals(medium, truncated(refracted, {0.6, 0.6}), z));
      });
}

// The proof of Theorem 3 maximises -⟨q, a⟩ over a₁a₂ = 1, where q = p - μ(1, 1), at a = λ(q₂, q₁).
void check_multiplier(Run& run) {
  const Slope q{0.7, 2.5};
  const double lambda = peak([&](double a) { return -(q.x * a + q.y / a); }, 0.1, 10).first / q.y;
  const Tolerance place{1e-6, "the place of a smooth maximum is known to the root of the rounding"};
  const double printed = std::sqrt(q.y / q.x);
  run.claim("lagrange-multiplier", "Proof of Theorem 3",
            "In the multiplier λ, the exponent of p₂ − μ is −½ and not ½. The proof goes on with "
            "the right one.")
      .expect_near("λ at the maximum, for p − μ = (0.7, 2.5)", lambda, 1 / std::sqrt(q.x * q.y),
                   place)
      .control("the exponent as printed", printed)
      .refute("λ at the maximum, against the printed formula", lambda, printed, place);
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_equation(run);
  check_multiplier(run);
}
