// Taking dlpp to another paper: the two media of Ciech and Georgiou, arXiv:1808.00917. In the
// first, U has a flat piece that ends in a shock. In the second, three routes tie.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "A shock, a flat piece and a tie of three routes, after Ciech and Georgiou.";

namespace {

using namespace dlpp;
using Routes = std::vector<Maximiser>;

const Tolerance of_energies{
    1e-7, "the energies have nine digits, and their difference has a slope above 0.1"};

/// The best curve to a point and its rivals, with the straight one first.
Routes routes_to(Point end, const Medium& medium) {
  Routes routes = polish(medium, end, {.within = 0.05}).maximisers;
  std::ranges::stable_sort(routes, {}, [](const Maximiser& route) { return route.curve.size(); });
  return routes;
}

/// The parameter at which the first two routes tie, by the secant method from a and b, and the
/// routes there.
std::pair<double, Routes> tie(const std::function<Routes(double)>& routes_for, double a, double b) {
  const auto lead = [](const Routes& routes) { return routes.at(0).energy - routes.at(1).energy; };
  double lead_at_a = lead(routes_for(a));
  for (int steps = 0; steps < 20; ++steps) {
    const Routes routes = routes_for(b);
    if (std::abs(lead(routes)) < 1e-9) return {b, routes};
    const double next = b - lead(routes) * (b - a) / (lead(routes) - lead_at_a);
    std::tie(a, lead_at_a, b) = std::tuple(b, lead(routes), next);
  }
  throw Error("the secant method found no tie in 20 steps");
}

/// The density of TASEP, by (1.28).
double density(Point gradient) { return gradient.x / (gradient.x + gradient.y); }

void draw(Run& run, const std::string& name, const Routes& routes) {
  std::vector<Curve> curves;
  for (const Maximiser& route : routes) curves.push_back(route.curve);
  run.table(name, curve_table(curves));
}

// With the rate 3/4 below the line, a curve that rides the line earns 4x + 4y/3 - 8/15. The
// straight curve earns (√x + √y)², and the two agree on y = 1 where 3x - 2√x - 1/5 = 0.
void shifted_phases(Run& run, Claim& claim) {
  // The line is moved by 1e-12, so that rounding does not choose the side of the sites on it.
  const Medium medium = run.parameter("phases", {.mean = Formula("y > x - 0.2 + 1e-12 ? 1 : 4/3")});
  const auto [shock, routes] = tie([&](double x) { return routes_to({x, 1}, medium); }, 0.55, 0.6);
  const double root = (1 + std::sqrt(1.6)) / 3;
  const Tolerance of_slopes{1e-5,
                            "a vertex is placed to about the root of the error of its energy"};
  claim.tried_on("shifted phases")
      .expect_near("the position x₁ of the shock on the line x₂ = 1", shock, root * root,
                   of_energies)
      .control("the shock lies at exactly x₁ = 0.57", 0.57)
      .expect_near("the density to its left", density(routes[0].gradient), 1 / (1 + root),
                   of_slopes)
      .expect_near("the density on the flat piece", density(routes[1].gradient), 0.75, of_slopes)
      .control("the density is continuous", 1 / (1 + root));
  run.number("shock", shock);
  run.table("shock", {"x", "y"}).add({shock, 1});
  draw(run, "shock_routes", routes);

  // For the picture, ∇U comes from differences across each cell of a grid.
  const Index n = run.size("scheme_n", 2000, 6000, 12000);
  const Grid u = solve(medium, {.n = n, .stride = std::max<Index>(1, n / 250)});
  CsvTable& table = run.table("density", {"x", "y", "density"});
  for (Index a = 1; a < extent(u.values, 0); ++a) {
    for (Index b = 1; b < extent(u.values, 1); ++b) {
      const double rising = u.values(a, b) - u.values(a - 1, b - 1);
      const double falling = u.values(a, b - 1) - u.values(a - 1, b);
      const auto [x, y] = u.point(a, b);
      const double half = u.point(1, 1).x / 2;
      table.add({x - half, y - half, density({rising + falling, rising - falling})});
    }
  }
}

// The diagonal earns d + (4 - d)/r, where d = 1/8, and a route along an axis ½ + (3/2 + √2)/r.
void corner(Run& run, Claim& claim) {
  const auto medium = [](double outside) {
    return Medium{.mean = Formula("(2*x)^0.25 + (2*y)^0.25 < 1 ? 1 : m", {{"m", outside}})};
  };
  const auto [outside, routes] = tie(
      [&](double m) {
        return routes_to({1, 1}, medium(m));
      },
      0.38, 0.4);
  const double rate = (2.5 - std::sqrt(2) - 0.125) / (0.5 - 0.125);
  claim.tried_on("a corner with α = ¼")
      .expect_near("the mean 1/r at which the diagonal ties", outside, 1 / rate, of_energies)
      .control("the diagonal ties at r = 2.56", 1 / 2.56)
      .expect_near("the number of routes", static_cast<double>(routes.size()), 3)
      .expect_near("the energy of the third", routes.back().energy, 0.125 + 3.875 / rate,
                   {4e-7, "four times the error of 1/r"});
  run.number("tying_rate", 1 / outside);
  run.table("tying_rate", {"rate"}).add({1 / outside});
  run.table("corner_mean", mean_table(run.parameter("corner", medium(outside)), 400));
  draw(run, "corner_routes", routes);
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& claim = run.claim("shocks", "arXiv:1808.00917",
                           "In the two media of Ciech and Georgiou, U has a flat piece that ends "
                           "in a shock, and three routes can tie.");
  shifted_phases(run, claim);
  corner(run, claim);
}
