// Laws given as formulas, lattice variables and polymers, against plain loops and exact values.
#include <boost/math/special_functions/digamma.hpp>

#include "oracle.hpp"
#include "support.hpp"

namespace {

/// ln Z/β at every site, from sums of exponentials that are kept in range by their largest term.
Array plain_polymer(Array values, double beta) {
  for (Index i = 0; i < extent(values, 0); ++i) {
    for (Index j = i == 0 ? 1 : 0; j < extent(values, 1); ++j) {
      const double west = i > 0 ? values(i - 1, j) : -HUGE_VAL;
      const double south = j > 0 ? values(i, j - 1) : -HUGE_VAL;
      const double top = std::max(west, south);
      values(i, j) +=
          top + std::log(std::exp(beta * (west - top)) + std::exp(beta * (south - top))) / beta;
    }
  }
  return values;
}

Medium with_law(const std::string& law, Box box = {}, double beta = HUGE_VAL) {
  return {.box = box, .weight = Formula(law), .beta = beta};
}

}  // namespace

TEST_CASE("u comes from the bits of Y, and rises with it", "[laws]") {
  const SampleOptions options{1, GENERATE(2U, 77U), 5};
  const Box box{700, 30};
  const Array y = sample_weights({.box = box}, options);
  const Array u = sample_weights(with_law("u", box), options);
  CHECK((xt::amin(u)() > 0 && xt::amax(u)() < 1));
  CHECK(xt::allclose(-xt::log1p(-u), y, 1e-8, 0));
}

TEST_CASE("a law sees u, mu with its sources, x, y, i, j and n of each site", "[laws]") {
  const Index n = GENERATE(49, 98, 700);
  Medium medium{.mean = Formula("1 + x*y"),
                .sources = {LineSource::horizontal(0.29, 2), LineSource::diagonal(3)},
                .box = {1, 0.8},
                .weight = Formula("mu*(u - 0.7) + x - 2*y + (3*i + j)/n")};
  if (GENERATE(true, false)) medium = {.mean = 2.5, .box = medium.box, .weight = medium.weight};
  const Array u = sample_weights(with_law("u", medium.box), {n, 4});
  Array expected = u;
  for (Index i = 0; i < extent(u, 0); ++i) {
    for (Index j = 0; j < extent(u, 1); ++j) {
      const Point p = oracle::point(i, j, n);
      const double mu = medium.mean(p) + oracle::source(medium, i, j, n);
      expected(i, j) = mu * (u(i, j) - 0.7) + 4 * p.x - p.y;
    }
  }
  CHECK(xt::allclose(sample_weights(medium, {n, 4}), expected, 0, 1e-14));
}

TEST_CASE("i, j and n pick out exact rows and sites, in means, sources and q", "[laws]") {
  const Index n = GENERATE(7, 49, 98, 601);
  const Array units = sample_weights({}, {.n = n});
  const Medium medium{.mean = Formula("i == 3 && j == n - 1 ? 5 : j == 2"),
                      .sources = {LineSource::horizontal(0.7, Formula("i + 1000*j")),
                                  LineSource::vertical(0, Formula("1/n"))}};
  Array means = xt::zeros_like(units);
  const Index row = oracle::node(0.7, n);
  xt::col(means, 2) = 1;
  means(3, n - 1) = 5;
  xt::col(means, row) += xt::arange(n + 1) + 1000 * row;
  xt::row(means, 0) += 1 / static_cast<double>(n);
  CHECK(xt::allclose(sample_weights(medium, {.n = n}), means * units, 1e-15, 0));

  const Array by_q =
      sample_weights({Law::geometric, geometric_mean(Formula("i == n ? 0.25 : 1"))}, {.n = n});
  CHECK((xt::row(by_q, n) == xt::row(sample_weights({Law::geometric, 3}, {.n = n}), n)));
  CHECK(xt::sum(by_q)() == xt::sum(xt::row(by_q, n))());
}

