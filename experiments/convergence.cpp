// Theorem 8 and Corollary 6 say that scheme (S) converges, and give no rate. It is not first order:
// the error is h ln(1/h) at a point and in L¹, √h in the sup norm, and about h^(2/3) where the best
// curve runs along a source or a curved interface.
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The error of scheme (S) against n, and the laws that it follows.";

namespace {

using namespace dlpp;

enum class Rate : std::uint8_t { logarithmic, square_root, two_thirds, unknown };

/// Holds every order from n = 1000 on to the rate.
void expect_rate(Claim& claim, const std::string& name, Rate rate, const Samples& sizes,
                 const Samples& errors) {
  for (std::size_t k = sizes.size() - 1; k >= 3; --k) {
    const std::string what =
        fmt::format("{}: order of the error from n = {} to {}", name, sizes[k - 1], sizes[k]);
    const double order = std::log2(errors[k - 1] / errors[k]);
    if (rate == Rate::logarithmic) {
      claim.expect_near(
          what, order, next_order_of_log_law(errors[k - 2], errors[k - 1]),
          {1 / std::sqrt(sizes[k]), "the law h(a ln(1/h) + b), whose next term is smaller by √h"});
    } else if (rate == Rate::square_root) {
      claim.expect_between(what, order, 1.0 / 3, 0.5,
                           "the law a√h − b h ln(1/h), whose order rises to ½");
    } else if (rate == Rate::two_thirds) {
      claim.expect_between(what, order, 2.0 / 3, 0.75,
                           "the law a h^(2/3) + b h, whose order falls to 2/3");
    } else {
      claim.expect_between(what, order, 0.5, 1, "between the √h of Lemma 3 and first order");
    }
  }
}

Samples sizes_of(Run& run) {
  Samples sizes;
  for (Index n = 250; n <= run.size("finest_n", 4000, 8000, 16'000); n *= 2)
    sizes.push_back(static_cast<double>(n));
  return sizes;
}

void study(Run& run, Claim& claim, const std::string& name, Rate rate, const Samples& errors) {
  const Samples sizes = sizes_of(run);
  const double slope = fit_exponent(Samples(sizes.begin() + 2, sizes.end()),
                                    Samples(errors.begin() + 2, errors.end()));
  run.number(name + "_slope", slope);
  CsvTable& table = run.table(name, {"n", "error", "slope"});
  for (std::size_t k = 0; k < sizes.size(); ++k) table.add({sizes[k], errors[k], slope});
  expect_rate(claim, name, rate, sizes, errors);
}

}  // namespace

void dlpp::experiment(Run& run) {
  const Samples sizes = sizes_of(run);
  const auto at_point = [&](Claim& claim, const std::string& name, Rate rate, const Medium& medium,
                            Point point) {
    Vector values = Vector::from_shape({sizes.size()});
    std::ranges::transform(sizes, values.begin(), [&](double n) {
      return solve_at(medium, point, {static_cast<Index>(n)});
    });
    const double u = polished(medium, point);
    study(run, claim, name, rate, xt::abs(values - u));
    claim.control(name + " with U 0.2% too high", [&](Claim& wrong) {
      expect_rate(wrong, name, rate, sizes, xt::abs(values - 1.002 * u));
    });
  };
  const auto in_norms = [&](Claim& claim, const std::string& name, Rate sup_rate,
                            const examples::Solved& example) {
    Samples sups;
    Samples means;
    for (const double n : sizes) {
      const Distance error =
          distance(solve(example.medium, {static_cast<Index>(n)}), example.value);
      sups.push_back(error.sup);
      means.push_back(error.mean);
    }
    study(run, claim, name + "_l1", Rate::logarithmic, means);
    study(run, claim, name + "_sup", sup_rate, sups);
  };

  const Point corner{1, 1};
  Claim& theorem = run.claim(
      "scheme-convergence", "Theorem 8, Corollary 6",
      "Scheme (S) converges to U, uniformly, in Lipschitz media and across rising jumps.");
  at_point(theorem, "two_phases", Rate::logarithmic, examples::two_phases(2, 1).medium, {0.6, 1});
  theorem.control("first order", 1);
  at_point(theorem, "band", Rate::unknown, examples::slanted_band(Law::geometric), corner);
  at_point(theorem, "figure1", Rate::unknown, examples::figure_one().medium, {0.8, 1.2});
  at_point(theorem, "constant", Rate::logarithmic, {}, corner);
  at_point(theorem, "lambda2", Rate::logarithmic, examples::two_bumps(), corner);
  at_point(theorem, "axis_source", Rate::logarithmic, examples::horizontal_source(0).medium,
           corner);
  in_norms(theorem, "constant", Rate::square_root, examples::constant());
  theorem.control("the order 2/3 in the sup norm", 2.0 / 3);
  // Its sources keep the slope of U finite at the axes, which is where √h comes from.
  in_norms(theorem, "kinked", Rate::unknown, examples::made_to_fit(2.5, 2, 1.2));

  Claim& outside = run.claim(
      "scheme-in-examples", "§5.1, §5.2",
      "Where U is discontinuous, which Corollary 6 does not cover, (S) still converges at (1, 1).");
  at_point(outside, "lambda1", Rate::logarithmic, examples::empty_corner().medium, corner);
  at_point(outside, "q", Rate::logarithmic, examples::empty_corner(Law::geometric).medium, corner);
  at_point(outside, "interior_source", Rate::two_thirds, examples::horizontal_source(0.5).medium,
           corner);
}
