// Section 2.1: how regular the value is. Where the mean jumps across rising curves it is Hölder
// continuous with exponent ½. Where it jumps across a vertical line, the value jumps too.
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The modulus of continuity of W and U, and where there is none.";

namespace {

using namespace dlpp;

/// The modulus of continuity is ω(δ) = a√δ + bδ + ..., so its local exponent is ½ + O(√δ).
void expect_half(Claim& claim, const std::string& name, const Array& u) {
  const auto modulus = [&](Index steps) {  // u rises, so its largest change is along a diagonal
    double most = 0;
    for (Index i = steps; i < extent(u, 0); ++i) {
      for (Index j = steps; j < extent(u, 1); ++j)
        most = std::max(most, u(i, j) - u(i - steps, j - steps));
    }
    return most;
  };
  const auto exponent = [&](Index steps) { return std::log2(modulus(2 * steps) / modulus(steps)); };
  const double fine = exponent(2);
  const double coarse = exponent(8);
  claim.expect_near(name + ": Hölder exponent, extrapolated to δ = 0", 2 * fine - coarse, 0.5,
                    {std::abs(coarse - fine), "the size of the O(√δ) term that was removed"});
}

void check_continuity(Run& run) {
  const Index n = run.size("holder_n", 2000, 2000, 4000);
  const auto solved = [&](const Medium& medium, Point from = {}) {
    return solve(medium, {n, Method::accurate, from}).values;
  };
  const Medium band = run.parameter("band", examples::slanted_band(Law::geometric));
  const Medium domain = run.parameter("figure1", examples::figure_one().medium);
  const Array remark = solved(examples::empty_half().medium);

  Claim& end =
      run.claim("holder-regularity", "Theorem 2, Remark 1",
                "Across rising jumps, W(z, ·) is Hölder continuous with exponent ½, and no more.");
  expect_half(end, "band from (0.1, 0.15)", solved(bulk_of(band), {0.1, 0.15}));
  expect_half(end, "Figure 1 from (0.3, 0.7)",
              solved({domain.law, domain.mean, {}, {1.3, 1.7}}, {0.3, 0.7}));

  Claim& start = run.claim("holder-in-start", "Corollary 1",
                           "W(·, z) has the Hölder exponent ½ in the starting point, too.");
  expect_half(start, "band to (1, 1)", solved(turned(band)));

  Claim& sourced =
      run.claim("holder-with-sources", "Corollary 2",
                "U has the Hölder exponent ½, with a discontinuous source on an axis.");
  expect_half(sourced, "band", solved(band));

  for (Claim* const claim : {&end, &start, &sourced}) {
    claim->control("Lipschitz continuity", 1).control("Remark 2's U", [&](Claim& wrong) {
      expect_half(wrong, "Remark 2", remark);
    });
  }
}

void check_jump(Run& run) {
  const auto remark = examples::empty_half();
  const Index n = 4000;
  const Grid u = solve(remark.medium, {.n = n, .stride = n / 8});
  const Array times = ensemble(remark.medium, {{0.5, 1}, {0.4999, 1}}, {n, run.fresh_seed(), 64});
  run.claim("discontinuous-value", "Remark 2",
            "If the mean jumps across a vertical line, so does U.")
      .expect_near("jump of L/N at (½, 1)", estimate_mean(xt::col(times, 0) - xt::col(times, 1)), 1,
                   {1.0 / n, "the one extra site of a column"})
      .control("a continuous U", 0)
      .control("a jump 5% smaller", 0.95)
      .expect_near("jump of (S) there",
                   u({0.5, 1}) - solve_at(remark.medium, Point{0.4999, 1}, {.n = n}), 1,
                   {std::sqrt(2.0 / n), "the √(2h) of Lemma 3"})
      .expect_near("U(1, 1) from (S), against the closed form", u({1, 1}), remark.value({1, 1}),
                   scheme_error(n))
      .expect_near("largest error of (S) on a 9 × 9 grid", distance(u, remark.value).sup, 0,
                   scheme_error(n, 2));
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_continuity(run);
  check_jump(run);
}
