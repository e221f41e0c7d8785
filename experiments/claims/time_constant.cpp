// The homogeneous results that Section 1 starts from. The mean of L/N lies below its limit by a
// multiple of N^(-2/3), so each check extrapolates that term away.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "The time constant (1.6), and Martin's asymptotics near an axis.";

namespace {

using namespace dlpp;

void check_time_constant(Run& run) {
  Claim& claim = run.claim("time-constant", "(1.6)",
                           "For identically distributed exponential or geometric weights, L/N "
                           "tends to μ(x₁ + x₂) + 2σ√(x₁x₂).");
  const Index samples = run.size("samples", 32, 192, 1024);
  const Samples sizes{200, 600, 1800};
  const std::vector<Point> directions{{1, 1}, {1, 0.5}, {0.2, 1}};
  for (const Law law : {Law::exponential, Law::geometric}) {
    const Ladder ladder(run, sizes, samples, [&](const EnsembleOptions& options) {
      std::vector<Point> ends = directions;  // one site short, for exactly Nx × Ny sites
      const double half = 0.5 / static_cast<double>(options.n);
      for (Point& end : ends) end = {end.x - half, end.y - half};
      return ensemble({law, 1}, ends, options);
    });
    const auto limit = [&](Index d) { return extrapolate(sizes, ladder.means(d), 2.0 / 3, 1); };
    claim.tried_on(fmt::format("{} weights of mean 1", to_string(law)));
    for (Index d = 0; const Point x : directions) {
      const double u = examples::time_constant(law, 1, x);
      claim.expect_near("L/N at " + to_string(x), limit(d), u);
      if (d++ == 0) claim.control("a constant 1% too high", 1.01 * u);
    }
    run.number(std::string(to_string(law)), limit(0).limit);
  }
}

// In k rows and k/α columns, L less its mean along a path is 2σ sqrt(k · k/α) times a ratio that
// tends, as α → 0, to the scaled top eigenvalue of a k × k GUE matrix: 1 + m/(2 k^(2/3)) on
// average.
void check_edge(Run& run) {
  const double mu = 0.5;
  const double sigma = std::sqrt(1.0 / 12);
  const double rows = run.parameter("edge_rows", 32);
  const double gue_shift = tracy_widom::moments().mean / (2 * std::pow(rows, 2.0 / 3));
  const Samples aspects{25, 100, 400};  // 1/α
  std::vector<Estimate> ratios;
  for (const double aspect : aspects) {
    const double columns = rows * aspect;
    const Medium strip{.box = {columns - 1, rows - 1}};
    const std::uint64_t seed = run.fresh_seed();
    Samples ratio;
    for (Index sample = 0; sample < run.size("edge_samples", 32, 128, 512); ++sample) {
      const Array uniform =
          xt::exp(-sample_weights(strip, {.n = 1, .seed = seed, .sample = sample}));
      const double excess = passage_times(uniform).back() - mu * (rows + columns - 1);
      ratio.push_back(excess / (2 * sigma * std::sqrt(rows * columns)) - gue_shift);
    }
    ratios.push_back(estimate_mean(ratio));
  }
  run.claim(
         "edge-asymptotics", "§1",
         "For uniform weights too, U(1, α) = μ + 2σ√α + o(√α). We take the two limits in the "
         "other order: α tends to 0 on 32 rows, and we allow for the known effect of so few rows.")
      .tried_on("uniform weights")
      .expect_near("(U − μ)/(2σ√α) as α → 0", extrapolate(aspects, ratios, 0.5, 1), 1,
                   {std::pow(rows, -4.0 / 3), "the next GUE term, k^(−4/3)"})
      .control("a coefficient 10% larger", 1.1);
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_time_constant(run);
  check_edge(run);
}
