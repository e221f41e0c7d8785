// Theorem 1: L/N tends to U uniformly, in media that meet (F1)-(F3). All but that of Figure 1 lack
// the set Ω, which Section 6 allows. Three of the paper's own examples do not meet the hypotheses,
// and have a claim of their own.
#include "limit.hpp"
#include "media.hpp"

const std::string_view dlpp::summary = "The distance of L/N from U against N, in eight media.";

void dlpp::experiment(Run& run) {
  Claim& theorem = run.claim("theorem-1", "Theorem 1",
                             "L/N tends to the solution U of (P), uniformly, in media with jumps "
                             "across rising curves, a region Ω of mean 0, and boundary sources.");
  Claim& outside = run.claim("limit-in-examples", "§5.1",
                             "λ1, q and λ3 break (F1). L/N tends to U in them all the same: "
                             "uniformly in λ3, and in λ1 and q away from the jump of U.");
  CsvTable& table = Limit::table(run);
  const auto study = [&](Claim& claim, const std::string& name, const Medium& medium,
                         const std::vector<Point>& points,
                         const Limit::Region& region = Limit::everywhere) {
    // Along a source L is a plain sum, which fluctuates more.
    Limit limit(run, name, medium, name == "axis_source" ? 3 : 1);
    limit.expect_at(claim, points);
    limit.expect_uniform(claim, region);
    limit.tabulate(table, name, region);
    run.number(name + "_exponent", limit.exponent(region));
    return limit;
  };

  Medium domain = examples::figure_one().medium;
  domain.box = {1.2, 1.2};
  const std::vector<Point> points{{1, 1}, {1, 0.8}, {0.4, 1}};
  study(theorem.tried_on("the slanted band"), "band", examples::slanted_band(), points);
  study(theorem.tried_on("the slanted band, geometric"), "geometric_band",
        examples::slanted_band(Law::geometric), points);
  study(theorem.tried_on("Figure 1's medium"), "figure1", domain, {{0.8, 1.2}});
  study(theorem.tried_on("λ2"), "lambda2", examples::two_bumps(), points);
  study(theorem.tried_on(source_name(0)), "axis_source", examples::horizontal_source(0).medium,
        points);

  study(outside.tried_on("λ3"), "lambda3", examples::two_discs(), points);
  study(outside.tried_on("q"), "q", examples::empty_corner(Law::geometric).medium,
        {{1, 0.6}, {0.6, 1}}, off_the_corner);
  const Limit corner = study(outside.tried_on("λ1"), "lambda1", examples::empty_corner().medium,
                             {{1, 0.6}, {0.6, 1}}, off_the_corner);
  for (Claim* const claim : {&theorem, &outside}) {
    claim->control("convergence in λ1 is uniform even across the lines on which U jumps",
                   [&](Claim& wrong) { corner.expect_uniform(wrong.tried_on("λ1")); });
  }
}
