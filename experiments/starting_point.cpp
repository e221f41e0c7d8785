// Lemma 1: the passage time from x to y tends to W(x, y), uniformly in the starting point x. A path
// that starts on an axis leaves it at once, (4.1), so a source there plays no part.
#include "reference.hpp"

const std::string_view dlpp::summary = "Passage times from every starting point, against W.";

namespace {

using namespace dlpp;

/// w_N(x, y)/N for each start x, where y is the corner of the box.
Array times_from(const Medium& medium, const std::vector<Point>& starts,
                 const EnsembleOptions& options) {
  const Lattice lattice(options.n, medium.box);
  const Site last = lattice.last();
  Array times = make_array(options.samples, std::ssize(starts));
  for (Index sample = 0; sample < options.samples; ++sample) {
    Array weights = sample_weights(medium, {options.n, options.seed, sample});
    std::ranges::reverse(weights.storage());  // so that the sweep runs from y backwards
    const Array backwards = passage_times(weights);
    for (Index k = 0; const auto [i, j] : lattice.sites(starts)) {
      times(sample, k++) =
          backwards(last.i - std::max<Index>(i, 1), last.j - std::max<Index>(j, 1)) /
          static_cast<double>(options.n);
    }
  }
  return times;
}

}  // namespace

void dlpp::experiment(Run& run) {
  Medium medium = examples::slanted_band();
  medium.box = {1, 0.8};
  const Point end = run.parameter("medium", medium).box.corner();
  const std::vector<Point> starts = lattice_points(5, medium.box);
  Vector w = Vector::from_shape({starts.size()});
  std::ranges::transform(starts, w.begin(),
                         [&](Point x) { return polished(bulk_of(medium), end, x); });

  const Index samples = run.size("samples", 32, 400, 1600);
  const Ladder ladder(run, {100, 250, 700}, [&](Index n, std::uint64_t seed) {
    return times_from(medium, starts, {n, seed, samples});
  });
  const auto at_starts = [&](Claim& claim, const Vector& expected) {
    for (const Index k : {0, 1, 6, 10, 13}) {
      claim.expect_near("w/N from " + to_string(starts.begin()[k]) + ", against W",
                        ladder.limit(k, 4), expected(k));
    }
  };
  Claim& claim =
      run.claim("starting-point", "Lemma 1",
                "In a medium with jumps the passage time from x tends to W(x, y), uniformly in x.");
  at_starts(claim, w);
  const auto sups =
      ladder.means([&](const Vector& times) { return xt::amax(xt::abs(times - w))(); });
  claim
      .expect_between("exponent in N of the sup over x of |w/N − W|",
                      fit_exponent(ladder.sizes(), sups), -2.0 / 3, -0.5,
                      "between the bulk's −2/3 and an edge's −1/2")
      .control("the exponent −1/3", -1.0 / 3)
      .control("W 1% too high", [&](Claim& wrong) { at_starts(wrong, 1.01 * w); });
}
