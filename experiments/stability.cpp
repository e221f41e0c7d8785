// What the convergence proofs rest on: U depends continuously and monotonically on the medium, and
// scheme (S) is bounded and meets the boundary condition.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "Perturbation, comparison and the boundary values of scheme (S).";

namespace {

using namespace dlpp;

// The envelopes differ from μ on strips of width O(1/k). Theorem 2 turns that into O(k^(-1/2)).
void check_perturbation(Run& run) {
  Claim& claim =
      run.claim("perturbation", "Theorem 6, Corollary 5",
                "The values for the inf- and sup-convolutions of μ bracket U, and close in on it.");
  const Index n = 200;
  const Samples ks{4, 8, 16, 32};
  Medium sourced = examples::two_phases(2, 1).medium;
  sourced.sources = {LineSource::vertical(0, 1)};
  for (const auto& [name, medium] : {std::pair{"Figure 1", examples::figure_one().medium},
                                     {"two phases with a source", sourced}}) {
    const Array u = solve(medium, {.n = n}).values;
    Samples widths;
    double overlap = 0;
    for (const double k : ks) {
      const Array low = solve(inf_convolution(medium, k, n), {.n = n}).values;
      const Array high = solve(sup_convolution(medium, k, n), {.n = n}).values;
      overlap = std::max({overlap, xt::amax(low - u)(), xt::amax(u - high)()});
      widths.push_back(xt::amax(high - low)());
    }
    claim
        .expect_at_most(fmt::format("{}: exponent of the bracket's width in k", name),
                        fit_exponent(ks, widths), -0.5)
        .expect_at_most(fmt::format("{}: how far U leaves a bracket", name), overlap, 0,
                        rounding(4 * n, u.back()));
  }
}

void check_comparison(Run& run) {
  Claim& claim = run.claim("comparison", "Theorems 7 and 8",
                           "Ordered media give ordered solutions, and the bound V holds.");
  const Index n = 500;
  // Each medium lies below the next, in both μ + μ_s and σ.
  const std::vector<Medium> chain{{.mean = Formula("x >= 0.5 || y >= 0.5 ? 0.5 : 0")},
                                  examples::two_discs(),
                                  {},
                                  {Law::geometric},
                                  {Law::geometric, 1, {LineSource::horizontal(0, 2)}}};
  Array below = make_array(n + 1, n + 1);
  double least_rise = 1;
  for (const Medium& medium : chain) {
    const Array u = solve(medium, {.n = n}).values;
    least_rise = std::min(least_rise, xt::amin(u - below)());
    below = u;
  }
  claim.expect_at_least("least rise of U along a chain of five media", least_rise, 0,
                        rounding(2 * n, 6));

  for (const Law law : {Law::exponential, Law::geometric}) {
    const Grid u = solve({law, 1}, {.n = n});
    double excess = -1;  // V is the time constant plus 1
    for (Index i = 0; i <= n; ++i) {
      for (Index j = 0; j <= n; ++j) {
        excess =
            std::max(excess, u.values(i, j) - examples::time_constant(law, 1, u.point(i, j)) - 1);
      }
    }
    claim.expect_at_most(fmt::format("{}: largest U − V", to_string(law)), excess, 0);
  }
}

// On an axis (S) gains σ²h²/U at each step, which adds up to at most σ sqrt(2h(1 + h)).
void check_boundary(Run& run) {
  Claim& claim =
      run.claim("scheme-boundary", "Lemma 3",
                "On an axis (S) is within C√h of the sum of μ, and no closer in general.");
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
        .expect_near(fmt::format("error/(σ√h) for μ = 0, h = 1/{}", n), scaled_error(1e-16, n),
                     std::sqrt(2), scheme_error(n))
        .expect_at_most(fmt::format("error/(σ√h) for μ = 1, h = 1/{}", n), scaled_error(1, n),
                        std::sqrt(2));
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_perturbation(run);
  check_comparison(run);
  check_boundary(run);
}
