// A band around the diagonal that is heavier than both its sides, as its width tends to 0.
//
// Proposition 3 holds: the values tend to a truncatable subsolution, for the medium that is heavy
// on the diagonal alone. But that medium is upper semicontinuous and Lipschitz off a rising curve,
// so it meets (F1) and (F3) as they are printed, and Proposition 5 and Theorem 7 fail in it. It is
// the slow bond, for which Section 5.3 shows that the limit fails too. The proof of Proposition 5
// takes μ on Γᵢ to be the larger of its two limits there, and (F1) has to say so.
#include "viscosity.hpp"

const std::string_view dlpp::summary =
    "A heavy band that narrows to a line, and what (F1) must rule out.";

namespace {

using namespace dlpp;

/// Mean 1 on the band |x - y| ≤ width, and ½ elsewhere.
Medium heavy_band(double width) {
  return {.mean = Formula(fmt::format("abs(x - y) <= {} ? 1 : 0.5", width))};
}

/// W(z, ·) for the width 0 and z = (t, t). The best curve rides the diagonal, as between two
/// phases.
Function ride_from(double t) {
  return [t, value = examples::two_phases(2, 1).value](Point x) {
    return value({std::min(x.x, x.y) - t, std::max(x.x, x.y) - t});
  };
}

void check_limit(Run& run) {
  const Point z{0.1, 0.1};
  const Function u = ride_from(z.x);
  const Samples ks{16, 64, 256};
  Samples distances;
  for (const double k : ks) {
    double most = 0;
    for (const Point x : {Point{1, 1}, {0.5, 1}, {0.9, 0.3}, {0.2, 0.7}})
      most = std::max(most, std::abs(polished(heavy_band(1 / k), x, z) - u(x)));
    distances.push_back(most);
  }
  Claim& claim = run.claim("truncatable-limit", "Proposition 3",
                           "The values of ever thinner bands tend to a truncatable subsolution for "
                           "the lower limit of their Hamiltonians.");
  expect_truncatable(claim, heavy_band(0), u, z);
  claim
      .expect_at_most("exponent in k of the distance from the limit, against Theorem 2's",
                      fit_exponent(ks, distances), -0.5)
      .control("the limit of the Hamiltonians almost everywhere",
               [&](Claim& wrong) { expect_truncatable(wrong, {.mean = 0.5}, u, z); });
}

void check_hypothesis(Run& run) {
  const Medium line = run.parameter("line", heavy_band(0));
  const Function u = ride_from(0);
  const Function v = examples::constant(Law::exponential, 0.5).value;
  const Point xi{0.5, 0.5};
  const auto slope = [&](const Medium& medium) {  // in the best direction
    Samples slopes;
    for (const Point to : lattice_points(1, {2, 2})) {
      if (to != Point{1, 1}) slopes.push_back(one_sided_slope(medium, xi, {to.x - 1, to.y - 1}));
    }
    return std::ranges::min(slopes);
  };
  const auto one_sided = [&](Claim& claim, const Medium& medium) {
    claim.expect_at_most("slope of the modulus in (H3), if μ on Γᵢ is the larger limit",
                         slope(medium), 0);
  };

  Claim& claim = run.claim(
      "mean-on-interface", "(F1)",
      "On Γᵢ, μ must be the larger of its two limits. Upper semicontinuity lets it be more, "
      "and then Proposition 5 and Theorem 7 fail.");
  claim
      .refute("heavy diagonal: a subsolution u less a supersolution v at (1, 1)",
              u({1, 1}) - v({1, 1}), 0, rounding(100, 4))
      .refute("the slope of the modulus in (H3) there", slope(line), 0);
  expect_subsolution(claim, "u", residuals(line, u));
  expect_supersolution(claim, "v", residuals(line, v));
  for (const Point x : {Point{0.9, 0}, Point{0, 0.7}}) {
    for (const auto& [name, f] : {std::pair{"u", u}, {"v", v}})
      claim.expect_near(fmt::format("{} at {}, against φ", name, to_string(x)), f(x),
                        energy(line, {{0, 0}, x}), rounding(100));
  }
  one_sided(claim, examples::two_phases(2, 1).medium);
  claim.control("(F1) as printed", [&](Claim& wrong) { one_sided(wrong, line); });
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_limit(run);
  check_hypothesis(run);
}
