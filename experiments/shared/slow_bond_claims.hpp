// The statements of Section 5.3, judged on what slow_bond.cpp measures.
#pragma once

#include <dlpp/study.hpp>

namespace dlpp {

/// What was measured for one rate r. `scheme` is the value of (S), `variational` is the energy of
/// the diagonal, and `bias` is how much too high `kappa` may be.
struct Result {
  double r, half_width, scheme, variational, bias;
  Estimate kappa;
};
using Results = std::vector<Result>;

constexpr const char* bond_name = "the slow bond, r = 0.1, 0.2, …, 1";

/// The medium (5.33).
inline Medium thick_bond(double r) {
  return {.mean = Formula(fmt::format("x == y ? 1/{} : 1", r))};
}

inline Tolerance narrow(double bias) { return {bias, "the bias of the band"}; }
inline std::string at(const std::string& what, double r) {
  return fmt::format("{} at r = {}", what, r);
}

/// The fraction in the lower bound of (5.34).
inline double fraction_of_bound(double r) { return (r * r + 2 * (1 + r)) / (2 * r * (1 + r)); }

/// Checks κ against the bounds (5.34). `raised` is added to the fraction in the lower bound, and
/// `lowered` is subtracted from the upper bound.
inline void expect_bounds(Claim& claim, const Results& results, double raised = 0,
                          double lowered = 0) {
  for (const auto& [r, w, scheme, variational, bias, kappa] : results) {
    if (r < 1)
      claim.expect_at_least(at("κ", r), kappa,
                            std::max(slow_bond::lower_bound(r), fraction_of_bound(r) + raised));
    claim.expect_at_most(at("κ", r), kappa, slow_bond::upper_bound(r) - lowered, narrow(bias));
  }
}

inline void check_bounds(Run& run, const Results& results) {
  Claim& claim = run.claim("slow-bond-bounds", "(5.34)",
                           "The slow-bond constant κ(r) lies within the bounds as they are "
                           "printed, and κ(1) = 4.")
                     .tried_on(bond_name);
  const Result& free = results.front();
  claim.expect_near(
      at("κ", 1), free.kappa, 4,
      {6 / (free.half_width * free.half_width), "the band's second-order term, 6/w²"});
  expect_bounds(claim, results);
  claim
      .control("the upper bound 2.98 + 1/r",
               [&](Claim& wrong) { expect_bounds(wrong, results, 0, 0.02); })
      .control("the fraction in the lower bound with 1.6 added",
               [&](Claim& wrong) { expect_bounds(wrong, results, 1.6); });
}

/// Paths that keep within 2 of the diagonal are TASEP on four sites, whose 16 states give its
/// current exactly. The inverse of that is a lower bound on κ, and it exceeds the fraction of
/// (5.34) by 3/2 + r(7r² + 24r + 18)/(2(r + 1)(8r² + 25r + 16)).
inline void expect_narrow_band(Run& run, Claim& claim) {
  for (const double r : {0.15, 0.4, 0.8}) {
    const double current = 2 * r * (16 + r * (25 + 8 * r)) / (32 + r * (98 + r * (125 + 39 * r)));
    const Estimate rate =
        estimate_mean(growth_rates({r, {2}, 100}, {100'000, run.fresh_seed(), 32}));
    claim.expect_near(at("the rate of the band of half-width 2", r), rate, 1 / current)
        .control("a growth rate 1% higher in the band of half-width 2", 1.01 / current)
        .expect_above(at("that rate, against the fraction with 3/2 added,", r), 1 / current,
                      fraction_of_bound(r) + 1.5);
  }
}

inline void check_small_rates(Run& run, const Results& results) {
  Claim& claim =
      run.claim(
             "slow-bond-series", "(5.34)",
             "For every r, the lower bound on κ(r) holds with 3/2 added to its fraction. This may "
             "well be the bound that Seppäläinen proved. At small r, κ follows the series of "
             "Janowsky and Lebowitz.")
          .tried_on(bond_name);
  expect_bounds(claim, {results.rbegin(), results.rend()}, 1.5);
  expect_narrow_band(run, claim);
  for (const auto& [r, w, scheme, variational, bias, kappa] : results) {
    if (r > 0.3) continue;
    // The known coefficients alternate and shrink, from the second on, to below ¼.
    const Tolerance tail{kappa.value * kappa.value * std::pow(r, 8) / 4,
                         "the series' next term, at most r⁸/4 in 1/κ"};
    const double series = slow_bond::series(r).kappa;
    claim.expect_near(at("κ against the series", r), kappa, series, narrow(bias) + tail);
    if (r == 0.3)
      claim.control("κ still follows the series if its r⁵ term is doubled",
                    1 / (1 / series + 0.53 * std::pow(r, 5)));
  }
}

inline void check_three_values(Run& run, const Results& results, Index n) {
  Claim& fails =
      run.claim("slow-bond-limit-fails", "§5.3",
                "For the slow bond the diagonal has the energy 4/r, which breaks the bounds (5.34) "
                "and is not κ.")
          .only_illustrated("The check only compares the two formulas 4/r and 3 + 1/r.")
          .tried_on(bond_name);
  Claim& third =
      run.claim("slow-bond-scheme", "§5.3",
                "For the slow bond (S) tends to 4/(r(2 − r)), which is neither 4/r nor κ.")
          .tried_on(bond_name);
  for (const auto& [r, w, scheme, variational, bias, kappa] : std::span(results).subspan(1)) {
    fails
        .expect_above(at("J of the diagonal against the upper bound", r), variational,
                      slow_bond::upper_bound(r))
        .expect_near(at("J of the diagonal against 4/r", r), variational, 4 / r,
                     rounding(1000, 4 / r))
        .expect_below(at("κ against J", r), kappa, variational);
    third.expect_near(at("(S)", r), scheme, 4 / (r * (2 - r)), scheme_error(n, 1 / r));
    if (r == 0.9) third.control("(S) gives κ, at r = 0.9", kappa.value);
    third.expect_below(at("κ against (S)", r), kappa, scheme, scheme_error(n, 1 / r));
  }
  fails.control("the diagonal keeps within the upper bound at r = 0.999", [](Claim& wrong) {
    wrong.expect_at_most(at("J of the diagonal", 0.999),
                         energy(thick_bond(0.999), {{0, 0}, {1, 1}}), slow_bond::upper_bound(0.999),
                         rounding(1000, 4));
  });
}

inline void check_slowing(Run& run, const Results& results) {
  Claim& claim =
      run.claim("slow-bond-always-slows", "§5.3",
                "κ(r) > 4 for r ≤ 0.7. Nearer 1, κ − 4 is too small for this run to resolve.")
          .tried_on("the slow bond, r = 0.1, 0.2, …, 0.7");
  for (const Result& result : results) {
    if (result.r <= 0.7)
      claim.expect_above(at("κ", result.r), result.kappa, 4, narrow(result.bias));
    if (result.r == 0.7) claim.control("κ(0.7) > 4.02", 4.02);
  }
}

}  // namespace dlpp
