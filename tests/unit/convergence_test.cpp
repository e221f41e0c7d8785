// Scheme (S) against the closed forms. It is not first order, so each successive order is held to
// the law that the error does follow; docs/methods.md derives the bands.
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
