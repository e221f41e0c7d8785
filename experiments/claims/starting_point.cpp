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

/// The medium as seen backwards from the far corner of its box, with its source on the x axis.
Medium turned_with_source(const Medium& medium) {
  Medium seen = turned(medium);
  if (medium.mean.constant()) seen.mean = medium.mean;  // which is faster to sample
  const auto strength = [source = medium.sources.at(0), z = medium.box](double x, double) {
    return source.strength_at({z.x - x, 0});
  };
  seen.sources = {LineSource::horizontal(medium.box.y, strength)};
  return seen;
}

/// Samples w/N from each start to the far corner of the box. Seen from that corner the medium is
/// turned by half a circle, and one sweep gives the passage time from every start.
Ladder passage_times_from(Run& run, const Medium& medium, const std::vector<Point>& starts,
                          Rule rule, Index samples) {
  return {run, {315, 1015, 3175}, samples, [&](const EnsembleOptions& options) {
            const Lattice lattice(options.n, medium.box);
            const Site last = lattice.last();
            std::vector<Point> seen_from_end(starts.size());
            std::ranges::transform(starts, seen_from_end.begin(), [&](Point x) {
              return lattice.point({last.i - rule(x.x, lattice), last.j - rule(x.y, lattice)});
            });
            return ensemble(turned_with_source(medium), seen_from_end, options);
          }};
}

void check_corrected(Run& run) {
  Medium medium = examples::slanted_band();
  medium.box = {1, 0.8};
  const Point end = run.parameter("medium", medium).box.corner();

  std::vector<Point> starts{{0, just_above}, {0.2, just_above}, {0, 0.2}, {0.2, 0.2}, {0.4, 0.6}};
  const Index singled_out = std::ssize(starts);
  std::ranges::copy(lattice_points(5, medium.box), std::back_inserter(starts));
  Vector w = Vector::from_shape({starts.size()});
  Vector widths = w;
  for (Index k = 0; const Point x : starts) {
    const Known found = bracketed(bulk_of(medium), end, 2e-4, x);
    w(k) = found.value;
    widths(k++) = found.error;
  }
  const Ladder ladder =
      passage_times_from(run, medium, starts, as_corrected, run.size("samples", 16, 160, 640));

  const auto at_starts = [&](Claim& claim, double factor) {
    for (Index k = 0; const Point x : std::span(starts.begin(), starts.begin() + singled_out)) {
      claim.expect_near("w/N from " + to_string(x) + " as N → ∞, against W", ladder.limit(k),
                        factor * w(k), Known{w(k), widths(k)}.width());
      ++k;
    }
  };
  Claim& claim = run.claim("starting-point", "Lemma 1",
                           "In a medium with jumps and a boundary source, the passage time from x "
                           "tends to W(x, y), uniformly in x. This is Lemma 1 with the correction "
                           "to (4.2).");
  at_starts(claim.tried_on("the slanted band"), 1);
  const auto sups =
      ladder.means([&](const Vector& times) { return xt::amax(xt::abs(times - w))(); });
  claim
      .expect_at_most("the exponent in N of the sup over x of |w/N − W|",
                      fit_exponent(ladder.sizes(), sups), -0.5)
      .with_resolution(0.2)
      .control("W 1% too high", [&](Claim& wrong) { at_starts(wrong, 1.01); });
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
