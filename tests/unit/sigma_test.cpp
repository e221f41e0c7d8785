// Media with a σ that is independent of μ, against closed forms.
#include <boost/math/tools/minima.hpp>

#include "oracle.hpp"
#include "support.hpp"

namespace {

/// A medium, and U at the far corner of its box.
struct WithSigma {
  Medium medium;
  double value = 0;
};

double least_of(const std::function<double(double)>& f, double from, double to) {
  return boost::math::tools::brent_find_minima(f, from, to, 26).second;
}

/// Three vertical stripes. U is the least of qY + ∫(μ + σ²/(q - μ)) dx over q ≥ max μ. In half of
/// the cases only σ jumps.
WithSigma sigma_stripes(Dice& dice) {
  const Box box{dice.uniform(0.5, 2), dice.uniform(0.5, 2)};
  const std::array edges{0.0, box.x * dice.uniform(0.1, 0.4), box.x * dice.uniform(0.5, 0.9),
                         box.x};
  const std::array sigma{dice.uniform(0.2, 3), dice.uniform(0.2, 3), dice.uniform(0.2, 3)};
  std::array mean{dice.uniform(0, 2), dice.uniform(0, 2), dice.uniform(0, 2)};
  if (dice.coin()) mean.fill(mean[0]);
  const auto striped = [&](const auto& v) {
    return Formula(
        fmt::format("x < {} ? {} : x < {} ? {} : {}", edges[1], v[0], edges[2], v[1], v[2]));
  };
  const auto dual = [&](double q) {
    double sum = q * box.y;
    for (std::size_t k = 0; k < 3; ++k)
      sum += (edges[k + 1] - edges[k]) * (mean[k] + sigma[k] * sigma[k] / (q - mean[k]));
    return sum;
  };
  const double top = std::ranges::max(mean);
  return {{.mean = striped(mean), .box = box, .sigma = striped(sigma)},
          least_of(dual, top, top + 50)};
}

/// μ constant and σ = a(x) b(y), where U = μ(X + Y) + 2 sqrt(∫a² ∫b²).
WithSigma sigma_product(Dice& dice) {
  const Box box{dice.uniform(0.5, 1.5), dice.uniform(0.5, 1.5)};
  const double mean = dice.among({0.0, 0.7});
  const double a = dice.uniform(0.2, 2);
  const double b = dice.uniform(-1, 1);
  const double along_x = (std::pow(1 + a * box.x, 3) - 1) / (3 * a);
  const double along_y = std::expm1(2 * b * box.y) / (2 * b);
  return {{.mean = mean, .box = box, .sigma = Formula(fmt::format("(1 + {}*x)*exp({}*y)", a, b))},
          mean * (box.x + box.y) + 2 * std::sqrt(along_x * along_y)};
}

/// Functions of s = x + y on a square, where the diagonal is best and U = ∫(μ + σ) ds.
WithSigma sigma_of_sum(Dice& dice) {
  const double side = dice.uniform(0.5, 1.2);
  const double a = dice.uniform(0.2, 2);
  const double k = dice.uniform(1, 4);
  return {{.mean = Formula(fmt::format("{}*(x + y)", a)),
           .box = {side, side},
           .sigma = Formula(fmt::format("1.5 + cos({}*(x + y))", k))},
          2 * a * side * side + 3 * side + std::sin(2 * k * side) / k};
}

WithSigma any_with_sigma(int seed) {
  Dice dice(seed);
  return seed % 3 == 0   ? sigma_stripes(dice)
         : seed % 3 == 1 ? sigma_product(dice)
                         : sigma_of_sum(dice);
}

Medium uneven_sigma() {
  return {.mean = Formula("x < 0.4 ? 0.3 : 1 + y"),
          .sources = {LineSource::horizontal(0.25, 0.7)},
          .box = {0.9, 0.6},
          .sigma = Formula("x + 2*y < 1 ? 2 - x : 0.4")};
}

}  // namespace

TEST_CASE("every method finds U for a sigma of its own", "[sigma]") {
  const auto [medium, u] = any_with_sigma(GENERATE(range(0, 12)));
  const Point end = medium.box.corner();
  CAPTURE(describe(medium));
  const Bracket found = bracket(medium, end, {.gap = 1e-4});
  CHECK(found.certain);
  CHECK(found.gap() <= 1e-4);
  CHECK(found.lower <= u * (1 + 1e-11));
  CHECK(found.upper >= u * (1 - 1e-11));
  // These are the accuracies that the manual states for each method.
  CHECK_THAT(polish(medium, end).value(), WithinRel(u, 1e-7));
  CHECK_THAT(solve_at(medium, end, {.n = 500, .method = Method::accurate}), WithinRel(u, 1e-3));
  const Grid grid = solve(medium, {.n = 1000});
  CHECK_THAT(grid(end), WithinRel(u, allowed_error));
  for (const Curve& curve : {optimal_curve(medium, grid, end), algorithm_one(medium, grid, end)}) {
    CHECK(energy(medium, curve) <= u * (1 + 1e-11));
    CHECK(energy(medium, curve) >= u * (1 - allowed_error));
  }
}

