// Scheme (S) against the closed forms. It is not first order, so each successive order is held to
// the law that the error does follow; docs/internals/methods.md derives the bands.
#include "oracle.hpp"
#include "support.hpp"

namespace {

/// The errors for n = 500, 1000, ..., and a table of them to print on failure.
struct Errors {
  Errors(const std::function<double(Index)>& error, Index finest) {
    for (Index n = 500; n <= finest; n *= 2) {
      sizes.push_back(static_cast<double>(n));
      values.push_back(std::abs(error(n)));
      table += fmt::format("\n{:6} {:.4e}", n, values.back());
      if (n > 500) table += fmt::format("  order {:.3f}", order(values.size() - 1));
    }
  }
  double order(std::size_t k) const { return std::log2(values[k - 1] / values[k]); }

  std::vector<double> sizes;
  std::vector<double> values;
  std::string table;
};

/// The law h(a ln(1/h) + b). An offset of 1e-4 in the limit would move an order by 0.05 or more.
void check_log_law(const Errors& errors) {
  INFO(errors.table);
  for (std::size_t k = 2; k < errors.values.size(); ++k) {
    const double expected = next_order_of_log_law(errors.values[k - 2], errors.values[k - 1]);
    CHECK_THAT(errors.order(k), WithinAbs(expected, 1 / std::sqrt(errors.sizes[k])));
    CHECK(errors.order(k) > 0.5);
    CHECK(errors.order(k) < 1);
  }
}

void check_orders_between(const Errors& errors, double low, double high) {
  INFO(errors.table);
  for (std::size_t k = 2; k < errors.values.size(); ++k) {
    CHECK(errors.order(k) > low);
    CHECK(errors.order(k) < high);
  }
}

Errors errors_at(const Medium& medium, Point point, double exact) {
  return {[&](Index n) { return solve_at(medium, point, {.n = n}) - exact; }, 8000};
}

Errors errors_in(const examples::Solved& example, double Distance::*norm) {
  return {[&](Index n) { return distance(solve(example.medium, {.n = n}), example.value).*norm; },
          4000};
}

}  // namespace

TEST_CASE("at a point, the error of (S) is h ln(1/h)", "[order]") {
  const auto example = GENERATE(examples::constant(), examples::constant(Law::geometric, 2),
                                examples::empty_corner(), examples::empty_corner(Law::geometric),
                                examples::empty_half(), examples::axis_sources(),
                                examples::horizontal_source(0), examples::two_phases(2, 1));
  const Point point = GENERATE(Point{1, 1}, Point{0.6, 1}, Point{1, 0.3});
  INFO(example.name << " at " << to_string(point));
  check_log_law(errors_at(example.medium, point, example.value(point)));
}

TEST_CASE("in a constant medium the logarithm has the coefficient sigma/2", "[order]") {
  const Law law = GENERATE(Law::exponential, Law::geometric);
  const double sigma = law == Law::geometric ? std::sqrt(12) : 3;
  const Errors errors = errors_at({law, 3}, {1, 1}, 6 + 2 * sigma);
  INFO(errors.table);
  const double coefficient = (8000 * errors.values[4] - 4000 * errors.values[3]) / std::log(2);
  CHECK_THAT(coefficient, WithinRel(sigma / 2, 1 / std::sqrt(8000)));
}

TEST_CASE("on lambda2, (S) converges to the value of the best characteristic", "[order]") {
  const Medium medium = examples::two_bumps(GENERATE(Law::exponential, Law::geometric));
  const Point point = GENERATE(Point{1, 1}, Point{1, 0.5});
  check_log_law(errors_at(medium, point, characteristics(medium, point).front().energy));
}

TEST_CASE("on the diagonal of lambda3, the order comes down to that law from above", "[order]") {
  // The error from the narrow gap between the discs falls like h², and still shows at these n.
  const double t = GENERATE(1.0, 0.8);
  const Errors errors = errors_at(examples::two_discs(), {t, t}, 4 * t);
  check_orders_between(errors, 0.75, 1.5);
  CHECK(errors.values.back() < scheme_error(8000).value);
}

TEST_CASE("behind an interior source, the order falls to 2/3", "[order]") {
  const auto example = examples::horizontal_source(GENERATE(0.25, 0.5, 0.75));
  check_orders_between(errors_at(example.medium, {1, 1}, 4.5), 2.0 / 3, 0.75);

  const double alpha = example.medium.sources[0].position;
  const Medium turned{.sources = {LineSource::vertical(alpha, 2)}};
  CHECK(solve_at(turned, Point{1, 0.7}) == solve_at(example.medium, Point{0.7, 1}));
}

