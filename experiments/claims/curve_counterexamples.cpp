// Theorem 9 says that U - J ≤ C(1 + C_lip R)ε for the curve of Algorithm 1, where C depends only on
// ‖μ‖ and ‖σ‖, and C_lip is a Lipschitz constant of μ and σ². Two families of media break that.
// In both, the algorithm is given the exact U, and its grid of s plays no part in the loss.
#include "curve_loss.hpp"
#include "reference.hpp"

const std::string_view dlpp::summary = "Two ways in which Theorem 9 fails as it is printed.";

namespace {

using namespace dlpp;

// With mean 1 and a strong source S on the x axis, the maximiser rides the axis and then climbs
// almost vertically. So does the algorithm, until it is a height δ < ε above the axis. Its last
// step has to be ε long, so it lands ε - δ too early, and misses the source over that length.
void check_source(Run& run) {
  const double eps = run.parameter("eps", 0.01);
  const Point end{1, 0.502};
  const double delta = std::fmod(end.y, eps);
  const auto loss = [&](double source) {
    const Medium medium{.sources = {LineSource::horizontal(0, source)}};
    const auto u = [=](Point x) {
      return x.y > source * source * x.x ? examples::time_constant(Law::exponential, 1, x)
                                         : (1 + source) * x.x + (1 + 1 / source) * x.y;
    };
    return (u(end) - energy(medium, algorithm_one(medium, u, end, {eps}))) / eps;
  };

  Claim& claim =
      run.claim("optimal-curve-source", "Theorem 9",
                "The constant C of Theorem 9 must depend on the source μₛ, and not only on ‖μ‖ "
                "and ‖σ‖.")
          .tried_on("mean 1 with a strong source S on x₂ = 0");
  claim.refute("the exponent in S of (U − J)/ε, from S = 1000 to 10,000",
               std::log10(loss(1e4) / loss(1e3)), 0, rounding(1e4));
  for (const double source : {1e3, 1e4}) {
    const std::string what = fmt::format("(U − J)/ε for S = {}, against ", source);
    const double missed =
        source * (eps - delta) + end.y / source - 2 * std::sqrt(delta * (eps - delta));
    claim
        .expect_near(what + "the closed form", loss(source), missed / eps,
                     rounding(100, source / eps))
        .expect_at_most(what + "the corrected C", loss(source), loss_per_step(end, 0, 1, source))
        .control("the C of the proof, which has no source", loss_per_step(end, 0, 1));
  }
  run.number("loss_for_source_1000", loss(1e3));
}

/// Geometric weights whose mean is the distance of x + y from the multiples of ε. Both μ and σ²
/// have Lipschitz constants below 2, whatever ε is, but σ is about √μ.
Medium ridges(double eps) {
  return {Law::geometric, Formula(fmt::format("abs(x + y - {0}*floor((x + y)/{0} + 0.5))", eps))};
}

/// The mean of sqrt(σ² + b²) over a period of the ridges, where σ² = m(1 + m) for m in [0, ε/2].
double mean_root(double eps, double b) {
  const auto integral = [=](double m) {
    const double root = std::sqrt(m * (1 + m) + b * b);
    return ((m + 0.5) * root + (b * b - 0.25) * std::log(m + 0.5 + root)) / 2;
  };
  return (integral(eps / 2) - integral(0)) / (eps / 2);
}

/// U at a point for which x + y is a multiple of ε. The medium depends on x + y alone, so
/// U_x - U_y is a constant 2b along the maximiser, and (P) gives the rest.
double value_of_ridges(double eps, Point x) {
  const double t = x.x + x.y;
  const auto minus_bound = [&](double b) {
    return b * std::abs(x.x - x.y) - t * mean_root(eps, b);
  };
  return t * eps / 4 - peak(minus_bound, 0, 10 * std::sqrt(eps)).second;
}

// Every step ends where σ = 0, so the algorithm maximises U alone. It makes for the diagonal along
// a horizontal line, which earns nothing of σ, and σ is of the size √ε between the steps.
void check_deviation(Run& run) {
  const Point end{1, 0.5};
  const auto loss = [&](double eps) {
    const auto u = std::bind_front(value_of_ridges, eps);
    return u(end) - energy(ridges(eps), algorithm_one(ridges(eps), u, end, {eps}));
  };
  // As ε → 0, σ² is m, and the mean of σ is (2/3)√(ε/2). That is what the diagonal part earns. The
  // best b is √(ε/48), which gives U.
  const double diagonal = 2.0 / 3 / std::sqrt(2);
  const double law = 1.5 * (124.0 / 36 - 1.0 / 3) / std::sqrt(48) - diagonal;

  Claim& claim =
      run.claim("optimal-curve-deviation", "Theorem 9",
                "For a loss of Cε, σ must be Lipschitz, and not only σ². With σ² alone, Algorithm "
                "1 can lose a multiple of √ε, and no more than that.")
          .tried_on("ridges of period ε");
  const double coarse = loss(0.02);
  const double fine = loss(0.002);
  claim.refute(
      "the order of U − J in ε, from ε = 0.02 to 0.002", std::log10(coarse / fine), 1,
      {std::log10(1.05), "the loss of the last step, which is 5% of the whole at ε = 0.02"});
  for (const auto& [eps, lost] : {std::pair{0.002, fine}, {0.02, coarse}}) {
    // Over a step, μ changes by at most ε, and σ by at most √(2ε). The rest is as in loss_per_step.
    const double bound = 2 * (end.x + end.y) * (eps + std::sqrt(2 * eps)) + eps * std::sqrt(eps);
    // In the last step every s ties, and the algorithm takes one that earns nothing of σ.
    claim
        .expect_near(fmt::format("(U − J)/√ε at ε = {}, against the closed form", eps),
                     lost / std::sqrt(eps), law + diagonal * eps, {law * eps, "the term m² in σ²"})
        .control("a loss 5% smaller", 0.95 * (law + diagonal * eps))
        .expect_at_most(fmt::format("U − J at ε = {}, against the corrected bound", eps), lost,
                        bound);
  }
  const Known u = bracketed(ridges(0.25), end, 1e-3);
  claim.expect_near("our formula for U at ε = 0.25, against a bracket", value_of_ridges(0.25, end),
                    u.value, u.width());
  run.number("loss_over_root_eps", fine / std::sqrt(0.002));
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_source(run);
  check_deviation(run);
}
