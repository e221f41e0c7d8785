// Beyond the paper: paths drawn from the polymer measure (1.3), in λ2. When it is hot, entropy
// keeps them near the diagonal. As it cools, each environment chooses one of the two tied
// maximisers.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "Clouds of polymer paths in λ2, at three temperatures.";

void dlpp::experiment(Run& run) {
  Medium medium = run.parameter("medium", examples::two_bumps());
  const Point end{0.9, 0.9};
  const Index n = run.size("n", 200, 500, 2000);
  const Index samples = run.size("samples", 6, 8, 8);
  const Index draws = run.size("draws", 10, 25, 25);

  run.table("mean", mean_table(medium));
  std::vector<Curve> maximisers;
  for (const Maximiser& one : polish(medium, end).maximisers) maximisers.push_back(one.curve);
  run.table("maximisers", curve_table(maximisers));

  for (const auto& [name, beta] : {std::pair<std::string, double>{"hot", 0.1},
                                   {"warm", 1},
                                   {"cold", 10},
                                   {"frozen", HUGE_VAL}}) {
    medium.beta = std::isinf(beta) ? beta : run.parameter(name, beta);
    std::vector<Curve> curves;
    for (Index sample = 0; sample < samples; ++sample) {
      const auto paths =
          polymer_paths(medium, {end}, {n, run.seed(), sample}, std::isinf(beta) ? 1 : draws);
      for (const Path& path : paths.front())
        curves.push_back(to_curve(path, n, std::max<Index>(1, n / 200)));
    }
    run.table(name, curve_table(curves));
    if (std::isfinite(beta)) run.table(name + "_beta", {"beta"}).add({medium.beta});
  }
  run.table("size", {"n", "samples", "draws"}).add({n, samples, draws});
}