TEST_CASE("a source between rows does not vanish", "[order]") {
  // The error is about 1.5 h^(2/3); without the source it would be 0.5.
  CHECK_THAT(solve_at(examples::horizontal_source(1.0 / 3).medium, Point{1, 1}),
             WithinAbs(4.5, 2 * std::pow(1000, -2.0 / 3)));
}

TEST_CASE("the L1 error is h ln(1/h)", "[order]") {
  const auto example = GENERATE(examples::constant(), examples::empty_corner(Law::geometric),
                                examples::axis_sources());
  INFO(example.name);
  check_log_law(errors_in(example, &Distance::mean));
}

TEST_CASE("the sup error rises to (2 - sqrt 2) sqrt h", "[order]") {
  const auto example = GENERATE(examples::constant(), examples::empty_half());
  const Errors errors = errors_in(example, &Distance::sup);
  check_orders_between(errors, 1.0 / 3, 0.5);
  // The next term of the law is -h ln(1/h), or about that.
  CHECK_THAT(errors.values.back(),
             WithinAbs((2 - std::sqrt(2)) / std::sqrt(4000), scheme_error(4000).value));
}

TEST_CASE("W from a point is the time constant of the difference", "[order]") {
  const Point from{0.3, 0.1};
  const Medium medium{.mean = Formula("x >= 0.3 && y >= 0.1 ? 2 : 9"), .box = {2, 0.6}};
  const double exact = examples::time_constant(Law::exponential, 2, {1.7, 0.5});
  check_log_law({[&](Index n) {
                   return solve_at(medium, Point{2, 0.6}, {.n = n, .from = from}) - exact;
                 },
                 4000});
  CHECK_THAT(solve_at(medium, Point{2, 0.6}, {.n = 100, .method = Method::accurate, .from = from}),
             WithinRel(exact, 1e-13));
}

TEST_CASE("the next order of the law h(a ln(1/h) + b) is predicted exactly", "[order]") {
  Dice dice(GENERATE(range(0, 5)));
  const double a = dice.uniform(0, 3);
  const double b = dice.uniform(0.1, 3);
  const auto error = [&](double n) { return (a * std::log(n) + b) / n; };
  CHECK_THAT(next_order_of_log_law(error(30), error(60)),
             WithinRel(std::log2(error(60) / error(120)), 1e-13));
}

TEST_CASE("the rows of converge have the values, errors and orders of the plain loop",
          "[converge]") {
  const Medium medium{Law::geometric, 2, {}, {1.5, 0.5}};
  const double exact = 4 + 3 * std::sqrt(2);
  const Convergence known = converge(medium, {1.5, 0.5}, {Method::paper, 50, 5, exact});
  const Convergence blind = converge(medium, {1.5, 0.5}, {Method::paper, 50, 5});
  REQUIRE(known.rows.size() == 5);
  std::vector<double> u;
  for (const Index n : {50, 100, 200, 400, 800}) u.push_back(oracle::scheme(medium, n).back());
  // Aitken's formula is the limit of changes that go on shrinking by their last ratio.
  const double limit = u[4] - std::pow(u[4] - u[3], 2) / (u[4] - 2 * u[3] + u[2]);
  CHECK_THAT(blind.extrapolated, WithinRel(limit, 1e-13));
  CHECK(blind.order == blind.rows[4].order);
  for (std::size_t k = 0; k < 5; ++k) {
    CHECK((known.rows[k].n == 50 << k && known.rows[k].value == u[k]));
    CHECK(known.rows[k].error == std::abs(u[k] - exact));
    CHECK_THAT(blind.rows[k].error, WithinAbs(std::abs(u[k] - limit), 1e-12));
    // No order counts as 0.
    const double by_errors = k < 1 ? 0 : std::log2((u[k - 1] - exact) / (u[k] - exact));
    const double by_changes = k < 2 ? 0 : std::log2((u[k - 1] - u[k - 2]) / (u[k] - u[k - 1]));
    CHECK_THAT(known.rows[k].order.value_or(0), WithinRel(by_errors, 1e-13));
    CHECK_THAT(blind.rows[k].order.value_or(0), WithinRel(by_changes, 1e-13));
  }
}