TEST_CASE("the bracket is of second order in a smooth sigma", "[sigma]") {
  // With constant bounds alone, a gap of 1e-5 would take cells of about that size: 1e10 of work.
  const auto [medium, u] = any_with_sigma(GENERATE(1, 2, 4, 5));
  const Bracket found = bracket(medium, medium.box.corner(), {.gap = 1e-5, .work = 1e8});
  CHECK(found.gap() <= 1e-5);
  CHECK(found.lower <= u * (1 + 1e-11));
  CHECK(found.upper >= u * (1 - 1e-11));
}

TEST_CASE("the accurate method keeps its order across a straight jump of sigma alone", "[sigma]") {
  // The mean adds 2, and the rest is the longest chain: 2 sqrt(Y ∫σ² dx).
  const Medium medium{.sigma = Formula("x < 0.31 ? 1 : 3")};
  const double u = 2 + 2 * std::sqrt(0.31 + 9 * 0.69);
  const auto error = [&](Index n) {
    return std::abs(solve_at(medium, Point{1, 1}, {.n = n, .method = Method::accurate}) - u);
  };
  // A mesh that misplaced the jump by half a cell would be off by 8/(2 × 2000 × 2.55) = 8e-4.
  CHECK(error(2000) < 1e-4);
  CHECK(error(2000) < error(500) / 4);
}

TEST_CASE("a curve rides a slanting jump of sigma, whichever way the mean jumps", "[sigma]") {
  // Below the diagonal a curve earns 2(μ + σ) for each unit of x. It leaves at (t, t).
  const auto [below, above] =
      GENERATE(std::pair{1.0, 1.0}, std::pair{1.2, 0.8}, std::pair{0.5, 1.0});
  const Medium medium{.mean = Formula(fmt::format("x > y ? {} : {}", below, above)),
                      .sigma = Formula("x > y ? 2.5 : 0.5")};
  const Point end{0.6, 1};
  const double u = -least_of(
      [&, below = below, above = above](double t) {
        return -(2 * (below + 2.5) * t + above * (1.6 - 2 * t) + std::sqrt((0.6 - t) * (1 - t)));
      },
      0, 0.6);
  const Assessment found = assess(medium, {end}, {.method = Method::polished}).front();
  CHECK_THAT(found.value, WithinRel(u, 1e-9));
  CHECK(found.bracket.upper >= u * (1 - 1e-11));
  CHECK(found.warnings.empty());
}

TEST_CASE("the bracket holds where the mean and sigma jump in opposite ways", "[sigma]") {
  Dice dice(GENERATE(range(0, 10)));
  // The end lies on the interface, so the best curve runs straight along its better side.
  const Point end{dice.uniform(0.3, 1), dice.uniform(0.3, 1)};
  const std::array mean{dice.uniform(1, 2), dice.uniform(0, 1)};
  const std::array sigma{dice.uniform(0, 1), dice.uniform(1, 3)};
  const auto phases = [&](const auto& v) {
    return Formula(fmt::format("x*{} > y*{} ? {} : {}", end.y, end.x, v[0], v[1]));
  };
  const auto along = [&](std::size_t k) {
    return mean[k] * (end.x + end.y) + 2 * sigma[k] * std::sqrt(end.x * end.y);
  };
  const Bracket found = bracket({.mean = phases(mean), .sigma = phases(sigma)}, end, {.work = 3e6});
  CHECK(found.certain);
  CHECK(found.lower <= std::max(along(0), along(1)) * (1 + 1e-11));
  CHECK(found.upper >= std::max(along(0), along(1)) * (1 - 1e-11));
}

TEST_CASE("a thin strip of sigma counts in the energy, the bracket and the warnings", "[sigma]") {
  const Medium medium{.sigma = Formula("abs(x - 0.50025) < 1e-6 ? 2000 : 1")};
  const double u = 2 + 2 * std::sqrt(1 + 2e-6 * (2000.0 * 2000 - 1));
  CHECK_THAT(energy(medium, {{0, 0}, {1, 1}}), WithinRel(4 + 2 * 2e-6 * 1999, 1e-10));
  const Assessment found = assess(medium, {{1, 1}}).front();
  CHECK(found.bracket.upper >= u * (1 - 1e-9));  // the edges of the strip are rounded
  REQUIRE(found.warnings.size() == 1);
  CHECK(found.warnings[0].message.find("too low") != std::string::npos);
}

TEST_CASE("a slanting line with more sigma than its sides has no limit", "[sigma]") {
  const auto kinds_for = [](const char* mean, const char* sigma) {
    const auto warnings =
        warnings_for({.mean = Formula(mean), .sigma = Formula(sigma)}, {{1, 1}}, {.n = 200});
    return std::ranges::count(warnings, Warning::Kind::slow_bond, &Warning::kind);
  };
  CHECK(kinds_for("1", "x == y ? 3 : 1") == 1);
  CHECK(kinds_for("x >= y ? 2 : 1", "x <= y ? 2 : 1") == 1);
  CHECK(kinds_for("x >= y ? 2 : 1", "x < y ? 2 : 1") == 0);
}