TEST_CASE("any law gives the passage times and geodesics of its weights", "[laws]") {
  Dice dice(GENERATE(range(0, 12)));
  const Box box{static_cast<double>(dice.between(1, 1100)),
                static_cast<double>(dice.between(1, 600))};
  const Medium medium = with_law(
      dice.among({"normal(u) - 2", "u < 0.3", "-1", "i - 2*j", "-j", "-log(gamma(u, 1.5))"}), box);
  const SampleOptions options{1, 9, dice.between(0, 3)};
  const Array times = oracle::passage(sample_weights(medium, options));
  const Point end{std::floor(dice.uniform(0, box.x)), box.y};
  const Site site = Lattice(1, box).site(end);
  on_every_machine([&] {
    CHECK((simulate(medium, options).values == times));
    CHECK(geodesics(medium, {end}, options).front().path == oracle::geodesic(times, site));
  });
  CHECK(ensemble(medium, {end}, {1, 9, 4})(options.sample, 0) == times(site.i, site.j));
}

TEST_CASE("a polymer's sweep gives the free energy of its weights", "[laws]") {
  Dice dice(GENERATE(range(0, 10)));
  Medium medium{
      .law = dice.coin() ? Law::geometric : Law::exponential,
      .mean = Formula("x < 20 ? 0 : 1 + y/100"),
      .box = {static_cast<double>(dice.between(1, 600)), static_cast<double>(dice.between(1, 90))},
      .beta = std::pow(10, dice.uniform(-3, 3))};
  if (dice.coin()) medium = with_law("normal(u) - 1", medium.box, medium.beta);
  const Array weights = sample_weights(medium, {1, 3, 18});
  const Array values = simulate(medium, {1, 3, 18}).values;
  // Each of up to 700 steps rounds a number that is no larger than the largest value.
  CHECK(xt::allclose(values, plain_polymer(weights, medium.beta), 0,
                     rounding(700, xt::amax(xt::abs(values))()).value));
  on_every_machine([&] {
    CHECK(ensemble(medium, {medium.box.corner()}, {1, 3, 19})(18, 0) == values.back());
    CHECK(free_energy(weights, medium.beta) == values.back());
  });
}

TEST_CASE("no temperature overflows, and ln Z/beta falls to L", "[laws]") {
  const auto value = [](const std::string& law, double beta) {
    return ensemble(with_law(law, {30, 20}, beta), {{30, 20}}, {.n = 1})(0, 0);
  };
  const double entropy = std::log(47'129'212'243'960.0);  // 50 choose 20 paths
  for (const char* law : {"normal(u)", "1e290*(u - 0.5)", "1e-290*u"}) {
    const double time = value(law, HUGE_VAL);
    for (const double beta : {1e-300, 1e-9, 1.0, 1e9, 1e308}) {
      CAPTURE(law, beta);
      const double slack = rounding(100, std::abs(time) + entropy / beta).value;
      CHECK(value(law, beta) >= time - slack);
      CHECK(value(law, beta) <= time + entropy / beta + slack);
    }
  }
  CHECK_THAT(value("0", 1e-300), WithinRel(1e300 * entropy, 1e-14));
  CHECK(value("normal(u)", 1e308) == value("normal(u)", HUGE_VAL));
}

TEST_CASE("the stationary log-gamma polymer has its exact mean", "[laws]") {
  const Medium medium =
      with_law("i + j == 0 ? 0 : -log(gamma(u, j == 0 ? 0.7 : i == 0 ? 1.9 : 2.6))", {9, 5}, 1);
  const Estimate mean = estimate_mean(ensemble(medium, {{9, 5}}, {1, GENERATE(1U, 2U), 4000}));
  check_agrees(mean, -9 * boost::math::digamma(0.7) - 5 * boost::math::digamma(1.9));
}

