// The particles of TASEP.
#include "oracle.hpp"
#include "support.hpp"

TEST_CASE("particles on given weights trace the level sets of L", "[tasep]") {
  Dice dice(GENERATE(range(0, 20)));
  const Array weights = xt::floor(dice.array(40, 40, 0, 8)) / 4;  // with zeros and ties
  const Array times = oracle::passage(weights);
  const auto t = static_cast<double>(dice.between(0, 15));
  const Particles particles = tasep(weights, t);
  for (Index m = 1; m <= 40; ++m) {
    for (Index n = 1; n <= 40; ++n)
      REQUIRE((times(m - 1, n - 1) <= t) == (particles.height(m - n) >= m + n));
  }
  for (Index j = -30; j <= 30; ++j)
    REQUIRE(particles.height(j) - std::abs(j) == 2 * particles.jumps_from(j));
  CHECK_REFUSED("run out", tasep(weights, 1000));
}

TEST_CASE("the leading particle is a Poisson process with the given rate", "[tasep]") {
  Samples sites;
  for (Index sample = 0; sample < 4000; ++sample) {
    sites.push_back(
        static_cast<double>(tasep(Formula("1 + 2*y"), 1, {5, 1, sample, 3}).sites.front()));
  }
  check_agrees(estimate_mean(sites), 10);
  check_agrees(estimate_variance(sites), 10);
  CHECK_REFUSED("the rate is 2", tasep(2, 1, {.n = 10}));
}

TEST_CASE("a configuration has the counts and densities read off by hand", "[tasep]") {
  const Particles particles{{4, 1, 0, -2}};  // and every site from -4 back
  std::string picture;
  for (Index site = -6; site <= 5; ++site) picture += particles.occupied(site) ? 'o' : '.';
  CHECK(picture == "ooo.o.oo..o.");
  CHECK(particles.jumps_from(0) == 2);
  CHECK(particles.jumps_from(-3) == 1);
  CHECK(particles.height(2) == 4);
  CHECK(particles.density(-0.3, 0.1, 10) == 0.75);
  CHECK(particles.density(0.5, 2.5, 2) == 0.25);
  CHECK(particles.density(-3, -1, 3) == 5.0 / 6);
  CHECK_REFUSED("holds no site", particles.density(0.1, 0.12, 10));
}

TEST_CASE("a particle jumps at the rate of the site that it leaves", "[tasep]") {
  // The leader waits at rate 4 × 0.5 on site 0, and 4 × 1.5 on site 1. Site 2 is closed.
  const Field rate = Formula("x < 0.2 ? 0.5 : x < 0.4 ? 1.5 : 0");
  const double time = GENERATE(0.2, 0.7);
  Samples sites;
  for (Index sample = 0; sample < 3000; ++sample)
    sites.push_back(static_cast<double>(tasep(rate, time, {4, 9, sample, 2}).sites.front()));
  const double on_first = std::exp(-2 * time);
  const double on_second = (on_first - std::exp(-6 * time)) / 2;
  check_agrees(fraction_at_most(sites, 0, on_first), on_first);
  check_agrees(fraction_at_most(sites, 1, on_first + on_second), on_first + on_second);
  CHECK(std::ranges::max(sites) == 2);
}

TEST_CASE("the particles depend on all of the seed, and on the sample", "[tasep]") {
  const auto sites = [](std::uint64_t seed, Index sample) {
    return tasep(1, 0.8, {100, seed, sample}).sites;
  };
  CHECK(sites(3, 0) == sites(3, 0));
  CHECK(sites(3, 0) != sites(3, 1));
  for (const unsigned bit : {0U, 31U, 32U, 63U})
    CHECK(sites(3, 0) != sites(3 ^ (std::uint64_t{1} << bit), 0));
}
