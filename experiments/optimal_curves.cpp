// Section 5.2: how good the curves of Algorithm 1 are, and why characteristics cannot replace it.
// The energy J is integrated along each curve without any use of U.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "The energy of Algorithm 1's curves, and the characteristics of λ2.";

namespace {

using namespace dlpp;

void check_smooth(Run& run) {
  Claim& claim = run.claim("optimal-curve", "Theorem 9",
                           "Algorithm 1 comes within O(ε) of U, in at most 4R/ε steps.");
  CsvTable& table = run.table("gaps", {"x", "y", "eps", "gap", "steps"});
  const Medium medium = examples::two_bumps();
  const Grid u = solve(medium, {.n = 2000, .method = Method::accurate});  // so that h ≪ ε
  const Samples steps{0.16, 0.08, 0.04, 0.02, 0.01};
  for (const Point end : {Point{1, 0.5}, Point{0.9, 0.9}}) {
    const double value = characteristics(medium, end).front().energy;
    Samples gaps;
    double most_steps = 0;
    for (const double eps : steps) {
      const Curve curve = optimal_curve(medium, u, end, {.eps = eps, .directions = 1000});
      gaps.push_back(value - energy(medium, curve));
      most_steps = std::max(most_steps, static_cast<double>(curve.size() - 1) * eps);
      table.add({end.x, end.y, eps, gaps.back(), curve.size() - 1});
    }
    const std::string to = " to " + to_string(end);
    const double least = std::ranges::min(gaps);
    if (least > 0) claim.expect_at_least("order in ε of U − J" + to, fit_exponent(steps, gaps), 1);
    claim.expect_above("least U − J" + to, least, 0)
        .expect_at_most("steps × ε" + to, most_steps, 4);
  }
}

// The inf-convolution rounds the jump off over a strip of width O(1/k), which by Theorem 2 costs at
// most O(k^(-1/2)).
void check_discontinuous(Run& run) {
  const auto phases = examples::two_phases(2, 1);
  const Point end{0.7, 1};
  const Index n = 800;
  const Samples ks{4, 8, 16, 32, 64};
  Samples gaps;
  for (const double k : ks) {
    const Medium smooth = inf_convolution(phases.medium, k, n);
    const Curve curve = optimal_curve(smooth, solve(smooth, {.n = 2 * n}), end, {.eps = 0.25 / k});
    gaps.push_back(phases.value(end) - energy(phases.medium, curve));
  }
  run.claim("optimal-curve-discontinuous", "Corollary 7",
            "Curves traced in the inf-convolutions of a discontinuous μ approach U.")
      .expect_at_most("two phases: exponent of U − J in k", fit_exponent(ks, gaps), -0.5);
}

void check_characteristics(Run& run) {
  const Medium medium = examples::two_bumps();
  const auto found = characteristics(medium, {1, 1});
  const Index n = 4000;
  const double u = solve_at(medium, Point{1, 1}, {.n = n});
  run.claim("characteristics", "§5.2", "Not every characteristic is optimal.")
      .expect_below("λ2: least energy of a characteristic to (1, 1), against U",
                    found.back().energy, u, scheme_error(n))
      .expect_near("the greatest", found.front().energy, u, scheme_error(n));
  run.number("lambda2_value", found.front().energy);
  run.number("lambda2_characteristics", static_cast<double>(found.size()));
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_smooth(run);
  check_discontinuous(run);
  check_characteristics(run);
}