TEST_CASE("a weight that is no finite number is refused with its site", "[laws]") {
  const Box box{600, 600};
  for (const auto& [law, words] :
       {std::pair{"i == 530 && j == 7 ? 0/0 : u", "NaN at the site i = 530, j = 7"},
        {"log(abs(i - 3) + abs(j - 2))", "-inf at the site i = 3, j = 2"},
        {"1/0", "inf at the site i = 0, j = 0"},
        {"j == 600 ? 1e301 : 1", "1e+301 at the site i = 0, j = 600"},
        {"gamma(u, 2 - i)", "NaN at the site i = 2, j = 0"}}) {
    on_every_machine([&, &law = law, &words = words] {
      CHECK_REFUSED(words, simulate(with_law(law, box), {.n = 1}));
    });
  }
  CHECK(ensemble(with_law("i > 5 ? 0/0 : 1", box), {{5, 9}}, {.n = 1})(0, 0) == 15);
}

TEST_CASE("what has no limit shape is refused by everything that needs one", "[laws]") {
  const Grid grid = solve({}, {.n = 50});
  for (const auto& [medium, words] :
       {std::pair{with_law("u"), "the limit shape of the law 'u' is unknown"},
        {Medium{.beta = 2}, "at positive temperature is unknown"},
        {Medium{.mean = Formula("1 + (i == 0)")}, "uses i, j or n"},
        {Medium{.sources = {LineSource::vertical(0, Formula("1/n"))}}, "uses i, j or n"},
        {Medium{Law::geometric, geometric_mean(Formula("1/n"))}, "uses i, j or n"}}) {
    const Medium& m = medium;
    CHECK_FALSE(m.has_continuum_limit());
    CHECK_REFUSED(words, solve(m));
    CHECK_REFUSED(words, solve_at(m, Point{1, 1}, {.method = Method::accurate}));
    CHECK_REFUSED(words, polish(m, {1, 1}));
    CHECK_REFUSED(words, converge(m, {1, 1}));
    CHECK_REFUSED(words, optimal_curve(m, grid, {1, 1}));
    CHECK_REFUSED(words, energy(m, {{0, 0}, {1, 1}}));
    CHECK_REFUSED(words, characteristics(m, {1, 1}));
    CHECK(warnings_for(m, {{1, 1}}, SampleOptions{.n = 5}).empty());
  }
  CHECK_REFUSED("only on the lattice", Formula("n")({}));
  CHECK_REFUSED("only on the lattice", geometric_mean(Formula("1/n"))({}));
  CHECK_REFUSED("only the formula of a law", Formula("mu")({}));
  CHECK_REFUSED("only the formula of a law", Field(Formula("1 + u")));
  CHECK_REFUSED("no one path", geodesics({.beta = 1}, {{1, 1}}));
  CHECK_REFUSED("both", simulate({.law = Law::geometric, .weight = Formula("u")}));
  for (const double beta : {0.0, -1.0, 1e-310, std::nan("")})
    CHECK_REFUSED("beta must be positive", simulate({.beta = beta}));
}

TEST_CASE("a law that ignores the given mean draws a warning", "[laws]") {
  const auto count = [](const char* law) {
    return warnings_for({.mean = 2, .weight = Formula(law)}, {{1, 1}}, SampleOptions{}).size();
  };
  CHECK(count("u") == 1);
  CHECK(count("mu*u") == 0);
}

TEST_CASE("a store tells laws and temperatures apart", "[laws]") {
  const Scratch scratch;
  const auto run = [&](const Medium& medium, Index samples) {
    return ensemble(medium, {{1, 0.5}}, {12, 1, samples, scratch.path});
  };
  const Medium polymer = with_law("normal(u)", {}, 0.5);
  run(polymer, 3);
  CHECK((run(polymer, 9) == ensemble(polymer, {{1, 0.5}}, {12, 1, 9})));
  for (const Medium& other : {with_law("normal(u)"), with_law("normal(u)", {}, 0.6),
                              with_law("u", {}, 0.5), Medium{.beta = 0.5}, Medium{}})
    CHECK_REFUSED("another run", run(other, 9));
}

TEST_CASE("a medium unpacks into the four members that it was released with", "[laws]") {
  Medium medium;
  auto& [law, mean, sources, box] = medium;
  law = Law::geometric;
  box.x = 3;
  const auto [law_again, mean_again, sources_again, box_again] = medium;
  CHECK((law_again == Law::geometric && box_again.x == 3 && mean_again.constant() == 1.0));
}