TEST_CASE("the error estimate is the sum that docs/internals/methods.md states, and no more",
          "[converge]") {
  // At a node of every mesh, in a medium where the order rises: twice the tail and the scatter.
  const Medium medium{.mean = GENERATE(0.3, 5.0), .box = {2, 1}};
  const auto plain = [&](Index n) { return oracle::scheme(medium, n).back(); };
  const std::array u{plain(200), plain(400), plain(800), plain(1600)};
  const std::array changes{u[1] - u[0], u[2] - u[1], u[3] - u[2]};
  const double ratio = changes[0] / changes[1];
  REQUIRE(ratio < changes[1] / changes[2]);
  const double tail = changes[1] / ratio / (ratio - 1);
  double scatter = 0;
  for (const Index n : {989, 1131, 1385}) {
    const double growth = std::pow(1600 / static_cast<double>(n), std::log2(ratio));
    scatter =
        std::max(scatter, std::abs(u[3] - plain(n) - changes[2] * (growth - 1) / (ratio - 1)));
  }
  const Convergence found = converge(medium, {2, 1}, {Method::paper, 200, 4});
  REQUIRE(found.order.has_value());
  CHECK_THAT(found.error_estimate,
             WithinAbs(2 * (tail + scatter), rounding(9600, u[3]).value));  // two a step
  CHECK(warnings_for(medium, {2, 1}, {Method::paper, 200, 4}, found).empty());
}

TEST_CASE("between nodes, the estimate adds the rise across the cell", "[converge]") {
  // U is steep across the thin side, so the values at the far corner of the cell change far more
  // than those at the point. Their tail has the order ½.
  const bool turned = GENERATE(false, true);
  const auto box = [&](double thin) { return turned ? Box{1, thin} : Box{thin, 1}; };
  const auto corner = [&](Index n) {
    return oracle::scheme({.box = box(0.1 + 1.5 / static_cast<double>(n))}, n).back();
  };
  double change = 0;
  for (const Index n : {200, 400, 800}) {
    change =
        std::max(change, (corner(n) - corner(2 * n)) * std::sqrt(static_cast<double>(n) / 800));
  }
  const double rise = corner(1600) - oracle::scheme({.box = box(0.1)}, 1600).back();
  CHECK_THAT(converge({}, box(0.1001).corner(), {Method::paper, 200, 4}).error_estimate,
             WithinRel(rise + 2 * change / (std::sqrt(2) - 1), 1e-12));  // rounding
}

TEST_CASE("where the method is exact, the estimate is rounding and there is no order",
          "[converge]") {
  const Convergence found =
      converge({.mean = 7, .box = {2, 0.5}}, {2, 0.5}, {Method::accurate, 20, 4, 31.5});
  CHECK(std::abs(found.extrapolated - 31.5) <= found.error_estimate);
  CHECK(found.error_estimate < rounding(20 * 160, 31.5).value);  // twenty operations a cell
  CHECK_FALSE(found.order.has_value());
  for (const ConvergenceRow& row : found.rows) CHECK_FALSE(row.order.has_value());
}

TEST_CASE("converge finds the order and the limit of any function of n", "[converge]") {
  Dice dice(GENERATE(range(0, 20)));
  const double limit = dice.uniform(-5, 5);
  const double size = dice.among({-3.0, 2.0});
  const double order = dice.uniform(0.3, 3);
  std::vector<Index> asked;
  const auto value_at = [&](Index n) {
    asked.push_back(n);
    return limit + size * std::pow(n, -order);
  };
  const Convergence blind = converge(value_at, {.coarsest = 3, .levels = 5});
  CHECK(asked == std::vector<Index>{3, 6, 12, 24, 48});
  // Rounding is 1e-15, against changes of 1e-4 or more.
  CHECK_THAT(blind.order.value_or(0), WithinAbs(order, 1e-9));
  CHECK_THAT(blind.extrapolated, WithinAbs(limit, 1e-9));
  const double error = std::abs(size) * std::pow(48, -order);
  CHECK_THAT(blind.error_estimate, WithinRel(2 * error, 1e-6));
  const Convergence known = converge(value_at, {.coarsest = 3, .levels = 5, .exact = limit});
  CHECK_THAT(known.rows[1].order.value_or(0), WithinAbs(order, 1e-9));
  CHECK_THAT(known.rows[4].error, WithinAbs(error, 1e-14));
}

TEST_CASE("converge gives no order to a function that has none, and refuses bad ones",
          "[converge]") {
  CHECK_FALSE(converge([](Index) { return -2.0; }).rows.back().order.has_value());
  CHECK_FALSE(converge([](Index n) { return std::log(n); }).order.has_value());
  const auto broken = [](Index n) { return n < 1000 ? 1.0 : std::nan(""); };
  CHECK_REFUSED("at n = 1000 is nan", converge(broken));
  CHECK_REFUSED("coarsest n", converge(broken, {.coarsest = 0}));
  CHECK_REFUSED("from 4 to 24", converge(broken, {.levels = 3}));
  CHECK_REFUSED("not finite", converge(broken, {.exact = HUGE_VAL}));
  CHECK(converge({}, {}).rows.size() == 6);  // a medium and a point, and no function
}
