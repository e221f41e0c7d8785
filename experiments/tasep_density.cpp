// Section 1.2 argues formally that (P) and TASEP's conservation law are equivalent. So three routes
// that share no code should give one density at time 1: the gradient of U, Godunov's scheme for the
// conservation law, and particles.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The density of TASEP by three routes, for three rates.";

namespace {

using namespace dlpp;

constexpr Cells fine{-2.2, 2.2, 2200};
constexpr Cells bins{-2.2, 2.2, 44};
constexpr double max_rate = 2;
const Samples sizes{100, 400};

/// The mass of a density to the right of s.
double mass_beyond(const Vector& density, double s) {
  double mass = 0;
  for (Index cell = 0; cell < fine.count; ++cell) mass += fine.centre(cell) > s ? density(cell) : 0;
  return mass * fine.width();
}

/// Writes the three densities, and returns the particles' mass beyond s = ½, as N → ∞.
Extrapolation compare(Run& run, const std::string& name, const Medium& medium, const Grid& u,
                      const Field& rate) {
  const Vector from_u = density_from_value(run.parameter(name, medium), u, 1, fine);
  const Vector godunov = godunov_density(rate, max_rate, 1, fine);
  CsvTable& profiles = run.table(name, {"s", "from_value", "godunov"});
  for (Index cell = 0; cell < fine.count; ++cell)
    profiles.add({fine.centre(cell), from_u(cell), godunov(cell)});

  std::vector<std::vector<Particles>> samples(sizes.size());
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    const std::uint64_t seed = run.fresh_seed();
    for (Index sample = 0; sample < run.size("samples", 32, 96, 512); ++sample) {
      samples[k].push_back(tasep(rate, 1, {static_cast<Index>(sizes[k]), seed, sample, max_rate}));
    }
  }
  const auto mass = [&](std::size_t k, double a, double b) {
    Samples masses;
    for (const auto& particles : samples[k])
      masses.push_back((b - a) * particles.density(a, b, static_cast<Index>(sizes[k])));
    return estimate_mean(masses);
  };
  CsvTable& counted = run.table(name + "_particles", {"s", "density", "stderr", "n"});
  for (Index bin = 0; bin < bins.count; ++bin) {
    const double s = bins.centre(bin);
    const Estimate inside = mass(1, s - bins.width() / 2, s + bins.width() / 2);
    counted.add({s, inside.value / bins.width(), inside.standard_error / bins.width(), sizes[1]});
  }

  // Both schemes smear the corners of a rarefaction wave by h ln(1/h).
  Claim& claim = run.claim("tasep-density");
  claim.expect_near(name + ": L¹ distance of Godunov's ρ from that of U",
                    xt::sum(xt::abs(from_u - godunov))() * fine.width(), 0,
                    scheme_error(500, max_rate));
  const auto limit = [&](double s) {
    return extrapolate(sizes, {mass(0, s, 3), mass(1, s, 3)}, 2.0 / 3, 1);
  };
  for (const double s : {-0.5, 0.0, 0.5}) {
    claim.expect_near(fmt::format("{}: particles beyond s = {}, against U", name, s), limit(s),
                      mass_beyond(from_u, s), scheme_error(u.n));
  }
  return limit(0.5);
}

}  // namespace

void dlpp::experiment(Run& run) {
  run.claim("tasep-density", "(1.15), (1.28)",
            "The density from U, the conservation law and the particles agree.");
  const auto solved = [](const Medium& medium) { return solve(medium, {.n = 1000}); };
  const Box box{2.5, 2.5};

  const Medium constant{.box = box};
  compare(run, "constant", constant, solved(constant), 1);

  const Medium smooth{.mean = Formula("1 + 0.45*sin(10*x - 5*y)"), .box = box};
  const Grid u = solved(smooth);
  compare(run, "smooth", smooth, u, jump_rate(smooth, u, 1, {fine.from, fine.to, 440}));

  // The rate is c1 = 2 for s ≤ 0, and c2 = 1 beyond.
  const Medium phases{.mean = Formula("x <= y ? 1/2 : 1"), .box = box};
  const Medium printed{.mean = Formula("x >= y ? 1/2 : 1"), .box = box};
  const auto particles = compare(run, "two_phases", phases, solved(phases),
                                 [](double s, double) { return s <= 0 ? 2.0 : 1.0; });
  const auto predicted = [&](const Medium& medium) {
    return mass_beyond(density_from_value(medium, solved(medium), 1, fine), 0.5);
  };
  run.claim("two-phase-orientation", "§1", "The mean 1/c₁ belongs on x₁ ≤ x₂, and not on x₁ ≥ x₂.")
      .expect_near("particles beyond s = ½, against 1/c₁ on x₁ ≤ x₂", particles, predicted(phases),
                   scheme_error(1000))
      .refute("the same, as printed", particles, predicted(printed), scheme_error(1000));
}
