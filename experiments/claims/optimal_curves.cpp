// Section 5.2: how good the curves of Algorithm 1 are, as it is printed, and why characteristics
// cannot replace it. The energy J is integrated along each curve without any use of U.
#include "curve_loss.hpp"
#include "media.hpp"
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The energy of Algorithm 1's curves, and the characteristics of λ2.";

namespace {

using namespace dlpp;

Curve straight_to(Point end) { return {{0, 0}, end}; }

// The theorem takes U as exact, and here it is. The ends are multiples of every ε/100, so that the
// grid of s holds the step that lands on an axis, as the theorem's s does.
void expect_with_exact_value(Claim& claim, const std::function<Curve(Point, double eps)>& trace) {
  const auto fitted = examples::made_to_fit(2.5, 2, 0);
  for (const double eps : {1e-4, 1e-3, 1e-2, 1e-1}) {
    for (const Point end : {Point{0.9, 0.6}, {1, 0.15}, {0.25, 0.8}, {0.5, 0.55}}) {
      claim.expect_at_most(fmt::format("(U − J)/ε to {} at ε = {}", to_string(end), eps),
                           (fitted.value(end) - energy(fitted.medium, trace(end, eps))) / eps,
                           loss_per_step(end, 0.26, 1.46, 1.8));
    }
  }
}

// As the paper runs it: on (S), with h = ε/10. Each bump has slopes of at most √(20/e). The steps
// are so short that a straight line breaks the bound at each of them.
void expect_on_scheme(Run& run, Claim& claim) {
  CsvTable& table = run.table("gaps", {"x", "y", "eps", "gap", "steps"});
  const Medium medium = examples::two_bumps();
  for (const Index n : {4000, 2000}) {
    const double eps = 10 / static_cast<double>(n);
    const Grid u = solve(medium, {.n = n});
    for (const Point end : {Point{0.9, 0.9}, Point{1, 0.5}}) {
      const Known value = bracketed(medium, end, 1e-4);
      const auto check = [&](Claim& to, const Curve& curve) {
        to.expect_at_most(fmt::format("U − J to {} at ε = {}", to_string(end), eps),
                          value - Known{energy(medium, curve)},
                          loss_per_step(end, 2 * std::sqrt(20 / std::numbers::e), 1.01) * eps);
      };
      const Curve curve = algorithm_one(medium, u, end, {eps});
      check(claim, curve);
      table.add({end.x, end.y, eps, claim.checks().back().measured, curve.size() - 1});
      claim.control("a straight line does as well",
                    [&](Claim& wrong) { check(wrong, straight_to(end)); });
    }
  }
}

void check_smooth(Run& run) {
  Claim& claim = run.claim("optimal-curve", "Theorem 9",
                           "If μ and σ are Lipschitz, the curve of Algorithm 1 has an energy "
                           "within Cε of U, where C depends on the source too. This is Theorem 9 "
                           "with both of its corrections.");
  expect_on_scheme(run, claim.tried_on("λ2"));

  const auto with_weight_of_sigma = [](double weight) {
    return [=, fitted = examples::made_to_fit(2.5, 2, 0)](Point end, double eps) {
      const auto u = [&](Point x) { return 2 / weight * fitted.value(x); };
      return algorithm_one(fitted.medium, u, end, {eps});
    };
  };
  expect_with_exact_value(claim.tried_on("a smooth fitted medium"), with_weight_of_sigma(2));
  claim
      .control("an algorithm that uses 1.7σ in place of 2σ",
               [&](Claim& wrong) { expect_with_exact_value(wrong, with_weight_of_sigma(1.7)); })
      .control("a straight line does as well", [](Claim& wrong) {
        expect_with_exact_value(wrong, [](Point end, double) { return straight_to(end); });
      });
}

// With ramps of width 3/k, both μ and σ² have a Lipschitz constant below k.
void check_discontinuous(Run& run) {
  Claim& claim =
      run.claim("optimal-curve-discontinuous", "Corollary 7",
                "Curves that Algorithm 1 traces in Lipschitz media below a discontinuous "
                "μ, with ε = (U − Uₖ)/k, have energies that tend to U.")
          .tried_on(wedge().name);
  for (const Point end : {Point{0.9, 1}, Point{0.6, 0.9}, Point{1, 0.7}}) {
    const double u = wedge().value(end);
    for (const double k : {768, 192, 48}) {
      const Medium ramped = ramped_wedge(3 / k, Side::heavy);
      const Known lost = Known{u} - bracketed(ramped, end, 1e-3);
      const double eps = lost.value / k;
      const auto check = [&](Claim& to, double limit, const Curve& curve) {
        to.expect_at_most(
            fmt::format("U − J to {} at k = {}, against the proof's bound", to_string(end), k),
            limit - energy(wedge().medium, curve),
            lost.value + loss_per_step(end, 1.07 * k / 3, 1) * eps, lost.width());
      };
      const Curve curve = algorithm_one(ramped, solve(ramped, {4000}), end, {eps});
      check(claim, u, curve);
      if (k != 768 || end.y != 1) continue;
      claim.control("a limit 2% above U", [&](Claim& wrong) { check(wrong, 1.02 * u, curve); })
          .control("a straight line does as well",
                   [&](Claim& wrong) { check(wrong, u, straight_to(end)); });
    }
  }
}

void check_characteristics(Run& run) {
  const Medium medium = examples::two_bumps();
  const Point end{1, 0.99};
  const auto found = characteristics(medium, end);
  const Known u = bracketed(medium, end, 2e-5);
  run.claim("characteristics", "§5.2",
            "Characteristics can cross, so not every characteristic is an optimal curve.")
      .tried_on("λ2")
      .expect_below("energy of the second best characteristic to (1, 0.99), against U",
                    found.at(1).energy, u.value, u.width())
      .expect_near("energy of the best, against U", found.front().energy, u.value, u.width())
      .control("the second best is optimal too", [&](Claim& wrong) {
        wrong.expect_near("its energy, against U", found.at(1).energy, u.value, u.width());
      });

  const auto to_corner = characteristics(medium, {1, 1});
  run.number("lambda2_value", to_corner.front().energy);
  run.number("lambda2_characteristics", static_cast<double>(to_corner.size()));
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_smooth(run);
  check_discontinuous(run);
  check_characteristics(run);
}
