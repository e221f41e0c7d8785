// Figure 6. The best curve joins the source, runs along it, and leaves it with slope 4.
#include "media.hpp"
#include "panels.hpp"

const std::string_view dlpp::summary =
    "Mean 1 with a source of 2 on a horizontal line, Section 5.2.";

void dlpp::experiment(Run& run) {
  for (const double alpha : {0.0, 0.25, 0.5, 0.75}) {
    const Medium medium{.mean = 1, .sources = {LineSource::horizontal(alpha, 2)}};

    Comparison comparison(run, medium, fmt::format("y{:02}_", 100 * alpha));
    comparison.paths({{0.95, 0.95}, {0.55, 0.95}, {0.1, 0.95}});
    const double eps = comparison.eps();
    Claim& claim =
        expect_near_maximisers(run, source_name(alpha), comparison, lag_at_source(alpha, eps));
    if (alpha > 0)
      claim.control("Algorithm 1 stays within 2ε of a maximiser even with an interior source",
                    2 * eps);
  }
}
