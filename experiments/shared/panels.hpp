// How far the curves of Figures 5 and 6 are from the maximisers, panel by panel.
#pragma once

#include <dlpp/study.hpp>

namespace dlpp {

/// The paper's ε. Algorithm 1 places a bend only to within a step.
constexpr double paper_step = 0.01;

/// Checks that Algorithm 1 stays within ε + `lag` of a maximiser in one panel. `lag` allows for an
/// interior source; see lag_at_source().
inline Claim& expect_near_maximisers(Run& run, const std::string& medium, const Comparison& panel,
                                     double lag = 0) {
  const std::string id = "printed-curves";
  const bool is_stated = std::ranges::count(run.findings().claims, id, &Claim::id) > 0;
  Claim& claim =
      is_stated
          ? run.claim(id)
          : run.claim(id, "Figures 5 and 6",
                      "Without an interior source, Algorithm 1 as printed stays within one step ε "
                      "of a maximiser. With a source of 2 on a line x₂ = α > 0, it joins the line "
                      "late, and its distance from the maximiser is at most √(αε) + ε.");
  return claim.tried_on(medium)
      .expect_at_most("Algorithm 1's distance from the nearest maximiser", panel.printed_distance(),
                      panel.eps() + lag)
      .named("distance");
}

/// How much later than the maximiser Algorithm 1 can join a source of 2 on y = α, for mean 1.
///
/// Going back along the line, the algorithm steps off once the jump of U there, 2(√x - √(α/4))², is
/// less than the 2ε that the source adds to a step. That happens √(αε) + ε beyond x = α/4, where
/// the maximiser joins the line.
inline double lag_at_source(double alpha, double eps = paper_step) {
  return std::sqrt(alpha * eps);
}

}  // namespace dlpp
