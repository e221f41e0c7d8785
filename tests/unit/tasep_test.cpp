// Particles, densities and the slow bond.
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

TEST_CASE("both routes to the density give the closed form for two phases", "[density]") {
  // The slow side, of rate 1, carries its greatest current 1/4. The fast side, of rate 2, backs up
  // to the density that carries the same, and a rarefaction wave joins that to the full road.
  const double jam = (1 + std::sqrt(0.5)) / 2;
  const auto exact = [&](double s) {
    return s > 0 ? std::max(0.0, (1 - s) / 2) : std::clamp((1 - s / 2) / 2, jam, 1.0);
  };
  const Cells cells{-2.5, 2.5, 2500};
  const Medium medium{.mean = Formula("x <= y ? 0.5 : 1"), .box = {2.6, 2.6}};
  const Grid u = solve(medium, {.n = 500});
  for (const Vector& density : {density_from_value(medium, u, 1, cells),
                                godunov_density(Formula("x <= 0 ? 2 : 1"), 2, 1, cells)}) {
    double error = 0;
    for (Index cell = 0; cell < cells.count; ++cell)
      error += std::abs(density(cell) - exact(cells.centre(cell))) * cells.width();
    CHECK(error < scheme_error(500).value);
  }
  CHECK_REFUSED("leaves the box", density_from_value(medium, u, 20, cells));
}

TEST_CASE("a rate that depends on time alone only changes the clock", "[density]") {
  const Cells cells{-2, 2, 2000};
  const Vector density = godunov_density(Formula("2*y"), 2, 1, cells);  // its integral is 1
  for (const Index cell : {700, 1000, 1350})
    CHECK_THAT(density(cell), WithinAbs((1 - cells.centre(cell)) / 2, scheme_error(500).value));
}

TEST_CASE("the jump rate is 1/mu at the point where U is the time", "[density]") {
  // On the diagonal of μ = 1 + x + y, U = 4(d + d²), so μ = 1 + 2d = sqrt(1 + t).
  const Medium medium{.mean = Formula("1 + x + y"), .box = {1.5, 1.5}};
  const Field rate =
      jump_rate(medium, solve(medium, {.method = Method::accurate}), 1, {-1, 1, 100});
  for (const double t : {0.2, 0.5, 1.0})
    CHECK_THAT(rate({0, t}), WithinAbs(1 / std::sqrt(1 + t), 1e-5));
}

TEST_CASE("a band equals the plain loop with the sites outside it forbidden", "[band]") {
  Dice dice(GENERATE(range(0, 6)));
  const SlowBondBands bands{
      0.25, {dice.between(1, 9), dice.among<Index>({12, 150})}, dice.between(0, 50)};
  const Index n = 200;
  const Index last = bands.burn_in + n;
  const Medium medium{.sources = {LineSource::diagonal(3)},
                      .box = {static_cast<double>(last), static_cast<double>(last)}};
  Vector expected{0, 0};
  for (std::size_t band = 0; band < 2; ++band) {
    Array weights = sample_weights(medium, {1, 9, 10});
    for (Index i = 0; i <= last; ++i) {
      for (Index j = 0; j <= last; ++j)
        weights(i, j) -= std::abs(i - j) > bands.half_widths[band] ? 1e9 : 0;
    }
    const Array times = oracle::passage(weights);
    expected(band) = (times(last, last) - times(bands.burn_in, bands.burn_in)) / n;
  }
  on_every_machine([&] { CHECK((xt::row(growth_rates(bands, {n, 9, 11}), 10) == expected)); });
}

TEST_CASE("bands grow at their exact rates", "[band]") {
  // Without a slow bond, a band is the open TASEP on 2w sites, with current (w + 1)/(4w + 1).
  const Array plain = growth_rates({1, {1, 4, 16}, 200}, {20'000, 1, 64});
  for (Index band = 0; const double w : {1, 4, 16})
    check_agrees(estimate_mean(xt::col(plain, band++)), 4 - 3 / (w + 1));
  // In the narrowest band, a step is the bond and the larger of two unit exponentials.
  check_agrees(estimate_mean(growth_rates({0.4, {1}}, {20'000, 2, 64})), 1 / 0.4 + 1.5);
}

TEST_CASE("kappa is 4 at r = 1, and on the series at small r", "[band]") {
  check_agrees(slow_bond::measure(1, 32, {40'000, 3, 64}).kappa, 4, 6.0 / (32 * 32));
  const auto small = slow_bond::measure(0.25, 24, {40'000, 4, 64});
  const auto series = slow_bond::series(0.25);
  check_agrees(small.kappa, series.kappa, small.bias.value + series.last_term);
  CHECK(slow_bond::lower_bound(0.2) == 2.44 / 0.48);
  CHECK(slow_bond::upper_bound(0.5) == 5);
}
