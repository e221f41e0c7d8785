// Theorem 1: L/N tends to U uniformly. The paper gives no rate. In the bulk L/N - U is of order
// N^(-2/3), and along an axis or a source, where L is a plain sum, of order N^(-1/2). So the sup
// distance should fall with an exponent between the two.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The distance of L/N from U against N, in six media.";

void dlpp::experiment(Run& run) {
  Claim& claim =
      run.claim("theorem-1", "Theorem 1", "L/N tends to the solution U of (P), uniformly.");
  const Index samples = run.size("samples", 16, 48, 192);
  const Index scheme_n = run.size("scheme_n", 8000, 16'000, 32'000);
  const Samples sizes{100, 200, 400, 800, 1600, 3200};
  CsvTable& table = run.table("distance", {"medium", "n", "distance", "stderr", "fit", "exponent"});

  Medium hypotheses = examples::figure_one().medium;
  hypotheses.box = {1.25, 1.25};
  const std::vector<std::pair<std::string, Medium>> media{
      {"lambda1", examples::empty_corner().medium},
      {"q", examples::empty_corner(Law::geometric).medium},
      {"lambda2", examples::two_bumps()},
      {"lambda3", examples::two_discs()},
      {"axis_source", examples::horizontal_source(0).medium},
      {"figure1", hypotheses}};
  for (const auto& [name, medium] : media) {
    // The sup is taken over points 1/20 apart, which are sites of every lattice here.
    const Lattice probes(20, run.parameter(name, medium).box);
    std::vector<Point> points;
    for (Index i = 0; i <= probes.last().i; ++i) {
      for (Index j = 0; j <= probes.last().j; ++j) points.push_back(probes.point({i, j}));
    }
    const Vector u = solve_at(medium, points, {.n = scheme_n});

    std::vector<Estimate> distances;
    Samples logs;
    for (const double n : sizes) {
      const Array times =
          ensemble(medium, points, {static_cast<Index>(n), run.fresh_seed(), samples});
      Samples sups;
      for (Index k = 0; k < samples; ++k)
        sups.push_back(xt::amax(xt::abs(xt::row(times, k) - u))());
      distances.push_back(estimate_mean(sups));
      logs.push_back(std::log(distances.back().value));
    }
    const Estimate exponent = fit_exponent(sizes, distances);
    claim.expect_between(name + ": exponent of the sup distance", exponent, -2.0 / 3, -0.5,
                         "between the bulk's −2/3 and an axis's −1/2");
    run.number(name + "_exponent", exponent);

    const double centre =
        estimate_mean(logs).value;  // the fit passes through the middle of the data
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      const double fit =
          std::exp(centre) *
          std::pow(sizes[k] / std::sqrt(sizes.front() * sizes.back()), exponent.value);
      table.add(
          {name, sizes[k], distances[k].value, distances[k].standard_error, fit, exponent.value});
    }
  }
}
