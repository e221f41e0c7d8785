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
  Claim& claim = run.claim("hamilton-jacobi", "Theorem 3, (2.46)",
                           "Where it is continuous, W(z, ·) is a viscosity solution of (P), on a "
                           "jump of the mean too, and both its slopes are at least μ.");
  expect_subsolution(claim.tried_on("two phases, geometric"), "W", found);
  expect_supersolution(claim, "W", found)
      .expect_above("the smallest partial derivative, minus μ", found.slope, 0, touching())
      .named("least-slope")
      .control("W 0.1% too high",
               [&](Claim& wrong) { expect_subsolution(wrong, "W", scaled(1.001)); })
      .control("W 0.1% too low",
               [&](Claim& wrong) { expect_supersolution(wrong, "W", scaled(0.999)); });
  const Point x{0.6, 0.9};
  const Known w = bracketed(medium, x, 1e-5, z);
  claim.expect_near("that W at " + to_string(x) + ", against its bracket", refracted(x), w.value,
                    w.width());
}

// For a subsolution that is not truncatable, the mean has to be negative.
void check_truncation(Run& run) {
  Claim& claim = run.claim("truncatable", "Proposition 2",
                           "Every truncation of a continuous W(z, ·) is a subsolution. It is the "
                           "value of the medium that is cut off at the same point.")
                     .only_illustrated(
                         "If μ ≥ 0, every continuous subsolution of (P) is "
                         "truncatable, since beyond ξ one of its slopes is 0.")
                     .tried_on("two phases, geometric");
  expect_truncatable(claim, phases(), refracted, z);
  const Point xi{0.6, 0.75};
  const Medium cut{Law::geometric,
                   Formula(fmt::format("x > {} || y > {} ? 0 : x >= y ? 1 : 0.4", xi.x, xi.y))};
  for (const Point x : {Point{1, 0.4}, {0.45, 0.9}, {0.9, 1}}) {
    const Known w = bracketed(cut, x, 1e-5, z);
    claim
        .expect_near("the truncation at " + to_string(x) + ", against W in the cut medium",
                     truncated(refracted, xi)(x), w.value, w.width())
        .named("cut-medium");
  }
  claim.control("a truncation at a point 0.001 higher", refracted({xi.x, xi.y + 0.001}))
      .control("a truncation is a supersolution too", [&](Claim& wrong) {
        expect_supersolution(wrong, "the truncation",
                             residuals(phases(), truncated(refracted, xi), z));
      });

  const Equation negative(Moments{.mean = -0.3, .variance = 1});
  const Function w = [](Point x) { return -0.3 * (x.x + x.y) + 2 * std::sqrt(x.x * x.y); };
  expect_subsolution(claim.tried_on("μ = −0.3 and σ = 1"), "W", residuals(negative, w));
  claim.control("every subsolution is truncatable, for a negative mean too",
                [&](Claim& wrong) { expect_truncatable(wrong, negative, w); });
}

// The proof of Theorem 3 maximises -⟨q, a⟩ over a₁a₂ = 1, where q = p - μ(1, 1), at a = λ(q₂, q₁).
void check_multiplier(Run& run) {
  const Slope q{0.7, 2.5};
  const double lambda = peak([&](double a) { return -(q.x * a + q.y / a); }, 0.1, 10).first / q.y;
  const Tolerance place{1e-6, "the place of a smooth maximum is known to the root of the rounding"};
  const double printed = std::sqrt(q.y / q.x);
  run.claim("lagrange-multiplier", "Proof of Theorem 3",
            "In the multiplier λ, the exponent of p₂ − μ is −½ and not ½. The maximiser (2.44), "
            "with which the proof goes on, is right.")
      .tried_on("p − μ = (0.7, 2.5)")
      .expect_near("λ at the maximum", lambda, 1 / std::sqrt(q.x * q.y), place)
      .control("the exponent as printed", printed)
      .expect_near("a₁ at the maximum, against (2.44)", lambda * q.y, std::sqrt(q.y / q.x), place)
      .refute("a₁a₂ for the printed λ, against the constraint", printed * q.y * printed * q.x, 1,
              rounding(10));
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_equation(run);
  check_truncation(run);
  check_multiplier(run);
}
