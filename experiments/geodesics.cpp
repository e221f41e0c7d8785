// What Figures 5 and 6 show by eye: geodesics gather around the maximisers of the energy. They
// wander by about N^(-1/3), and where there are two maximisers they split between them.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The distance of geodesics from the maximising curves.";

void dlpp::experiment(Run& run) {
  Claim& concentration = run.claim("path-concentration", "Figures 5 and 6",
                                   "Geodesics close in on a maximiser as N grows.");
  Claim& splitting =
      run.claim("multiple-maximisers", "§5.2",
                "On the diagonal of λ1, λ2 and q, geodesics split evenly between two curves.");
  CsvTable& table = run.table("distance", {"medium", "n", "distance", "stderr"});
  const Index samples = run.size("samples", 32, 128, 512);
  const Samples sizes{150, 1500};
  const Point end{0.9, 0.9};

  struct Case {
    std::string name;
    Medium medium;
    bool splits;
  };
  for (const auto& [name, medium, splits] :
       {Case{"lambda1", examples::empty_corner().medium, true},
        Case{"q", examples::empty_corner(Law::geometric).medium, true},
        Case{"lambda2", examples::two_bumps(), true}, Case{"lambda3", examples::two_discs(), false},
        Case{"source", examples::horizontal_source(0.5).medium, false}}) {
    const Curve best = optimal_curve(medium, solve(medium, {.n = 2000}), end);
    const Curve twin = splits ? mirrored(best) : best;

    std::vector<Estimate> distances;
    Samples
        leanings;  // negative where a geodesic is nearer to Algorithm 1's curve than to its twin
    for (const double size : sizes) {
      const auto n = static_cast<Index>(size);
      const std::uint64_t seed = run.fresh_seed();
      Samples nearest;
      for (Index sample = 0; sample < samples; ++sample) {
        const Curve path = to_curve(geodesics(medium, {end}, {n, seed, sample})[0].path, n);
        nearest.push_back(std::min(separation(path, best), separation(path, twin)));
        leanings.push_back(separation(path, best) - separation(path, twin));
      }
      distances.push_back(estimate_mean(nearest));
      table.add({name, n, distances.back().value, distances.back().standard_error});
    }

    const Estimate exponent = fit_exponent(sizes, distances);
    concentration.expect_below(name + ": exponent of the distance in N", exponent, 0);
    run.number(name + "_exponent", exponent);
    if (!splits) continue;
    const Tolerance ties{medium.law == Law::geometric ? 0.02 : 0,
                         medium.law == Law::geometric ? "ties, which all go to one side" : ""};
    splitting
        .expect_near(name + ": share of geodesics on the lower curve",
                     fraction_at_most(leanings, 0, 0.5), 0.5, ties)
        .expect_below(name + ": distance to the nearer curve, against half that between them",
                      distances.back(), separation(best, twin) / 2);
  }
}
