// What Figures 5 and 6 show by eye: geodesics gather around the maximisers of the energy. They
// wander by about N^(-1/3), and where there are two maximisers they split between them.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The distance of geodesics from the maximising curves.";

namespace {

using namespace dlpp;

/// The x at which a curve crosses the line x + y = 1.
double crossing(const Curve& curve) {
  const auto sum = [](Point p) { return p.x + p.y; };
  const auto next = std::ranges::lower_bound(curve, 1.0, {}, sum);
  return std::lerp(next[-1].x, next->x, (1 - sum(next[-1])) / (sum(*next) - sum(next[-1])));
}

/// For each geodesic: its distance from `best`, how far to the right of it it crosses x + y = 1,
/// and 1 if it had to be mirrored first, because it is nearer to the twin.
Array measure(const Medium& medium, const Curve& best, bool has_twin,
              const EnsembleOptions& options) {
  Array found = make_array(options.samples, 3);
  for (Index k = 0; k < options.samples; ++k) {
    Curve path =
        to_curve(geodesics(medium, {best.back()}, {options.n, options.seed, k})[0].path, options.n);
    const bool flips = has_twin && separation(mirrored(path), best) < separation(path, best);
    if (flips) path = mirrored(path);
    xt::row(found, k) =
        Vector{separation(path, best), crossing(path) - crossing(best), flips ? 1.0 : 0.0};
  }
  return found;
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& concentration =
      run.claim("path-concentration", "Figures 5 and 6",
                "Geodesics close in on a maximiser as N grows, and are centred on it.");
  Claim& splitting =
      run.claim("multiple-maximisers", "§5.2",
                "On the diagonal of λ1, λ2 and q, geodesics split evenly between two curves.");
  CsvTable& table = run.table("distance", {"medium", "n", "distance", "stderr"});
  const Index samples = run.size("samples", 32, 320, 1280);

  for (const auto& [name, medium] :
       {std::pair<std::string, Medium>{"band", examples::slanted_band()},
        {"lambda1", examples::empty_corner().medium},
        {"q", examples::empty_corner(Law::geometric).medium},
        {"lambda2", examples::two_bumps()},
        {"lambda3", examples::two_discs()},
        {"source", examples::horizontal_source(0.5).medium}}) {
    const Point end = name == "band" ? Point{1, 0.8} : Point{0.9, 0.9};  // off every jump
    const auto maximisers = polish(medium, end).maximisers;
    const Curve& best = maximisers.front().curve;
    const bool splits = maximisers.size() == 2;
    const Ladder ladder(run, {120, 1200}, samples, std::bind_front(measure, medium, best, splits));

    const Tolerance shift{std::pow(ladder.sizes().back(), -2.0 / 3),
                          "a drift of N^(−2/3), the square of the wandering"};
    concentration
        .expect_near(name + ": mean offset from the maximiser on x + y = 1", ladder.means(1).back(),
                     0, shift)
        .with_resolution(0.025)
        .control(name + " bent 0.05 to the right", 0.05)
        .control(name + " bent 0.05 to the left", -0.05);
    const std::vector<Estimate> distances = ladder.means(0);
    const Estimate exponent = fit_exponent(ladder.sizes(), distances);
    concentration.expect_below(name + ": exponent in N of the largest distance", exponent, 0);
    run.number(name + "_exponent", exponent);
    for (std::size_t k = 0; k < distances.size(); ++k)
      table.add({name, ladder.sizes()[k], distances[k].value, distances[k].standard_error});
    if (!splits) continue;

    const Tolerance ties{medium.law == Law::geometric ? 0.02 : 0,
                         medium.law == Law::geometric ? "ties, which all go to one side" : ""};
    splitting
        .expect_near(name + ": share of the geodesics on one curve", ladder.means(2).front(), 0.5,
                     ties)
        .control(name + " split 2 to 1", 2.0 / 3)
        .expect_below(name + ": distance to the nearer curve, against half that between them",
                      distances.back(), separation(best, mirrored(best)) / 2);
  }
}
