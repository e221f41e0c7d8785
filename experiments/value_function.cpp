// Section 2: the value U of the variational problem. How regular it is, where it is not, its
// dynamic programming principle, and the equation that it solves.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "Regularity, dynamic programming and the Hamilton–Jacobi equation.";

namespace {

using namespace dlpp;

// The modulus of continuity is ω(δ) = a√δ + bδ + ..., so its local exponent is ½ + O(√δ).
void check_regularity(Run& run) {
  Claim& claim = run.claim("holder-regularity", "Theorem 2, Remark 1",
                           "U is Hölder continuous with exponent ½, and no more.");
  const Index n = run.size("holder_n", 2000, 2000, 4000);
  for (const auto& [name, medium] :
       {std::pair{"constant", Medium{}}, {"λ2", examples::two_bumps()}}) {
    const Array u = solve(medium, {.n = n, .method = Method::accurate}).values;
    const auto modulus = [&](Index steps) {  // both media are symmetric, so one direction will do
      return xt::amax(xt::view(u, xt::range(steps, n + 1)) -
                      xt::view(u, xt::range(0, n + 1 - steps)))();
    };
    const auto exponent = [&](Index steps) {
      return std::log2(modulus(2 * steps) / modulus(steps));
    };
    const double fine = exponent(1);
    const double coarse = exponent(4);
    claim.expect_near(fmt::format("{}: exponent of ω(δ), extrapolated to δ = 0", name),
                      2 * fine - coarse, 0.5,
                      {std::abs(coarse - fine), "the size of the O(√δ) term that was removed"});
  }
}

void check_jump(Run& run) {
  const auto remark = examples::empty_half();
  const Index n = 4000;
  const Grid u = solve(remark.medium, {.n = n, .stride = n / 8});
  const Array times = ensemble(remark.medium, {{0.5, 1}, {0.4999, 1}}, {n, run.fresh_seed(), 64});
  const double root_h = 1 / std::sqrt(n);
  run.claim("discontinuous-value", "Remark 2",
            "If the mean jumps across a vertical line, so does U.")
      .expect_near("U(1, 1) from (S), against the closed form", u({1, 1}), remark.value({1, 1}),
                   scheme_error(n))
      .expect_near("largest error of (S) on a 9 × 9 grid", distance(u, remark.value).sup, 0,
                   scheme_error(n, 2))
      .expect_near("jump of (S) at (½, 1)",
                   u({0.5, 1}) - solve_at(remark.medium, Point{0.4999, 1}, {.n = n}), 1,
                   {std::sqrt(2) * root_h, "the √(2h) of Lemma 3"})
      .expect_near("jump of L/N there", estimate_mean(xt::col(times, 0) - xt::col(times, 1)), 1,
                   {1.0 / n, "the one extra site of a column"});
}

void check_dynamic_programming(Run& run) {
  const Medium bulk{Law::geometric, Formula("1 + x*y")};
  Medium medium = bulk;
  medium.sources = {LineSource::horizontal(0, Formula("x <= 0.4 ? 4 : 0")),
                    LineSource::vertical(0, 2)};
  run.parameter("two_sided", medium);
  Claim& claim = run.claim("dynamic-programming", "Proposition 1",
                           "U(y) is the largest U(x) + W(x, y) over boundary points x.");
  const Index n = 2000;
  for (const Point end : {Point{1, 1}, Point{0.3, 1}}) {
    double best = 0;
    for (int k = 0; k <= 100; ++k) {
      for (const Point exit : {Point{k / 100.0, 0}, Point{0, k / 100.0}}) {
        if (exit.x > end.x) continue;
        best = std::max(
            best, energy(medium, {{0, 0}, exit}) + solve_at(bulk, end, {.n = n, .from = exit}));
      }
    }
    const double u = solve_at(medium, end, {.n = n});
    const Tolerance both = scheme_error(n, 2 * deviation(Law::geometric, 2));
    claim.expect_near("the two sides of (2.31) at " + to_string(end), best, u, both)
        .expect_below("the right side for x = 0 alone", solve_at(bulk, end, {.n = n}), u, both);
  }
}

void check_equation(Run& run) {
  Claim& claim = run.claim("hamilton-jacobi", "Theorem 3, (2.46)",
                           "The variational value solves (P), and both its slopes exceed μ.");
  const double delta = run.parameter("difference_step", 1e-3);
  for (const auto& [law, p] :
       {std::pair{Law::exponential, Point{0.8, 0.3}}, {Law::geometric, Point{0.3, 0.6}}}) {
    const Medium medium = examples::two_bumps(law);
    const auto value = [&](double x, double y) {
      return characteristics(medium, {x, y}).front().energy;
    };
    const double mu = medium.mean_at(p);
    const double along_x = (value(p.x + delta, p.y) - value(p.x - delta, p.y)) / (2 * delta) - mu;
    const double along_y = (value(p.x, p.y + delta) - value(p.x, p.y - delta)) / (2 * delta) - mu;
    const Tolerance differences{100 * delta * delta,
                                "central differences: δ² times a third derivative"};
    const std::string where = fmt::format("{} at {}", to_string(law), to_string(p));
    claim
        .expect_near(where + ": (U₁ − μ)(U₂ − μ), against σ²", along_x * along_y, variance(law, mu),
                     differences)
        .expect_above(where + ": the smaller slope, less μ", std::min(along_x, along_y), 0,
                      differences);
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_regularity(run);
  check_jump(run);
  check_dynamic_programming(run);
  check_equation(run);
}
