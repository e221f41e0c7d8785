// A band around the diagonal that is heavier than both its sides, as its width tends to 0.
//
// Proposition 3 holds: the values tend to a truncatable subsolution, for the medium that is heavy
// on the diagonal alone. With an empty Ω added, that medium meets (F1) and (F3) as they are
// printed, and Proposition 5 and all that rests on it fail there. Section 5.3 calls such a medium
// outside Theorem 1, and the proof of Proposition 5 takes μ on Γᵢ to be the larger of its two
// limits. (F1) has to say so.
#include "media.hpp"
#include "viscosity.hpp"

const std::string_view dlpp::summary =
    "A heavy band that narrows to a line, and what (F1) must rule out.";

namespace {

using namespace dlpp;

/// The given mean on the band |x - y| ≤ width, and ½ elsewhere.
Medium heavy_band(double width, double mean = 1) {
  return {.mean = Formula(fmt::format("abs(x - y) <= {} ? {} : 0.5", width, mean))};
}

void check_limit(Run& run) {
  const Point z{0.1, 0.1};
  const Function u = [=](Point x) { return ride_from(z.x, x); };
  Claim& claim = run.claim("truncatable-limit", "Proposition 3",
                           "A limit of truncatable subsolutions, the values of ever thinner bands, "
                           "is one for the lower limit of their Hamiltonians.")
                     .only_illustrated(
                         "Only the limit is checked to be a truncatable "
                         "subsolution, and we know it in closed form.")
                     .tried_on("a heavy band that narrows to a line");
  expect_truncatable(claim, heavy_band(0), u, z);
  claim.control("the limit is still a subsolution if the mean on the diagonal is 0.1% smaller",
                [&](Claim& wrong) { expect_truncatable(wrong, heavy_band(0, 0.999), u, z); });
  for (const Point x : {Point{0.5, 1}, {0.9, 0.3}, {0.2, 0.7}}) {
    const auto distance = [&](double k) {
      return magnitude(bracketed(heavy_band(1 / k), x, 3e-4, z) - Known{u(x)});
    };
    claim.expect_at_least("order in the width of the distance from the limit at " + to_string(x) +
                              ", against Theorem 2's",
                          exponent_between(distance(16), distance(256), 16), 0.5);
  }
}

/// The slope of the modulus in (H3) on the diagonal, in the best direction.
double least_slope(const Medium& medium) {
  Samples slopes;
  for (const Point to : lattice_points(1, {2, 2})) {
    if (to != Point{1, 1})
      slopes.push_back(one_sided_slope(medium, {0.75, 0.75}, {to.x - 1, to.y - 1}));
  }
  return std::ranges::min(slopes);
}

/// The value if the diagonal from (½, ½) counts with the mean m, for m between ½ and 1.
Function with_diagonal(double m) {
  return [phases = examples::two_phases(2, 1 / m).value](Point x) {
    const auto [low, high] = std::minmax(x.x, x.y);
    return std::max(from_triangle(x) / 2, low < 0.5 ? 0 : phases({low - 0.5, high - 0.5}));
  };
}

// Neither the lattice nor the Lipschitz media below μ find the value of the best curve. Scheme (S)
// does converge to a solution of (P), but to the one with m = ⅔.
void check_limits(Run& run, Claim& claim, const Medium& line, double value) {
  const Point end{1, 1};
  const Index n = 1000;
  const Medium below{.mean = Formula("min(0.5, max(0, 1000*(x + y - 1)))")};  // a ramp across Γ
  claim
      .refute("L/N at (1, 1), against the energy of the best curve",
              estimate_mean(ensemble(line, {end}, {n, run.fresh_seed(), 32})), value,
              {value / std::sqrt(n), "the slowest known finite-size term, N^(−1/2)"})
      .refute("U at (1, 1) in a Lipschitz medium just below μ, against the same",
              bracketed(below, end, 1e-3), value, {1e-3, "the width of its ramp"});
  const Index fine = 4000;
  for (const Point x : {end, Point{0.9, 1.3}, Point{1.5, 1.1}}) {
    claim
        .expect_near("(S) at " + to_string(x) + ", against the solution with m = ⅔",
                     solve_at(line, x, {fine}), with_diagonal(2.0 / 3)(x), scheme_error(fine))
        .control("(S) tends to the solution with m = 0.68", with_diagonal(0.68)(x));
  }
}

// Γ₀ is the diagonal from (½, ½). The best curve rides it, and has the energy u. But whatever mean
// between ½ and 1 the diagonal is given, the value solves (P) and has the same boundary values.
void check_hypothesis(Run& run) {
  const Medium line = run.parameter("line", beyond_triangle("x == y ? 1 : 0.5"));
  const Function u = with_diagonal(1);

  Claim& claim = run.claim(
      "mean-on-interface", "(F1)",
      "On Γᵢ, μ must be the larger of its two limits. Upper semicontinuity lets it be more, "
      "and then Proposition 5 and Theorem 7 fail, and (P) has many monotone solutions.");
  claim.tried_on("the heavy diagonal")
      .refute("the ratio at (1, 1) of two monotone solutions, with m = 1 and m = ½",
              u({1, 1}) / with_diagonal(0.5)({1, 1}), 1, rounding(100, 2))
      .refute("slope of the modulus in (H3), against that off the diagonal", least_slope(line), 0)
      .expect_near("u at (1, 1), against the energy of the diagonal", u({1, 1}),
                   energy(line, {{0, 0}, {1, 1}}), rounding(100, 2));
  for (const double m : {1.0, 0.85, 2.0 / 3, 0.5}) {
    const Function f = with_diagonal(m);
    const std::string name = fmt::format("the solution with m = {:.2g}", m);
    const Residuals found = residuals(line, f);
    expect_subsolution(claim, name, found);
    expect_supersolution(claim, name, found);
    for (const Point x : {Point{1.5, 0}, Point{0, 1.2}, Point{0.6, 0}})
      claim.expect_near(fmt::format("{} at {}, against φ", name, to_string(x)), f(x),
                        energy(line, {{0, 0}, x}), rounding(100));
  }
  expect_truncatable(claim, line, u);
  check_limits(run, claim, line, u({1, 1}));
  const auto one_sided = [](Claim& to, const Medium& medium) {
    to.expect_at_most("slope of the modulus in (H3)", least_slope(medium), 0);
  };
  one_sided(claim.tried_on(wedge().name), wedge().medium);
  claim.control("μ on Γ₀ may exceed the larger limit by 0.0001%", [&](Claim& wrong) {
    one_sided(wrong, beyond_triangle("x == y ? 1.000001 : x > y ? 1 : 0.5"));
  });
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_limit(run);
  check_hypothesis(run);
}
