// Panel (a) of Figures 3, 4 and 5. A curve earns nothing in the corner where the mean is 0. So the
// best curve passes that corner along one of the two axes. For an end on the diagonal, both tie.
#include "panels.hpp"

const std::string_view dlpp::summary = "Exponential weights with an empty corner, eq. (5.13).";

void dlpp::experiment(Run& run) {
  const Medium medium{Law::exponential, Formula("x >= 0.5 || y >= 0.5 ? 1 : 0")};

  Comparison comparison(run, medium);
  comparison.level_sets();
  comparison.paths({{0.9, 0.9}, {0.95, 0.35}, {0.3, 0.95}});
  expect_near_maximisers(run, "λ1", comparison);
}
