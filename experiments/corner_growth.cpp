// Figure 2: the set A(t) = {L ≤ t} of a small sample, and the TASEP that runs on the same weights.
// The paper numbers the squares from (m, n) = (1, 1), which is the site (0, 0).
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "Corner growth and the TASEP height function, Section 1.2.";

namespace {

using namespace dlpp;

/// The squares on which the two sides of (1.20) differ.
double mismatches(const Array& times, const Particles& particles, double t) {
  const Index side = extent(times, 0);
  double count = 0;
  for (Index j = 1 - side; j < side; ++j) {
    const Index height = particles.height(j);
    for (Index m = std::max<Index>(1, 1 + j); m <= std::min(side, side + j); ++m) {
      const Index n = m - j;
      if ((times(m - 1, n - 1) <= t) != (height >= m + n)) ++count;
    }
  }
  return count;
}

/// h_j for j ≤ -1, as (1.19) prints it.
double printed_height(const Particles& particles, Index j) {
  Index height = 2 * particles.jumps_from(0);
  for (Index i = j + 1; i <= 0; ++i) height += particles.occupied(i) ? -1 : 1;
  return static_cast<double>(height);
}

void draw_small_sample(Run& run) {
  const double t = run.parameter("t", 11);
  const Index sites = std::lround(std::max(60.0, 5 * t));  // A(t) reaches about t along an axis
  const Array weights = sample_weights(Medium{}, {.n = sites, .seed = run.seed()});
  const Array times = passage_times(weights);
  const Particles particles = tasep(weights, t);

  // The window holds A(t) with a square to spare, upright and turned.
  Index side = 8;
  for (Index n = 1; const Index site : particles.sites) {
    const Index m = site + n - 1;
    side = std::max({side, m + 1, n, 4 * (m + n) / 5 + 2});
    ++n;
  }
  run.table("window", {"t", "side"}).add({t, side});

  CsvTable& squares = run.table("squares", {"m", "n", "passage_time", "grown"});
  for (Index i = 0; i < side; ++i) {
    for (Index j = 0; j < side; ++j) squares.add({i + 1, j + 1, times(i, j), times(i, j) <= t});
  }
  CsvTable& heights = run.table("heights", {"j", "height", "occupied", "m", "n"});
  for (Index j = -side; j <= side; ++j) {
    const Index h = particles.height(j);
    heights.add({j, h, particles.occupied(j), (h + j) / 2, (h - j) / 2});
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  draw_small_sample(run);

  const Medium medium = run.parameter("checked_medium", examples::two_discs());
  const Array weights = sample_weights(medium, {.n = 400, .seed = run.fresh_seed()});
  const Array times = passage_times(weights);
  const auto check = [&](Claim& claim, const Array& passage) {
    double count = 0;
    for (const double t : {1, 10, 50, 100, 150}) count += mismatches(passage, tasep(weights, t), t);
    claim.expect_near(
        "the number of squares on which the two sides of (1.20) differ, summed over five times t",
        count, 0);
  };
  Claim& claim =
      run.claim("tasep-correspondence", "(1.20)",
                "Particles that wait the same weights trace the level sets of L exactly.");
  check(claim.tried_on("λ3"), times);
  claim
      .control("L with its two coordinates exchanged",
               [&](Claim& wrong) { check(wrong, xt::transpose(times)); })
      .control("L without its last weight", [&](Claim& wrong) { check(wrong, times - weights); });

  const Particles step = tasep(weights, 0);
  run.claim("height-function", "(1.19)",
            "For j ≤ −1 the sum must be subtracted, not added: the step has height |j|.")
      .tried_on("the step initial condition")
      .expect_near("height at j = −5, with the sum subtracted",
                   static_cast<double>(step.height(-5)), 5)
      .control("the sum added", printed_height(step, -5))
      .refute("height at j = −5 as printed, against |j|", printed_height(step, -5), 5);
}
