// Proposition 1: a best curve earns the source up to some point x of an axis, and W(x, y) after it.
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The dynamic programming principle that separates the sources from the bulk.";

void dlpp::experiment(Run& run) {
  Medium medium = examples::slanted_band(Law::geometric);
  medium.sources = {LineSource::horizontal(0, Formula("x <= 0.4 ? 7 : 0")),
                    LineSource::vertical(0, 2)};
  run.parameter("two_sided", medium);
  Claim& claim = run.claim(
      "dynamic-programming", "Proposition 1",
      "With jumps and sources, U(y) is the largest U(x) + W(x, y) over boundary points x.");
  for (const Point end : {Point{1, 1}, Point{0.1, 1}}) {
    const auto through = [&](Point exit) {
      return energy(medium, {{0, 0}, exit}) + polished(bulk_of(medium), end, exit);
    };
    const auto best_on = [&](Point side) {  // the tenths of an axis, and then near the best of them
      const auto at = [&](double t) { return through({t * side.x, t * side.y}); };
      Samples tenths;
      for (int k = 0; k <= 10; ++k) tenths.push_back(at(k / 10.0));
      const auto best = std::ranges::max_element(tenths);
      const double t = static_cast<double>(best - tenths.begin()) / 10;
      return std::max(*best, peak(at, std::max(t - 0.1, 0.0), std::min(t + 0.1, 1.0), 14).second);
    };
    const double u = polished(medium, end);
    const auto check = [&](Claim& to, double right_side) {
      to.expect_near("the right side of (2.31) at " + to_string(end) + ", against U", right_side, u,
                     polishing(u));
    };
    check(claim, std::max(best_on({end.x, 0}), best_on({0, end.y})));
    claim.control("x = 0 alone, to " + to_string(end),
                  [&](Claim& wrong) { check(wrong, through({})); });
  }
}
