// What the proof of Theorem 8 rests on: scheme (S) is monotone, is bounded, and meets the boundary
// condition.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "The monotonicity, the bound and the boundary values of scheme (S).";

namespace {

using namespace dlpp;

void check_stability(Run& run) {
  const Index n = 500;
  const auto rise = [&](Claim& claim, const std::vector<Medium>& chain) {
    double least = HUGE_VAL;
    for (std::size_t k = 1; k < chain.size(); ++k)
      least = std::min(least, xt::amin(solve(chain[k], {.n = n}).values -
                                       solve(chain[k - 1], {.n = n}).values)());
    claim.expect_at_least("least rise of the solution from one to the next", least, 0,
                          rounding(2 * n, 6));
  };
  const auto bounded = [&](Claim& claim, double lift) {
    for (const Law law : {Law::exponential, Law::geometric}) {
      const Grid u = solve({law, 1}, {.n = n, .stride = 5});
      const auto v = [&](Point p) {
        return std::min(u(p), examples::time_constant(law, 1, p) + lift);
      };
      claim.expect_at_most(fmt::format("how far (S) rises above V, for {} weights", to_string(law)),
                           distance(u, v).sup, 0);
    }
  };
  Claim& claim =
      run.claim("scheme-stability", "Proof of Theorem 8",
                "(S) is monotone in μ + μₛ and in σ, and stays below the V of the proof.");
  // Each medium lies below the next, in both μ + μ_s and σ.
  rise(claim.tried_on("a chain of five ordered media"),
       {{.mean = Formula("x >= 0.5 || y >= 0.5 ? 0.5 : 0")},
        examples::two_discs(),
        {},
        {Law::geometric},
        {Law::geometric, 1, {LineSource::horizontal(0, 2)}}});
  claim.control("it is enough that the means are ordered", [&](Claim& wrong) {
    rise(wrong, {{Law::geometric}, {.mean = 1.1}});
  });
  bounded(claim.tried_on("a constant medium"), 1);
  claim.control("the upper bound V in the proof still holds if its added constant 1 is dropped",
                [&](Claim& wrong) { bounded(wrong, 0); });
}

// On an axis (S) gains σ²h²/U at each step, which adds up to at most σ sqrt(2h(1 + h)).
void check_boundary(Run& run) {
  Claim& claim =
      run.claim("scheme-boundary", "Lemma 3", "On an axis (S) is within C√h of the sum of μ.")
          .tried_on("geometric weights of mean 10⁻¹⁶ and 1");
  const auto scaled_error = [](double mu, Index n) {
    const Medium axis{Law::geometric, mu, {}, {1, 1e-9}};
    const double h = 1 / static_cast<double>(n);
    const auto sum = [&](Point p) { return mu * (p.x + h); };
    return distance(solve(axis, {.n = n}), sum).sup /
           (deviation(Law::geometric, mu) * std::sqrt(h));
  };
  // A geometric mean of 1e-16 has σ = 1e-8: in units of σ, that is μ = 0 and σ = 1.
  for (const Index n : {100'000, 1000}) {
    claim
        .expect_near(fmt::format("error/(σ√h) for μ = 10⁻¹⁶, h = 1/{}", n), scaled_error(1e-16, n),
                     std::sqrt(2), scheme_error(n))
        .control("an error of order h^0.51", std::sqrt(2) * std::pow(n, -0.01))
        .expect_at_most(fmt::format("error/(σ√h) for μ = 1, h = 1/{}", n), scaled_error(1, n),
                        std::sqrt(2));
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_stability(run);
  check_boundary(run);
}
