// The sweep equals the plain loops to the bit, for every shape, instruction set and thread count.
#include "oracle.hpp"
#include "support.hpp"
#include "sweep/kernels.hpp"

namespace {

/// One site, primes, one off the edges of tiles and vectors, and thin rectangles.
std::vector<Site> awkward_shapes() {
  return {{1, 1},    {1, 2},    {2, 1},     {7, 13},    {31, 33},
          {47, 49},  {97, 101}, {511, 513}, {512, 512}, {513, 511},
          {1025, 3}, {3, 1025}, {1, 1531},  {1531, 1},  {1031, 523}};
}

/// A medium with so many sites when n = 1024.
Medium random_medium(Dice& dice, Site shape) {
  const Box box{(static_cast<double>(shape.i) - 0.5) / 1024,
                (static_cast<double>(shape.j) - 0.5) / 1024};
  Medium medium{dice.among({Law::exponential, Law::geometric}), 1, {}, box};
  medium.mean = dice.among<Field>(
      {0.7, Formula("x > 0.01 ? 1 + x*exp(-y) : 0"), [](double x, double y) { return x + 3 * y; }});
  if (dice.coin()) {
    medium.sources = {LineSource::horizontal(box.y / 2, Formula("1 + x")),
                      LineSource::vertical(box.x / 4, 2), LineSource::horizontal(0, 0.5)};
  }
  return medium;
}

}  // namespace

TEST_CASE("scheme (S) equals the plain loop", "[sweep]") {
  const Site shape = GENERATE(from_range(awkward_shapes()));
  Dice dice(static_cast<int>(shape.i + 7 * shape.j));
  const Medium medium = random_medium(dice, shape);
  CAPTURE(shape.i, shape.j, describe(medium));
  const Array expected = oracle::scheme(medium, 1024);
  const Site from{dice.between(0, shape.i - 1), dice.between(0, shape.j - 1)};
  const Array expected_from = oracle::scheme(medium, 1024, from);
  const Index stride = dice.between(2, 9);
  const Point inside = oracle::point(from.i, from.j, 1024);

  on_every_machine([&] {
    CHECK((solve(medium, {.n = 1024}).values == expected));
    CHECK((solve(medium, {.n = 1024, .from = inside}).values == expected_from));
    CHECK((solve(medium, {.n = 1024, .stride = stride}).values ==
           xt::view(expected, xt::range(0, shape.i, stride), xt::range(0, shape.j, stride))));
    CHECK((solve_at(medium, {medium.box.corner(), inside, {}}, {.n = 1024}) ==
           Vector{expected.back(), expected(from.i, from.j), expected.front()}));
  });
}

TEST_CASE("the plain scheme takes μ and σ² apart, on any grid", "[sweep]") {
  const Array mu = plain::on_grid(Field("1 + x + 3*y"), 4, {2, 1});
  CHECK((mu == Array{{1, 1.75}, {1.25, 2}, {1.5, 2.25}}));
  // Without σ the scheme is the passage time of the weights hμ.
  CHECK((plain::scheme(mu, 0 * mu, 0.25) == plain::passage_times(mu / 4)));
  CHECK_REFUSED("same shape", plain::scheme(mu, make_array(2, 3), 0.25));
}

TEST_CASE("sampled passage times and geodesics equal the plain loop", "[sweep]") {
  const Site shape = GENERATE(from_range(awkward_shapes()));
  Dice dice(static_cast<int>(3 * shape.i + shape.j));
  Medium medium = random_medium(dice, shape);
  if (dice.coin()) medium.sources.push_back(LineSource::diagonal(1));
  CAPTURE(shape.i, shape.j, describe(medium));
  const Index samples = dice.between(1, 5) + (shape.i * shape.j < 10'000 ? 32 : 0);
  const SampleOptions options{1024, 5, samples - 1};
  const Array weights = sample_weights(medium, options);
  const Array expected = oracle::passage(weights);
  const Site inner{dice.between(0, shape.i - 1), dice.between(0, shape.j - 1)};
  const std::vector ends{medium.box.corner(), oracle::point(inner.i, inner.j, 1024)};

  on_every_machine([&] {
    CHECK((sample_weights(medium, options) == weights));
    CHECK((simulate(medium, options).values == expected / 1024));
    const auto found = geodesics(medium, ends, options);
    CHECK(found[0].passage_time == expected.back());
    CHECK((found[0].path == oracle::geodesic(expected, {shape.i - 1, shape.j - 1})));
    CHECK((found[1].path == oracle::geodesic(expected, inner)));
    const Array times = ensemble(medium, ends, {1024, 5, samples});
    CHECK(times(samples - 1, 0) == expected.back() / 1024);
    CHECK(times(samples - 1, 1) == expected(inner.i, inner.j) / 1024);
  });
}

TEST_CASE("given weights of either sign equal the plain loop", "[sweep]") {
  const Site shape = GENERATE(from_range(awkward_shapes()));
  Dice dice(static_cast<int>(shape.i + shape.j));
  Array weights = dice.array(shape.i, shape.j, -3, 1);
  if (dice.coin()) weights = xt::round(weights);  // so that there are ties
  const Array expected = oracle::passage(weights);
  on_every_machine([&] {
    CHECK((passage_times(weights) == expected));
    CHECK((geodesic(weights).path == oracle::geodesic(expected, {shape.i - 1, shape.j - 1})));
  });
}

TEST_CASE("the accurate method gives the same bits everywhere", "[sweep]") {
  Dice dice(GENERATE(range(0, 4)));
  const Medium medium = random_medium(dice, {1400, 900});
  const SolveOptions options{.n = dice.between(300, 600), .method = Method::accurate};
  const Array first = solve(medium, options).values;
  on_every_machine([&] { CHECK((solve(medium, options).values == first)); });
}

TEST_CASE("a bad mean is named at the same point on any number of threads", "[sweep]") {
  const Medium medium{.mean = Formula("x + y > 1.2 ? -1 : 1")};
  std::string first;
  on_every_machine([&] {
    try {
      solve_at(medium, Point{1, 1}, {.n = 3000});
      FAIL("the mean was accepted");
    } catch (const InputError& error) {
      if (first.empty()) first = error.what();
      CHECK(first == error.what());
    }
  });
  CHECK(first.starts_with("the mean is -1 at (0."));
}

TEST_CASE("the check of a run sees each of its values, and none beside it", "[sweep]") {
  const Index count = GENERATE(1, 7, 8, 19, 32);
  const double bad = GENERATE(-1e-300, 2.5, std::nan(""));
  std::vector<double> values(96, bad);
  double* const run = &values[32];
  std::fill_n(run, count, 2);
  on_every_machine([&] {
    Index noticed = 0;
    for (Index k = 0; k < count; ++k) {
      run[k] = bad;
      noticed += sweep::all_within(run, count, 2) ? 0 : 1;
      run[k] = k % 2 == 0 ? 0 : 2;
    }
    CHECK((noticed == count && sweep::all_within(run, count, 2)));
  });
}
