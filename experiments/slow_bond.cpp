// Section 5.3: κ(r), the inverse current of TASEP with one slow bond, which the paper leaves open.
// Three answers differ: the variational 4/r, the value of scheme (S), and κ itself.
#include "slow_bond_claims.hpp"

const std::string_view dlpp::summary = "The slow-bond constant κ(r) for r = 0.1, 0.2, ..., 1.";

namespace {

using namespace dlpp;

/// As r grows the bond pins the path less, so the band must widen, but L fluctuates less. These
/// sizes aim at errors of 1e-3 (paper) and 1e-4 (high), for r from 0.2 to 0.7.
struct Sizes {
  double r;
  Index half_width, steps, high_half_width, high_steps;
};
constexpr std::array<Sizes, 10> sizes{{{0.1, 12, 400'000, 16, 10'000'000},
                                       {0.2, 20, 700'000, 24, 25'000'000},
                                       {0.3, 32, 300'000, 40, 10'000'000},
                                       {0.4, 56, 170'000, 76, 6'000'000},
                                       {0.5, 112, 80'000, 160, 3'000'000},
                                       {0.6, 256, 50'000, 448, 1'500'000},
                                       {0.7, 1024, 40'000, 2048, 600'000},
                                       {0.8, 256, 30'000, 1024, 200'000},
                                       {0.9, 256, 30'000, 1024, 200'000},
                                       {1.0, 256, 30'000, 1024, 200'000}}};

}  // namespace

void dlpp::experiment(Run& run) {
  const bool high = run.preset() == Preset::high;
  const Index samples = run.size("samples", 16, 64, 128);
  const Index shortening = run.size("shortening", 8, 1, 1);
  const Index n = run.size("scheme_n", 500, 2000, 8000);
  CsvTable& table = run.table("kappa", {"r", "kappa", "stderr", "bias_estimate", "half_width",
                                        "steps", "samples", "resolved", "scheme"});
  Results results;
  for (const auto& [r, half_width, steps, high_half_width, high_steps] : sizes) {
    const Index w = high ? high_half_width : std::min(half_width, 1024 / shortening);
    const EnsembleOptions options{(high ? high_steps : steps) / shortening, run.fresh_seed(),
                                  samples, high ? run.store(fmt::format("r{}", r)) : ""};
    const auto [kappa, bias, band] = slow_bond::measure(r, w, options);
    const Medium thick = thick_bond(r);
    const double scheme = solve_at(thick, Point{1, 1}, {.n = n});
    results.push_back(
        {r, static_cast<double>(w), scheme, energy(thick, {{0, 0}, {1, 1}}), bias.value, kappa});
    table.add({r, kappa.value, kappa.standard_error, bias.value, w, options.n, samples,
               band.value - band.margin(check_risk) > 4, scheme});
    run.number(fmt::format("kappa_{:02.0f}", 10 * r), kappa);
  }

  std::ranges::reverse(results);  // the checks nearest r = 1 are the hardest, so they come first
  check_bounds(run, results);
  check_small_rates(run, results);
  check_three_values(run, results, n);
  check_slowing(run, results);

  CsvTable& theory =
      run.table("theory", {"r", "lower_bound", "upper_bound", "variational", "series"});
  for (int k = 10; k <= 200; ++k) {
    const double r = k / 200.0;
    theory.add({r, slow_bond::lower_bound(r), slow_bond::upper_bound(r), 4 / r,
                slow_bond::series(r).kappa});
  }
}
