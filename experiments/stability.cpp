// Theorem 6 and Corollary 5: smoothing the mean changes the value little. The envelopes differ from
// μ on strips of width O(1/k), and Theorem 2 turns that into O(k^(-1/2)).
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "The values of the inf- and sup-convolutions of a discontinuous mean.";

namespace {

using namespace dlpp;

void expect_closing(Claim& claim, const std::string& name, const Medium& medium, Point from = {}) {
  const SolveOptions mesh{.n = 200, .from = from};
  const Samples ks{4, 8, 16, 32};
  const Array u = solve(medium, mesh).values;
  Samples widths;
  double overlap = 0;
  for (const double k : ks) {
    const Array low = solve(inf_convolution(medium, k, mesh.n), mesh).values;
    const Array high = solve(sup_convolution(medium, k, mesh.n), mesh).values;
    overlap = std::max({overlap, xt::amax(low - u)(), xt::amax(u - high)()});
    widths.push_back(xt::amax(high - low)());
  }
  claim
      .expect_at_most(name + ": exponent in k of the bracket's greatest width",
                      fit_exponent(ks, widths), -0.5)
      .expect_at_most(name + ": how far the value leaves a bracket", overlap, 0,
                      rounding(800, u.back()));
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& claim = run.claim(
      "perturbation", "Theorem 6, Corollary 5",
      "The values for the inf- and sup-convolutions of μ bracket W and U, and close in uniformly.");
  expect_closing(claim, "W from (0.1, 0.3) in Figure 1", examples::figure_one().medium, {0.1, 0.3});
  expect_closing(claim, "U in the band with its source", examples::slanted_band(Law::geometric));
  claim.control("the same across Remark 2's vertical jump", [](Claim& wrong) {
    expect_closing(wrong, "Remark 2", examples::empty_half().medium);
  });
}
