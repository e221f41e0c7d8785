// What Figures 5 and 6 show by eye: geodesics gather around the curve of Algorithm 1, as it is
// printed. They wander by about N^(-1/3), and where there are two maximisers they split.
#include "media.hpp"
#include "panels.hpp"

const std::string_view dlpp::summary = "The distance of geodesics from the curves of Algorithm 1.";

namespace {

using namespace dlpp;

/// A line x + y = level, on which the geodesics are free to wander, and how far Algorithm 1 may be
/// from the maximiser there.
struct Gate {
  double level = 1;
  double lag = 0;
};

struct Case {
  std::string key;
  std::string name;
  Medium medium;
  Point end;
  std::vector<Gate> gates;
  bool has_twin = false;
};

/// The gates lie half way along the pieces before and after the source.
Case with_source(const std::string& key, double alpha) {
  const Point end{0.95, 0.95};
  std::vector<Gate> gates{{1.9 - 1.25 * (0.95 - alpha) / 2}};
  if (alpha > 0) gates.push_back({1.25 * alpha / 2, lag_at_source(alpha) / 2});
  return {key, source_name(alpha), examples::horizontal_source(alpha).medium, end, gates};
}

/// The x at which a curve crosses the line x + y = level.
double crossing(const Curve& curve, double level) {
  const auto sum = [](Point p) { return p.x + p.y; };
  const auto next = std::ranges::lower_bound(curve, level, {}, sum);
  return std::lerp(next[-1].x, next->x, (level - sum(next[-1])) / (sum(*next) - sum(next[-1])));
}

/// For each geodesic: its distance from the curve; 1 if it had to be mirrored first, because it is
/// nearer to the twin; and how far to the right of the curve it crosses each gate.
Array measure(const Case& tried, const Curve& curve, const EnsembleOptions& options) {
  Array found = make_array(options.samples, 2 + std::ssize(tried.gates));
  for (Index k = 0; k < options.samples; ++k) {
    Curve path = to_curve(
        geodesics(tried.medium, {tried.end}, {options.n, options.seed, k})[0].path, options.n);
    const bool flips =
        tried.has_twin && separation(mirrored(path), curve) < separation(path, curve);
    if (flips) path = mirrored(path);
    found(k, 0) = separation(path, curve);
    found(k, 1) = flips ? 1 : 0;
    for (Index column = 2; const Gate& gate : tried.gates)
      found(k, column++) = crossing(path, gate.level) - crossing(curve, gate.level);
  }
  return found;
}

void expect_centred(Claim& claim, const Case& tried, const Ladder& ladder) {
  const Tolerance drift{std::pow(ladder.sizes().back(), -2.0 / 3),
                        "a drift of N^(−2/3), the square of the wandering"};
  for (Index column = 2; const auto [level, lag] : tried.gates) {
    claim
        .expect_near(
            fmt::format("the geodesics' mean offset from the curve on x₁ + x₂ = {:.2f}", level),
            ladder.means(column++).back(), 0,
            drift + Tolerance{lag, lag > 0 ? "the algorithm's lag at the source" : ""})
        .with_resolution(0.025)
        .named("offset");
    if (lag == 0)
      claim.control("a curve 0.05 to the right", 0.05).control("a curve 0.05 to the left", -0.05);
  }
}

void expect_split(Claim& claim, const Case& tried, const Curve& curve, const Ladder& ladder) {
  const bool has_ties = tried.medium.law == Law::geometric;
  claim
      .expect_near("share of the geodesics on one curve", ladder.means(1).front(), 0.5,
                   {has_ties ? 0.02 : 0, has_ties ? "ties, which all go to one side" : ""})
      .control("the geodesics split 2 to 1 between the two curves", 2.0 / 3)
      .expect_below("distance to the nearer curve, against half that between them",
                    ladder.means(0).back(), separation(curve, mirrored(curve)) / 2);
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& concentration =
      run.claim("path-concentration", "Figures 5 and 6",
                "As N grows, geodesics close in on the curve of Algorithm 1 and are centred on it, "
                "as far as that curve is a maximiser.");
  Claim& splitting = run.claim("multiple-maximisers", "§5.2",
                               "To the point (0.9, 0.9) of the diagonal, geodesics split between "
                               "two curves in λ1, q and λ2.");
  CsvTable& table = run.table("distance", {"medium", "n", "distance", "stderr"});
  const Index samples = run.size("samples", 32, 320, 1280);

  const Point end{0.9, 0.9};
  for (const Case& tried :
       {Case{"band", "the slanted band", examples::slanted_band(), {1, 0.8}, {{1}}},
        Case{"lambda1", "λ1", examples::empty_corner().medium, end, {{1}}, true},
        Case{"q", "q", examples::empty_corner(Law::geometric).medium, end, {{1}}, true},
        Case{"lambda2", "λ2", examples::two_bumps(), end, {{1}}, true},
        Case{"lambda3", "λ3", examples::two_discs(), end, {{0.45}, {1.45}}},
        with_source("source_00", 0), with_source("source_25", 0.25), with_source("source", 0.5),
        with_source("source_75", 0.75)}) {
    const Curve curve = algorithm_one(tried.medium, solve(tried.medium), tried.end, {paper_step});
    const Ladder ladder(run, {120, 1200}, samples, std::bind_front(measure, tried, curve));
    expect_centred(concentration.tried_on(tried.name), tried, ladder);

    const std::vector<Estimate> distances = ladder.means(0);
    const Estimate exponent = fit_exponent(ladder.sizes(), distances);
    concentration.expect_below("exponent in N of the largest distance", exponent, 0);
    run.number(tried.key + "_exponent", exponent);
    for (std::size_t k = 0; k < distances.size(); ++k)
      table.add({tried.key, ladder.sizes()[k], distances[k].value, distances[k].standard_error});
    if (tried.has_twin) expect_split(splitting.tried_on(tried.name), tried, curve, ladder);
  }
}