TEST_CASE("the bracket names a sigma that it cannot bound", "[sigma]") {
  const Bracket found = bracket({.sigma = Formula("x > 0 ? sin(x)/x : 1")}, {1, 1}, {.work = 4e6});
  REQUIRE(found.warnings.size() == 1);
  CHECK(found.warnings[0].message.find("the division by x in sigma") != std::string::npos);
}

TEST_CASE("a sigma that equals the mean gives the bits of the exponential law", "[sigma]") {
  const Medium plain = examples::two_bumps();
  Medium own = plain;
  own.sigma = plain.mean;
  for (const Method method : {Method::paper, Method::accurate})
    CHECK((solve(own, {.n = 130, .method = method}).values ==
           solve(plain, {.n = 130, .method = method}).values));
  CHECK_THAT(characteristics(own, {1, 0.7}).front().energy,
             WithinRel(characteristics(plain, {1, 0.7}).front().energy, 1e-9));
}

TEST_CASE("characteristics follow a sigma of its own", "[sigma]") {
  const auto [medium, u] = any_with_sigma(GENERATE(1, 4, 7));
  CHECK_THAT(characteristics(medium, medium.box.corner()).front().energy, WithinRel(u, 1e-8));
}

TEST_CASE("the envelopes of Remark 5 smooth the square of sigma", "[sigma]") {
  const Medium medium{.sigma = Formula("x >= 0.5 ? 2 : 1")};
  CHECK_THAT(sup_convolution(medium, 10, 20).sigma_at({0.4, 0.3}),
             WithinRel(std::sqrt(4.0 - 1), 1e-12));
  CHECK_THAT(inf_convolution(medium, 10, 20).sigma_at({0.55, 0.3}),
             WithinRel(std::sqrt(1.0 + 1), 1e-12));
}

TEST_CASE("scheme (S) with sigma has the bits of the plain loop", "[sigma]") {
  const Array expected = oracle::scheme(uneven_sigma(), 620);
  on_every_machine([&] { CHECK((solve(uneven_sigma(), {.n = 620}).values == expected)); });
}

TEST_CASE("a sample with sigma has the weights mu + mu_s + sigma (Y - 1)", "[sigma]") {
  const Medium medium = uneven_sigma();
  constexpr Index n = 620;
  const auto expected = [&](Index sample) {
    Array weights = sample_weights({.box = medium.box}, {n, 5, sample});
    for (Index i = 0; i < extent(weights, 0); ++i) {
      for (Index j = 0; j < extent(weights, 1); ++j) {
        const Point point = oracle::point(i, j, n);
        weights(i, j) = (medium.mean(point) + oracle::source(medium, i, j, n)) +
                        medium.sigma_at(point) * (weights(i, j) - 1);
      }
    }
    return weights;
  };
  const Array weights = expected(2);
  const double time = oracle::passage(weights).back();
  on_every_machine([&] {
    CHECK((sample_weights(medium, {n, 5, 2}) == weights));
    CHECK(ensemble(medium, medium.box.corner(), {n, 5, 5})(2) == time / n);
  });
  const Simulation found =
      simulate_at(medium, {medium.box.corner()}, {n, 5, 3}, {.corridor = true});
  CHECK(found.samples(2, 0) == time / n);
  CHECK(found.why_everything.find("sigma") != std::string::npos);
}

TEST_CASE("a store knows sigma, even as a callable", "[sigma]") {
  const Scratch scratch;
  const auto run = [&](const char* store, std::optional<Field> sigma) {
    return ensemble({.sigma = std::move(sigma)}, Point{1, 1}, {20, 1, 3, scratch.path / store});
  };
  const Vector first = run("a", 2.0);
  CHECK((run("a", 2.0) == first));
  CHECK_REFUSED("sigma 2", run("a", 3.0));
  CHECK_REFUSED("sigma 2", run("a", std::nullopt));
  run("b", [](double, double) { return 1.0; });
  CHECK_REFUSED("another run", run("b", [](double x, double y) { return x + y == 2 ? 2.0 : 1.0; }));
}

TEST_CASE("a sigma that is invalid, or that the law contradicts, is refused", "[sigma]") {
  CHECK_REFUSED("the geometric law", validate(Medium{.law = Law::geometric, .sigma = 1.0}));
  CHECK_REFUSED("a formula for the law", simulate({.weight = Formula("u"), .sigma = 1.0}));
  for (const char* text : {"-1", "0.5 - x", "sqrt(0.5 - y)"}) {
    const Medium medium{.sigma = Formula(text)};
    CHECK_REFUSED("sigma is", solve(medium, {.n = 20}));
    CHECK_REFUSED("sigma is", simulate(medium, {.n = 20}));
    CHECK_REFUSED("sigma is", bracket(medium, {1, 1}));
    CHECK_REFUSED("sigma is", energy(medium, {{0, 0}, {1, 1}}));
  }
  CHECK_REFUSED("sigma is", polish({.sigma = Formula("hypot(x - 0.5, y - 0.5) - 0.1")}, {1, 1}));
  CHECK_REFUSED("no continuum limit", solve({.sigma = Formula("1 + i % 2")}));
}
