// Lemma 1: the passage time w from x to y tends to W(x, y), uniformly in the starting point x.
//
// W leaves out the boundary source, so (4.2) moves a start off the axes. But it moves it only if a
// coordinate of x is exactly 0, and the site ⌊Nx⌋ lies on an axis for x < 1/N too.
#include "media.hpp"
#include "reference.hpp"

const std::string_view dlpp::summary = "Passage times from every starting point, against W.";

namespace {

using namespace dlpp;

/// The site at which w starts, in one coordinate.
using Rule = Index (*)(double x, const Lattice& lattice);

Index as_printed(double x, const Lattice& lattice) { return lattice.node(x) + (x == 0 ? 1 : 0); }
Index as_corrected(double x, const Lattice& lattice) { return std::max<Index>(lattice.node(x), 1); }

/// A coordinate that stands for 1/2N: it is positive, but its site is on the axis for all our N.
constexpr double just_above = 1e-6;

/// Samples w/N from each start to the far corner of the box. All starts share their weights.
Ladder passage_times_from(Run& run, const Medium& medium, const std::vector<Point>& starts,
                          Rule rule, Index samples) {
  return {run, {315, 1015, 3175}, samples, [&](EnsembleOptions options) {
            const Lattice lattice(options.n, medium.box);
            Array times = make_array(options.samples, std::ssize(starts));
            for (Index k = 0; const Point x : starts) {
              options.from = lattice.point({rule(x.x, lattice), rule(x.y, lattice)});
              xt::col(times, k++) = ensemble(medium, medium.box.corner(), options);
            }
            return times;
          }};
}

void check_corrected(Run& run) {
  Medium medium = examples::slanted_band();
  medium.box = {1, 0.8};
  const Point end = run.parameter("medium", medium).box.corner();
  const auto w_from = [&](Point x) { return bracketed(bulk_of(medium), end, 2e-4, x); };
  Claim& claim = run.claim("starting-point", "Lemma 1",
                           "In a medium with jumps and a boundary source, the passage time from x "
                           "tends to W(x, y), uniformly in x. This is Lemma 1 with the correction "
                           "to (4.2).");

  std::vector<Point> starts{{0, just_above}, {0.2, just_above}, {0, 0.2}, {0.2, 0.2}, {0.4, 0.6}};
  const Ladder ladder =
      passage_times_from(run, medium, starts, as_corrected, run.size("samples", 16, 160, 640));
  const auto at_starts = [&](Claim& to, double factor) {
    for (Index k = 0; const Point x : starts) {
      const Known w = w_from(x);
      to.expect_near("w/N from " + to_string(x) + " as N → ∞, against W", ladder.limit(k++),
                     factor * w.value, w.width());
    }
  };
  at_starts(claim.tried_on("the slanted band"), 1);
  claim.control("W 1% too high", [&](Claim& wrong) { at_starts(wrong, 1.01); });

  // Each start takes a sweep of its own, and an exponent needs fewer samples than a limit does.
  std::ranges::copy(lattice_points(5, medium.box), std::back_inserter(starts));
  Vector w = Vector::from_shape({starts.size()});
  std::ranges::transform(starts, w.begin(), [&](Point x) { return w_from(x).value; });
  const Ladder everywhere = passage_times_from(run, medium, starts, as_corrected,
                                               run.size("samples_for_sup", 16, 32, 128));
  const auto sups =
      everywhere.means([&](const Vector& times) { return xt::amax(xt::abs(times - w))(); });
  claim
      .expect_at_most("the exponent in N of the sup over x of |w/N − W|",
                      fit_exponent(everywhere.sizes(), sups), -0.5)
      .with_resolution(0.2);
}

// From the site (1, 0) a path collects the source, so its passage time tends to U and not to W.
void check_printed(Run& run) {
  const examples::Solved sourced = examples::horizontal_source(0);
  const Point end = sourced.medium.box.corner();
  const double w = examples::time_constant(Law::exponential, 1, end);
  const auto limit = [&](Rule rule) {
    return passage_times_from(run, sourced.medium, {{0, just_above}}, rule,
                              run.size("samples_beside_axis", 16, 48, 192))
        .limit(0);
  };
  const Measured printed = limit(as_printed);
  run.claim("start-on-axis", "Lemma 1, (4.2)",
            "With a boundary source, Lemma 1 needs the start moved off an axis whenever ⌊Nxᵢ⌋ = 0, "
            "and not only when xᵢ = 0.")
      .tried_on(source_name(0))
      .refute("w/N from (0, 1/2N) as N → ∞, with (4.2) as printed", printed, w)
      .expect_near("the same, against U with the source", printed, sourced.value(end))
      .expect_near("w/N from (0, 1/2N) with the corrected rule, against W", limit(as_corrected), w)
      .control("the corrected rule collects the source too", sourced.value(end));
  run.number("printed_limit", printed.estimate);
}

}  // namespace

void dlpp::experiment(Run& run) {
  check_corrected(run);
  check_printed(run);
}
