// Theorem 8 and Corollary 6 say that scheme (S) converges, and give no rate. It is not first order.
// At a point the error is usually h ln(1/h). It is h^(2/3) where the maximiser runs along a curved
// jump or an interior source, and the largest error over the box is √h.
#include "error_coefficients.hpp"
#include "error_table.hpp"
#include "media.hpp"

const std::string_view dlpp::summary =
    "The error of scheme (S) against n, and the laws that it follows.";

namespace {

using namespace dlpp;

constexpr Point corner{1, 1};

/// The errors at a point. The control is a U that is too high.
void add_point(const ErrorTable& table, Claim& claim, const std::string& key,
               const std::string& name, const Medium& medium, Point point, Known u,
               const ErrorLaw& law) {
  const std::string at = "at " + to_string(point);
  Errors errors = table.errors_of([&](Index n) { return solve_at(medium, point, {n}); }, u);
  table.add(claim, {key, name, at}, errors, law);
  for (double& error : errors.values) error -= 0.002 * u.value;
  claim.control("U 0.2% too high",
                [&](Claim& wrong) { expect_coefficient(wrong, at, law, errors); });
}

void add_solved(const ErrorTable& table, Claim& claim, const std::string& key,
                const std::string& name, const examples::Solved& example, Point point,
                const ErrorLaw& law) {
  add_point(table, claim, key, name, example.medium, point, {example.value(point)}, law);
}

struct Norms {
  Errors mean;
  Errors at_nodes;  ///< the largest error at the nodes
  Errors of_steps;  ///< the largest error of the piecewise constant Uʰ of Theorem 8
};

Norms norms_of(const ErrorTable& table, const examples::Solved& example) {
  Samples means;
  Samples at_nodes;
  const Errors of_steps = table.errors_of([&](Index n) {
    const Grid grid = solve(example.medium, {n});
    const Distance error = distance(grid, example.value);
    means.push_back(error.mean);
    at_nodes.push_back(error.sup);
    // U rises over each cell, so Uʰ is furthest from it at the first corner or at the last.
    const auto at_last_corner = [&, h = 1 / static_cast<double>(n)](Point p) {
      return example.value({std::min(p.x + h, 1.0), std::min(p.y + h, 1.0)});
    };
    return std::max(error.sup, distance(grid, at_last_corner).sup);
  });
  return {{of_steps.sizes, means}, {of_steps.sizes, at_nodes}, of_steps};
}

void in_lipschitz_media(const ErrorTable& table, Claim& claim) {
  table.heading("Lipschitz media (Theorem 8)");
  const std::string constant = "a constant medium";
  add_solved(table, claim, "constant", constant, examples::constant(), corner,
             logarithmic(from_corner(1, 1)));

  const Norms norms = norms_of(table, examples::constant());
  // The mean of from_corner(1, y/x) over the square is -2/3.
  table.add(claim, {"constant_l1", constant, "in L¹"}, norms.mean, logarithmic(2.0 / 3));
  // In the first row U is 2√h above its boundary values, and (S) is only √(2h) above them.
  table.add(claim, {"constant_sup", constant, "sup at nodes"}, norms.at_nodes,
            square_root(2 - std::numbers::sqrt2));
  table.add(claim, {"constant_steps", constant, "sup for Uʰ"}, norms.of_steps, square_root(2));

  // The characteristics give this U without a mesh, to a tolerance of 1e-11 in each step.
  const Medium bumps = examples::two_bumps();
  const Characteristic best = characteristics(bumps, corner).front();
  add_point(table, claim, "lambda2", "λ2", bumps, corner, {best.energy, 1e-9},
            logarithmic(from_origin(bumps, best.curve)));
  add_solved(table, claim, "axis_source", source_name(0), examples::horizontal_source(0), corner,
             logarithmic(along_axis(1, 3)));
}

void across_rising_jumps(const ErrorTable& table, Claim& claim) {
  table.heading("Jumps across rising curves (Corollary 6)");
  // These two maximisers run along a straight jump, which acts on the diffusion as an absorbing
  // wall. What spreads from a corner on it falls like t^(-3/2), and from a line like t^(-1/2).
  add_solved(table, claim, "two_phases", "two phases", examples::two_phases(2, 1), {0.6, 1},
             logarithmic(-1.5));
  add_solved(table, claim, "wedge", wedge().name, wedge(), {0.8, 1}, logarithmic(-0.5));

  // Many nodes lie on the band's edges. It is widened by 1e-12, so that they all have its mean, as
  // (F1) asks. Otherwise rounding chooses their side, and that changes the error by a term in h.
  Medium band = examples::slanted_band(Law::geometric);
  band.mean = Formula("y > 0.45 + 0.5*x + 1e-12 ? 0.5 : y >= 0.2 + 0.4*x - 1e-12 ? 1 : 0.7");
  const Maximiser across = polish(band, corner).maximisers.front();
  add_point(table, claim, "band", "the slanted band, geometric", band, corner,
            bracketed(band, corner, 1e-8), logarithmic(from_origin(band, across.curve)));

  // No bracket is narrow enough here. The polished method gives six digits along a curved jump.
  const auto [domain, boundary, interfaces] = examples::figure_one();
  const Point end{0.8, 1.2};
  const Maximiser along = polish(domain, end).maximisers.front();
  add_point(table, claim, "figure1", "Figure 1's medium", domain, end,
            {along.energy, 1e-6 * along.energy},
            two_thirds(along_curved_jump(domain, interfaces[1], along.curve)));

  // Here every maximiser starts along one of the axes, so the coefficient lies between theirs.
  const auto kinked = examples::made_to_fit(2.5, 2, 1.2);
  const double low = along_axis(kinked.medium.mean_at({}), 2.5);
  const double high = along_axis(kinked.medium.mean_at({}), 2);
  ErrorLaw law = logarithmic(std::midpoint(low, high));
  law.doubt = (high - low) / 2;
  const Norms norms = norms_of(table, kinked);
  table.add(claim, {"kinked_l1", "a kinked fitted medium", "in L¹"}, norms.mean, law);
  table.add(claim, {"kinked_sup", "a kinked fitted medium", "sup at nodes"}, norms.at_nodes, law);
}

void outside_the_hypotheses(const ErrorTable& table, Claim& claim) {
  table.heading("The examples of Section 5 that neither statement covers");
  // The maximiser starts from (0, ½), with the slope ½.
  add_solved(table, claim, "lambda1", "λ1", examples::empty_corner(), corner,
             logarithmic(from_corner(1, 0.5)));
  add_solved(table, claim, "q", "q", examples::empty_corner(Law::geometric), corner,
             logarithmic(from_corner(std::numbers::sqrt2, 0.5)));
  // The gap between the discs is 0.014 wide, and (S) spreads a curve over √h. So the discs are felt
  // until n is well beyond our meshes.
  table.add_measured(
      claim, {"lambda3", "λ3", "at (1, 1)"},
      table.errors_of([](Index n) { return solve_at(examples::two_discs(), corner, {n}); }, {4}));
  add_solved(table, claim, "interior_source", source_name(0.5), examples::horizontal_source(0.5),
             corner, two_thirds(along_source(0.5, 2)));
}

/// U(1, 1) from (5.2) inside and (5.3) on the axes, for mean 1 and a source on the x axis.
double with_exact_boundary(Index n, double source) {
  const double h = 1 / static_cast<double>(n);
  Vector u = xt::arange<double>(static_cast<double>(n + 1)) * h * (1 + source);  // the row j = 0
  for (Index j = 1; j <= n; ++j) {
    u(0) += h;
    for (Index i = 1; i <= n; ++i) {
      const double difference = u(i - 1) - u(i);
      u(i) = (u(i - 1) + u(i)) / 2 + h + std::sqrt(difference * difference + 4 * h * h) / 2;
    }
  }
  return u(n);
}

void with_boundary_condition(const ErrorTable& table, Claim& claim) {
  table.heading("With the boundary condition (5.3), in place of the shortcut (5.4) that (S) takes");
  const auto errors = [&](double source, double u) {
    return table.errors_of([=](Index n) { return with_exact_boundary(n, source); }, {u});
  };
  table.add_exact(claim, {"axis_source_exact_boundary", source_name(0), "at (1, 1)"},
                  errors(2, 4.5), 4.5);
  claim.control("(S) with its shortcut is exact along the source too",
                solve_at(examples::horizontal_source(0).medium, corner, {4000}) - 4.5);
  table.add(claim, {"constant_exact_boundary", "a constant medium", "at (1, 1)"}, errors(0, 4),
            logarithmic(from_corner(1, 1)));
}

}  // namespace

void dlpp::experiment(Run& run) {
  const ErrorTable table(run);
  Claim& theorem = run.claim(
      "scheme-convergence", "Theorem 8, Corollary 6",
      "Scheme (S) converges to U, uniformly, in Lipschitz media and across rising jumps.");
  in_lipschitz_media(table, theorem);
  across_rising_jumps(table, theorem);
  outside_the_hypotheses(
      table, run.claim("scheme-in-examples", "§5.1, §5.2",
                       "In λ1, q and λ3, and with an interior source, Corollary 6 does not apply. "
                       "Scheme (S) converges at (1, 1) all the same."));
  with_boundary_condition(
      table, run.claim("scheme-shortcut", "(5.3), (5.4)",
                       "Along a boundary source, the error of (S) comes from its shortcut on the "
                       "axes, and the boundary condition (5.3) removes it. In a constant medium, "
                       "(5.3) leaves the leading term of the error as it is."));
}
