// Section 1.2 argues formally that (P) and TASEP's conservation law are equivalent. So three routes
// that share no code should give one density at time 1: the gradient of U, Godunov's scheme for the
// conservation law, and particles.
#include "tasep.hpp"

const std::string_view dlpp::summary = "The density of TASEP by three routes, for three rates.";

namespace {

using namespace dlpp;

constexpr Cells fine{-2.2, 2.2, 2200};
constexpr Cells bins{-2.2, 2.2, 44};
constexpr double max_rate = 2;

void tabulate_particles(Run& run, const std::string& name, const Field& rate) {
  const Index n = 400;
  const std::uint64_t seed = run.fresh_seed();
  std::vector<Particles> samples;
  for (Index k = 0; k < run.size("drawn_samples", 32, 96, 512); ++k)
    samples.push_back(tasep(rate, 1, {n, seed, k, max_rate}));
  CsvTable& table = run.table(name + "_particles", {"s", "density", "stderr", "n"});
  for (Index bin = 0; bin < bins.count; ++bin) {
    const double s = bins.centre(bin);
    Samples densities;
    for (const auto& particles : samples)
      densities.push_back(particles.density(s - bins.width() / 2, s + bins.width() / 2, n));
    const Estimate inside = estimate_mean(densities);
    table.add({s, inside.value, inside.standard_error, n});
  }
}

Grid solved(const Medium& medium) { return solve(medium, {1000, Method::accurate}); }
Tolerance mesh() { return {2e-3, "two cells of the grid on which U is differenced"}; }

/// Writes the three densities, and returns the particles' mass beyond s = 0.2, as N → ∞.
Extrapolation compare(Run& run, const std::string& name, const Medium& medium, const Grid& u,
                      const Field& rate) {
  const Vector from_u = density_from_value(run.parameter(name, medium), u, 1, fine);
  const Vector godunov = godunov_density(rate, max_rate, 1, fine);
  CsvTable& profiles = run.table(name, {"s", "from_value", "godunov"});
  for (Index cell = 0; cell < fine.count; ++cell)
    profiles.add({fine.centre(cell), from_u(cell), godunov(cell)});

  tabulate_particles(run, name, rate);

  Claim& claim = run.claim("tasep-density");
  const Samples places{-0.5, 0, 0.2};
  const auto particles = particle_masses(run, rate, max_rate, 1, places);
  for (std::size_t k = 0; const double s : places) {
    const double mass = mass_beyond(from_u, fine, s);
    claim.expect_near(fmt::format("mass of the particles beyond s = {}, against U's", s),
                      particles[k++], mass, mesh());
    if (s < 0) claim.control("3% more mass", 1.03 * mass);
  }
  // Godunov's scheme smears the corners of a rarefaction wave by h ln(1/h).
  claim.expect_near("L¹ distance of Godunov's ρ from that of U",
                    xt::sum(xt::abs(from_u - godunov))() * fine.width(), 0,
                    scheme_error(500, max_rate));
  return particles.back();
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& claim =
      run.claim("tasep-density", "(1.15), (1.28)",
                "TASEP's density is the same whether it comes from the gradient of U, from the "
                "conservation law, or from particles. For two phases we put right the misprint of "
                "Section 1.");
  const Box box{2.5, 2.5};

  const Medium constant{.box = box};
  claim.tried_on("a constant rate");
  compare(run, "constant", constant, solved(constant), 1);

  const Medium smooth{.mean = Formula("1 + 0.45*sin(10*x - 5*y)"), .box = box};
  const Grid u = solved(smooth);
  claim.tried_on("a rate that varies smoothly in space and time");
  compare(run, "smooth", smooth, u, jump_rate(smooth, u, 1, {fine.from, fine.to, 440}));

  // The rate is c1 = 2 for s ≤ 0, and c2 = 1 beyond.
  const Medium phases{.mean = Formula("x <= y ? 1/2 : 1"), .box = box};
  const Medium printed{.mean = Formula("x >= y ? 1/2 : 1"), .box = box};
  claim.tried_on("the rates 2 and 1");
  const auto particles = compare(run, "two_phases", phases, solved(phases),
                                 [](double s, double) { return s <= 0 ? 2.0 : 1.0; });
  const auto predicted = [&](const Medium& medium) {
    return mass_beyond(density_from_value(medium, solved(medium), 1, fine), fine, 0.2);
  };
  const double as_printed = predicted(printed);
  run.claim("two-phase-orientation", "§1", "The mean 1/c₁ belongs on x₁ ≤ x₂, and not on x₁ ≥ x₂.")
      .tried_on("the rates 2 and 1")
      .expect_near("particles beyond s = 0.2, against 1/c₁ on x₁ ≤ x₂", particles,
                   predicted(phases), mesh())
      .control("1/c₁ on x₁ ≥ x₂", as_printed)
      .refute(
          "the mass of the particles beyond s = 0.2 at time 1, against the mass that the printed "
          "mean predicts",
          particles, as_printed, mesh());
}
