// The slow bond: bands, the measurement of κ, its bounds and its series.
#include "oracle.hpp"
#include "support.hpp"

namespace {

/// The open TASEP with `side` sites on each side of the bond. A state has a bit for each hole to
/// the left and each particle to the right. They are born in pairs at the bond, move to lower
/// bits and leave, so every other move lowers the state.
struct OpenRoad {
  /// The states that one move at rate 1 leads to.
  std::vector<std::size_t> moves(std::size_t state) const {
    std::vector<std::size_t> next;
    for (std::size_t k = 0; k < 2 * side; ++k) {
      const std::size_t bit = std::size_t{1} << k;
      const std::size_t target = k % side == 0 ? 0 : bit / 2;
      if ((state & bit) != 0 && (state & target) == 0) next.push_back(state - bit + target);
    }
    return next;
  }

  /// The coefficients of r, r², … in the current, from the stationary law, power by power. The
  /// first side + 1 are those of the whole line.
  std::vector<double> current() const {
    const std::size_t states = std::size_t{1} << (2 * side);
    const std::size_t pair = states / 2 + (std::size_t{1} << (side - 1));
    std::vector<double> law(states);
    law[0] = 1;
    std::vector<double> coefficients(side + 1);
    for (double& coefficient : coefficients) {
      std::vector<double> inflow(states);
      for (std::size_t state = 0; state < states; ++state) {
        if ((state & pair) != 0) continue;
        coefficient += law[state];
        inflow[state] -= law[state];
        inflow[state + pair] += law[state];
      }
      law[0] = 0;
      for (std::size_t state = states - 1; state > 0; --state) {
        const auto next = moves(state);
        law[state] = inflow[state] / static_cast<double>(next.size());
        for (const std::size_t to : next) inflow[to] += law[state];
        law[0] -= law[state];
      }
    }
    return coefficients;
  }

  std::size_t side;
};

}  // namespace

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

TEST_CASE("the series is that of the master equation, to its last term", "[band]") {
  const double r = GENERATE(0.1, 0.35, 0.6, 1.0);
  CAPTURE(r);
  double current = 0;
  double shorter = 0;
  for (double power = r; const double coefficient : OpenRoad{6}.current()) {
    shorter = std::exchange(current, current + coefficient * power);
    power *= r;
  }
  // The last two coefficients have ten decimals, and κ changes by κ² times as much as the current.
  const auto digits = [&](double sum) { return 1e-10 * std::pow(r, 6) / (sum * sum) + 1e-13; };
  CHECK_THAT(slow_bond::series(r).kappa, WithinAbs(1 / current, digits(current)));
  CHECK_THAT(slow_bond::series(r).last_term,
             WithinAbs(1 / shorter - 1 / current, digits(shorter) + digits(current)));
}

TEST_CASE("the bounds are those of (5.34)", "[band]") {
  CHECK_THAT(slow_bond::lower_bound(0.125), WithinRel(145.0 / 18, 1e-15));
  CHECK(slow_bond::lower_bound(0.3) == 4);  // the quotient is 3.45
  CHECK(slow_bond::upper_bound(0.125) == 11);
  CHECK(slow_bond::upper_bound(1) == 4);
}

TEST_CASE("without a slow bond, a measurement has its exact band and bias", "[band]") {
  const Index w = GENERATE(2, 6);
  const auto rate = [](Index width) { return 4 - 3 / static_cast<double>(width + 1); };
  const auto found = slow_bond::measure(1, w, {20'000, 5, 64});
  check_agrees(found.band, rate(w));
  check_agrees(found.bias, rate(w) - rate(w / 2));
  check_agrees(found.kappa, 2 * rate(w) - rate(w / 2));
  CHECK_REFUSED("not 3", slow_bond::measure(1, 3, {}));
}

TEST_CASE("a measurement pairs its two bands, after the stated burn-in", "[band]") {
  const auto [w, burn_in] = GENERATE(table<Index, Index>({{4, 16}, {16, 128}}));
  // Of two samples, the standard error is half the difference.
  const EnsembleOptions options{300, static_cast<std::uint64_t>(w), 2};
  const Array rates = growth_rates({0.7, {w / 2, w}, burn_in}, options);
  const auto check_pair = [&](const Estimate& found, double narrow, double wide) {
    const Vector two = narrow * xt::col(rates, 0) + wide * xt::col(rates, 1);
    CHECK_THAT(found.value, WithinAbs((two(0) + two(1)) / 2, 1e-14));  // rounding
    CHECK_THAT(found.standard_error, WithinAbs(std::abs(two(0) - two(1)) / 2, 1e-14));
  };
  const auto found = slow_bond::measure(0.7, w, options);
  check_pair(found.band, 0, 1);
  check_pair(found.bias, -1, 1);
  check_pair(found.kappa, -1, 2);
}
