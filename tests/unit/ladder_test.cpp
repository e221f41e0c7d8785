#include <set>

#include "support.hpp"

TEST_CASE("a ladder's limit covers every finite-size exponent from 1/2 to 1", "[ladder]") {
  const double exponent = GENERATE(0.5, 0.6, 2.0 / 3, 0.85, 1.0);
  const double size = GENERATE(-4.0, 3.0);
  Run run(1, Preset::quick, "unused");
  const Ladder ladder(run, {100, 300, 1000}, 4, [&](const EnsembleOptions& options) {
    Array rows = make_array(options.samples, 2);
    xt::col(rows, 0) = 0;
    xt::col(rows, 1) = 7 + size * std::pow(options.n, -exponent);
    return rows;
  });
  const Measured limit = ladder.limit(1);
  const double error = std::abs(limit.estimate.value - 7);
  CHECK(error <= limit.bias.value + 1e-12);
  if (exponent == 0.5) CHECK_THAT(limit.bias.value, WithinAbs(error, 1e-12));
  if (exponent == 2.0 / 3) CHECK(error < 1e-12);
  CHECK_REFUSED("no column 2", ladder.limit(2));
}

TEST_CASE("a ladder gives each size its own seed, and small sizes more samples", "[ladder]") {
  Run run(5, Preset::quick, "unused");
  std::set<std::uint64_t> seeds;
  std::vector<Index> counts;
  const Ladder::Sampler sampler = [&](const EnsembleOptions& options) {
    seeds.insert(options.seed);
    counts.push_back(options.samples);
    Array rows = make_array(options.samples, 2);
    xt::col(rows, 0) = xt::arange(options.samples);
    xt::col(rows, 1) = 2;
    return rows;
  };
  const Ladder ladder(run, {10, 25, 100}, 3, sampler);
  CHECK(seeds.size() == 3);
  CHECK(counts == std::vector<Index>{30, 12, 3});
  CHECK(ladder.means([](const Vector& row) { return row(0) * row(1); })[1].value == 11);
  CHECK_REFUSED("two sizes", Ladder(run, {10}, 3, sampler));
  CHECK_REFUSED("two samples", Ladder(run, {10, 20}, 1, sampler));
  CHECK_REFUSED("10 does not fit", Ladder(run, {20, 10}, 3, sampler));
  CHECK_REFUSED("2.5 does not fit", Ladder(run, {2.5, 10}, 3, sampler));
}

TEST_CASE("a ladder of a medium finds the time constant, and not one 3% off", "[ladder]") {
  Run run(GENERATE(2U, 3U), Preset::quick, "unused");
  const Medium medium{.law = Law::geometric, .mean = 0.7, .box = {1.5, 0.5}};
  const Ladder ladder(run, {100, 800}, 64, medium, {{0.5, 0.5}, {1.5, 0.25}});
  const double u = 0.7 * 1.75 + 2 * std::sqrt(0.7 * 1.7 * 1.5 * 0.25);
  Claim claim("id", "", "");
  claim.expect_near("", ladder.limit(1), u).control("", 1.03 * u);
  CHECK(outcome(claim.checks().front()) == Outcome::holds);
  CHECK(claim.controls().front().caught_by() != nullptr);
}

TEST_CASE("a ladder gives the variance of each quantity at each size", "[ladder]") {
  Run run(1, Preset::quick, "unused");
  const Ladder ladder(run, {10, 30}, 4, [](const EnsembleOptions& options) {
    Array rows = make_array(options.samples, 2);
    xt::col(rows, 0) = 100;
    xt::col(rows, 1) = options.n * xt::arange(options.samples);
    return rows;
  });
  // The numbers 0 to m - 1 have the sample variance m(m + 1)/12, and there are 12 and 4 samples.
  CHECK_THAT(ladder.variances(1).at(0).value, WithinRel(100.0 * 13, 1e-14));  // rounding
  CHECK_THAT(ladder.variances(1).at(1).value, WithinRel(900.0 * 20 / 12, 1e-14));
  CHECK(ladder.variances(0).at(1).value == 0);
  CHECK_REFUSED("no column 2", ladder.variances(2));
  CHECK_REFUSED("no column -1", ladder.variances(-1));
}
