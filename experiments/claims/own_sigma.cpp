// Sections 2, 3 and 5 take μ and σ as independent functions. This tests Theorems 8 and 9 with such
// a pair, and asks whether weights with that mean and deviation have the limit U too.
//
// If μ is a function of x + y and σ = a(x) b(y), then U = ∫μ + 2 sqrt(A B), with A = ∫a² and B =
// ∫b².
#include "curve_loss.hpp"
#include "limit.hpp"

const std::string_view dlpp::summary =
    "Scheme (S), Algorithm 1 and samples, with a σ that is independent of μ.";

namespace {

using namespace dlpp;

constexpr const char* name = "an independent σ";

Medium independent() {
  return {.mean = Formula("1 - (x + y)/4"), .sigma = Formula("(1 + x)*(1 - y/2)")};
}

double along_x(double x) { return (std::pow(1 + x, 3) - 1) / 3; }
double along_y(double y) { return 2 * (1 - std::pow(1 - y / 2, 3)) / 3; }

double value(Point p) {
  const double sum = p.x + p.y;
  return sum - sum * sum / 8 + 2 * std::sqrt(along_x(p.x) * along_y(p.y));
}

/// The same mean, with the σ of exponential weights.
Medium derived() { return {.mean = independent().mean}; }

// Uʰ keeps its boundary values up to a distance h from an axis, where U has risen by
// 2 sqrt(h) b(0) sqrt(A(1)) at the most. Every other error is h ln(1/h), or a smaller multiple of
// √h.
void check_scheme(Run& run) {
  const auto check = [](Claim& claim, const Medium& medium) {
    for (const Index n : {3000, 750}) {
      const double h = 1 / static_cast<double>(n);
      const Grid grid = solve(medium, {.n = n});
      const auto at_last_corner = [&](Point p) {
        return value({std::min(p.x + h, 1.0), std::min(p.y + h, 1.0)});
      };
      claim
          .expect_near(
              fmt::format("sup |Uʰ − U| at h = 1/{}, against 2√(h ∫σ²) along the x₁ axis", n),
              std::max(distance(grid, value).sup, distance(grid, at_last_corner).sup),
              2 * std::sqrt(h * along_x(1)), scheme_error(n, 2))
          .named("coefficient");
    }
  };
  Claim& claim = run.claim("scheme-convergence").tried_on(name);
  check(claim, independent());
  claim.control("the independent σ can be replaced by σ = μ",
                [&](Claim& wrong) { check(wrong, derived()); });
}

// A step earns at most μ + σ ≤ 3, and that sum has slopes of at most 5/4. loss_per_step() counts
// each of the two twice, as it must for σ = μ.
void check_curves(Run& run) {
  const auto check = [](Claim& claim, const Medium& traced_in) {
    for (const double eps : {1e-4, 1e-3, 1e-2}) {
      for (const Point end : {Point{0.9, 0.6}, {0.25, 0.8}}) {
        const Curve curve = algorithm_one(traced_in, value, end, {eps});
        claim.expect_at_most(fmt::format("(U − J)/ε to {} at ε = {}", to_string(end), eps),
                             (value(end) - energy(independent(), curve)) / eps,
                             loss_per_step(end, 1.25 / 2, 3.0 / 2));
      }
    }
  };
  Claim& claim = run.claim("optimal-curve").tried_on(name);
  check(claim, independent());
  claim.control("an algorithm that computes σ from μ",
                [&](Claim& wrong) { check(wrong, derived()); });
}

void check_samples(Run& run) {
  const std::vector<Point> points{{1, 1}, {0.8, 0.4}, {0.4, 1}};
  const Ladder ladder(run, {315, 1015, 3175}, run.size("samples", 32, 128, 512),
                      run.parameter("medium", independent()), points);
  const auto check = [&](Claim& claim, const std::function<double(Point)>& u) {
    for (Index k = 0; const Point point : points)
      claim.expect_near("L/N at " + to_string(point) + " as N → ∞, against U", ladder.limit(k++),
                        u(point));
  };
  Claim& claim = run.claim("limit-with-sigma", "Beyond Theorem 1",
                           "With the weights μ + σ(Y − 1), for a σ that is independent of μ, L/N "
                           "tends to U. Theorem 1 covers only exponential and geometric weights.");
  check(claim.tried_on(name), value);
  claim
      .control("U 1% too high",
               [&](Claim& wrong) { check(wrong, [](Point p) { return 1.01 * value(p); }); })
      .control("the independent σ can be replaced by σ = μ", [&](Claim& wrong) {
        check(wrong, solve(derived(), {.n = 200, .method = Method::accurate}));
      });
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_scheme(run);
  check_curves(run);
  check_samples(run);
}
