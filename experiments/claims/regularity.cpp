// Section 2.1: how regular the value is. It has the square root of a constant medium, and inherits
// the roughness of the curves across which the mean jumps. Across a vertical one, it jumps too.
#include "modulus.hpp"

const std::string_view dlpp::summary =
    "The modulus of continuity of W and U, and where there is none.";

namespace {

using namespace dlpp;

const char* const band_name = "the slanted band, geometric";
const char* const quintic_name = "the quintic interface";

Medium quintic(const char* heavy_side) {
  return {.mean = Formula(fmt::format("y {} 0.5 + 16*(x - 0.5)^5 ? 1 : 0", heavy_side))};
}

/// The slopes of the band's two edges are 0.4 and 0.5. Its source counts for U, but not for W.
void expect_band(Claim& claim, const Surface& w, Point on_edge, double source = 0) {
  expect_square_root(claim.tried_on(band_name), w, on_edge);
  expect_bound(claim, w,
               {.sigma = std::sqrt(2),
                .linear = source,
                .curves = 2,
                .omega = [](double t) { return t / 0.4; }},
               w.steepest_step());
}

// The staircase lies within θ of the diagonal. Its steps are flat, so W jumps across them.
void expect_tube(Claim& claim) {
  const double theta = 0.02;
  const Surface w = Surface::of_end({.mean = Formula("x <= (floor(50*y) + 1)/50 ? 1 : 0")});
  const std::pair step{Point{0.52, 0.5 - 1e-6}, Point{0.52, 0.5}};
  Roughness roughness{.omega = std::identity{}, .theta = theta};
  expect_bound(claim.tried_on("a staircase in a tube of width 0.02"), w, roughness, step);
  roughness.theta = 0;
  claim.control("the bound without ω(θ)", roughness.bound(1e-6));
}

void check_end(Run& run, const Medium& band) {
  Claim& claim = run.claim("holder-regularity", "Theorem 2, Remark 1",
                           "W(z, ·) has the modulus of continuity C(√δ + ω(δ) + ω(θ)), where ω is "
                           "that of the interfaces. Its Hölder exponent is ½ if they are Lipschitz "
                           "over both axes, and 1/5 if one of them has that exponent.");
  expect_band(claim, Surface::of_end(bulk_of(band), {0.1, 0.3}), {1, 0.3});

  Medium domain = run.parameter("figure1", examples::figure_one().medium);
  domain.box = {1.3, 1.7};
  const Surface in_domain = Surface::of_end(domain, {0.3, 0.7});
  // Three of its curves reach into that square, with slopes between 0.5 and 2.
  expect_bound(claim.tried_on("Figure 1's medium"), in_domain,
               {1.15, 1.15, 0.1, 3, [](double t) { return 2 * t; }}, in_domain.steepest_step());

  expect_fifth_root(claim.tried_on(quintic_name),
                    Surface::of_end(run.parameter("quintic", quintic(">=")), {0.25, 0.495}),
                    {0.5, 0.5});
  expect_tube(claim);
}

void check_start(Run& run, Medium band) {
  Claim& claim =
      run.claim("holder-in-start", "Corollary 1",
                "W(·, z) has the modulus of continuity of Theorem 2 in the starting point.");
  band.box = {1, 0.55};
  expect_band(claim, Surface::of_start(bulk_of(band)), {0.9, 0});
  Medium below = quintic("<=");
  below.box = {0.75, 0.505};
  expect_fifth_root(claim.tried_on(quintic_name), Surface::of_start(below), {0.25, 0.005});
}

void check_sources(Run& run, const Medium& band) {
  Claim& claim =
      run.claim("holder-with-sources", "Corollary 2",
                "U has the modulus of continuity of Theorem 2, also with a discontinuous "
                "source on an axis.");
  expect_band(claim, Surface::of_end(band), {1, 0}, 1);
  Medium sourced = quintic(">=");
  sourced.sources = {LineSource::vertical(0, Formula("y <= 0.1 ? 2 : 0"))};
  expect_fifth_root(claim.tried_on(quintic_name), Surface::of_end(sourced), {0.5, 0.5});
}

void check_jump(Run& run) {
  const auto remark = examples::empty_half();
  const Index n = 4000;
  const Grid u = solve(remark.medium, {.n = n, .stride = n / 8});
  const Array times = ensemble(remark.medium, {{0.5, 1}, {0.4999, 1}}, {n, run.fresh_seed(), 64});
  run.claim("discontinuous-value", "Remark 2",
            "If the mean jumps across a vertical line, so does U.")
      .tried_on("Remark 2's medium")
      .expect_near("jump of L/N at (½, 1)", estimate_mean(xt::col(times, 0) - xt::col(times, 1)), 1,
                   {1.0 / n, "the one extra site of a column"})
      .control("a jump 5% smaller", 0.95)
      .control("a continuous U", 0)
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
  const Medium band = run.parameter("band", examples::slanted_band(Law::geometric));
  check_end(run, band);
  check_start(run, band);
  check_sources(run, band);
  check_jump(run);
}
