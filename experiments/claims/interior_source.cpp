// Section 5.2 extends the theory, without proof, to a source on the line y = α inside the quadrant.
// Its dynamic programming principle, scheme (S) and simulation should agree, jump included.
#include "media.hpp"

const std::string_view dlpp::summary = "Three routes to U for a source inside the quadrant.";

void dlpp::experiment(Run& run) {
  const double alpha = run.parameter("alpha", 0.5);
  const Medium medium =
      run.parameter("medium", Medium{.sources = {LineSource::horizontal(alpha, 2)}});
  const auto w = [](double x, double y) {
    return examples::time_constant(Law::exponential, 1, {x, y});
  };

  // The curve joins the line at a and leaves it at b. The best a and b are multiples of 1/400.
  const auto principle = [&](Point end) {
    double best = 0;
    for (int join = 0; join <= 400; ++join) {
      for (int leave = join; leave <= 400; ++leave) {
        const double a = end.x * join / 400;
        const double b = end.x * leave / 400;
        best = std::max(best, w(a, alpha) + 3 * (b - a) + w(end.x - b, end.y - alpha));
      }
    }
    return best;
  };
  const std::vector<Point> points{{1, 1}, {1, alpha}, {1, alpha - 1e-9}};
  const double value = principle(points[0]);
  const double jump = principle(points[1]) - w(1, alpha);

  const Index n = run.size("scheme_n", 2000, 8000, 32'000);
  const Vector u = solve_at(medium, points, {.n = n});
  const double excess = excess_along_source(alpha, 2, static_cast<double>(n));

  const Index samples = run.size("samples", 64, 512, 4096);
  const Ladder ladder(run, {200, 600, 1800}, samples, [&](const EnsembleOptions& options) {
    Array times = ensemble(medium, points, options);
    xt::col(times, 1) -= xt::col(times, 2);
    return times;
  });
  // The sites at the ends of the three pieces of a path add a term of about 3/N to each.
  const auto limit = [&](Index column) {
    Extrapolation result = extrapolate(ladder.sizes(), ladder.means(column), 2.0 / 3, 1);
    result.leftover *= 3;
    return result;
  };

  run.claim(
         "interior-source", "§5.2",
         "For a source inside the quadrant, the dynamic programming principle, scheme (S) and "
         "simulation agree on U and on its jump. From (S) we subtract its known error in h^(2/3).")
      .tried_on(source_name(alpha))
      .expect_near("L/N at (1, 1), against the dynamic programming principle", limit(0), value)
      .control("U 2% too high", 1.02 * value)
      .expect_near("(S) at (1, 1), less its term in h^(2/3)", u(0) - excess, value, scheme_error(n))
      .control("U 0.1% too high", 1.001 * value)
      .expect_near("jump of L/N at (1, α)", limit(1), jump)
      .control("a jump 10% smaller", 0.9 * jump)
      .expect_near("jump of (S) there, less the same term", u(1) - u(2) - excess, jump,
                   scheme_error(n));
  run.number("value", value);
  run.number("jump", jump);
}
