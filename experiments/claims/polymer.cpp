// The polymer as it cools. Its free energy falls to the passage time, and its paths concentrate on
// the geodesic.
#include <boost/math/tools/roots.hpp>

#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The polymer's free energy and paths, as β grows.";

namespace {

using namespace dlpp;

// The partition function lies between its largest term and that times the number of paths.
void check_free_energy(Run& run) {
  const Medium medium = run.parameter("medium", examples::slanted_band());
  const Array x = sample_weights(medium, {.n = 100, .seed = run.fresh_seed()});
  const double l = geodesic(x).passage_time;
  const double entropy = std::lgamma(201) - 2 * std::lgamma(101);  // ln of the number of paths
  const Tolerance sums = rounding(200, l);
  const auto paths = [&](double beta) {
    return Tolerance{entropy / beta, "the number of paths, ln C(200, 100)/β"} + sums;
  };

  Claim& claim =
      run.claim("zero-temperature", "(1.4)", "On the same weights, ln Z/β falls to L as β grows.")
          .tried_on("the slanted band")
          .expect_near("ln Z/β at β = 10⁶, against L", free_energy(x, 1e6), l, paths(1e6))
          .control("L 0.001% too high", 1.00001 * l);
  for (const double beta : {1.0, 1e2, 1e4}) {
    const std::string what = fmt::format("ln Z/β at β = {}, against ", beta);
    claim.expect_at_most(what + "L", free_energy(x, beta), l, paths(beta))
        .expect_at_least(what + "that at 100 β", free_energy(x, beta), free_energy(x, 100 * beta),
                         sums);
  }
}

// The geodesic has the probability Q = exp(β(L - ln Z/β)), which the draws must bear out. The mean
// shortfall of a path's weight is at most the entropy over β.
void check_concentration(Run& run) {
  const Medium medium = examples::slanted_band();
  const Array x = sample_weights(medium, {.n = 40, .seed = run.fresh_seed()});
  const Geodesic best = geodesic(x);
  const double entropy = std::lgamma(81) - 2 * std::lgamma(41);
  const auto chance = [&](double beta) {
    return std::exp(beta * (best.passage_time - free_energy(x, beta)));
  };
  const Index draws = run.size("draws", 20'000, 50'000, 200'000);
  const auto drawn = [&](double beta) { return polymer_paths(x, beta, {draws, run.fresh_seed()}); };
  const auto share_on = [&](const Path& path, const std::vector<Path>& paths, double expected) {
    const auto count = static_cast<double>(draws);
    return Estimate{static_cast<double>(std::ranges::count(paths, path)) / count,
                    std::sqrt(expected * (1 - expected) / count)};
  };

  Claim& claim = run.claim("polymer-concentration", "(1.3)",
                           "As β grows, the polymer measure concentrates on the geodesic.")
                     .only_illustrated(
                         "It follows from the definition of the measure, so the checks test our "
                         "sampler and not the paper.")
                     .tried_on("the slanted band");
  const auto frozen = drawn(1e9);
  const Estimate on_heaviest = share_on(best.path, frozen, 1);
  const Estimate on_lightest = share_on(geodesic(-x).path, frozen, 1);
  const auto on_lightest_too = [&](Claim& wrong) {
    wrong.expect_near("share on that path", on_lightest, 1);
  };
  claim.expect_near("share of the draws on the geodesic at β = 10⁹", on_heaviest, 1)
      .control("the measure concentrates on the lightest path", on_lightest_too);

  // The energy (1.2) is minus β times the weight, so the lightest path has the most of it.
  run.claim("polymer-energy", "After (1.4)",
            "As β grows, the polymer concentrates on the path that minimises the energy (1.2), and "
            "not on the one that maximises it.")
      .tried_on("the slanted band")
      .refute("share of the draws at β = 10⁹ on the path of most energy", on_lightest, 1)
      .expect_near("share on the path of least energy", on_heaviest, 1)
      .control("the measure concentrates on the path of most energy", on_lightest_too);

  for (const double q : {0.2, 0.6, 0.95}) {
    const double beta =
        std::exp(boost::math::tools::bisect([&](double t) { return chance(std::exp(t)) - q; }, -3.0,
                                            20.0, boost::math::tools::eps_tolerance<double>(30))
                     .first);
    const auto paths = drawn(beta);
    const std::string at = fmt::format(" at β = {:.3g}", beta);
    claim.expect_near("share of the draws on the geodesic" + at + ", against its probability",
                      share_on(best.path, paths, q), q);
    if (q == 0.2) claim.control("the measure of a β that is 20% smaller", chance(0.8 * beta));
    Samples shortfalls;
    for (const Path& path : paths) {
      double& shortfall = shortfalls.emplace_back(best.passage_time);
      for (const auto [i, j] : path) shortfall -= x(i, j);
    }
    claim.expect_at_most("mean shortfall from L" + at + ", against the entropy over β",
                         estimate_mean(shortfalls), entropy / beta);
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_free_energy(run);
  check_concentration(run);
}
