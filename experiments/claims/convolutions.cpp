// Remark 5 says that the inf- and sup-convolutions of μ meet the hypotheses of Theorem 6, among
// them (F1*) with θ = 1/k. But the sup-convolution spreads a jump J over the width J/k, so it needs
// θ = ‖μ‖/k. In Figure 1's medium the jump across Γ lies between 1.043 and 1.05 where
// the heavy regions meet it.
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The convolutions of Remark 5, and the width of their tubes.";

namespace {

using namespace dlpp;

constexpr Index nodes = 400;  ///< to a unit of length, in the convolutions

/// The distance of a point from a curve y = f(x), for x between 0 and 1.
double distance_from(const Formula& f, Point p) {
  const auto minus_distance = [&](double x) { return -std::hypot(x - p.x, f({x}) - p.y); };
  return -peak(minus_distance, 0, 1).second;
}

// (F1*) asks that the convolution be 0 on Ω_θ, the part of Ω that is further than θ from Γ.
void check_tubes(Claim& claim, const examples::Domain& domain) {
  const double k = 8;
  const double largest_mean = 1.1;  // in the unit square
  const Medium smooth = sup_convolution(domain.medium, k, nodes);
  const auto largest_beyond = [&](double theta) {
    double largest = 0;
    for (const Point x : lattice_points(nodes)) {
      const double mean = smooth.mean_at(x);
      if (mean > largest && x.y < domain.boundary({x.x}) &&
          distance_from(domain.boundary, x) > theta)
        largest = mean;
    }
    return largest;
  };
  const double as_printed = largest_beyond(1 / k);
  // The convolution falls by 1 over the distance 1/k, and by k/nodes from one node to the next.
  claim
      .refute("the largest value of the sup-convolution in Ω, further than 1/k from Γ", as_printed,
              0, rounding(10))
      .expect_between("the same, against the jump less 1", as_printed, 0.043 - k / nodes, 0.05,
                      "the range of the jump along Γ, and the spacing of the nodes")
      .expect_near("its largest value there, further than ‖μ‖/k from Γ",
                   largest_beyond(largest_mean / k), 0, rounding(10))
      .control("the convolutions satisfy (F1*) with θ = 1.02/k", [&](Claim& wrong) {
        wrong.expect_near("its largest value in Ω, further than that from Γ",
                          largest_beyond(1.02 / k), 0, rounding(10));
      });
}

// The convolutions differ from μ on strips of width O(1/k), and Theorem 2 turns that into
// O(k^(-1/2)).
void check_conclusion(Claim& claim, Medium medium) {
  medium.box = {1, 1.2};
  const auto value = [](const Medium& of) {
    return bracketed(of, of.box.corner(), 1e-2, {0.1, 0.3});
  };
  const Known limit = value(medium);
  for (const auto& [name, convolution] :
       {std::pair{"inf", &inf_convolution}, {"sup", &sup_convolution}}) {
    const auto distance = [&, smooth = convolution](double k) {
      return magnitude(value(smooth(medium, k, 200)) - limit);
    };
    claim.expect_at_least(
        fmt::format("order in 1/k of the change in W by the {}-convolution", name),
        exponent_between(distance(2), distance(16), 8), 0.5);
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  examples::Domain domain = examples::figure_one();
  domain.medium.box = {1, 1};
  Claim& claim = run.claim("convolution-tubes", "Remark 5",
                           "The convolutions of μ meet (F1*) with θ = ‖μ‖/k, and not always with "
                           "θ = 1/k. Their values do tend to W.")
                     .tried_on("Figure 1's medium");
  check_tubes(claim, domain);
  check_conclusion(claim, run.parameter("medium", domain.medium));
}
