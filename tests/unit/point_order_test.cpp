// The results and the warnings of a call with several points do not depend on their order.
#include <set>

#include "support.hpp"

namespace {

std::set<std::string> messages_in(const std::vector<Warning>& warnings) {
  std::set<std::string> messages;
  for (const Warning& warning : warnings) messages.insert(warning.message);
  return messages;
}

}  // namespace

TEST_CASE("a line on the way to one point is warned of, wherever that point is listed",
          "[warnings]") {
  using Kind = Warning::Kind;
  // Only the first point lies beyond a line at x = 0.75, and only the second beyond y = 0.75.
  const std::vector<Point> points{{1, 0.5}, {0.5, 1}, {0.25, 0.25}};
  const auto [medium, kind] = GENERATE(table<Medium, Kind>(
      {{Medium{.mean = "x == 0.75 ? 1.01 : 1"}, Kind::line_as_mean},
       {Medium{.mean = "y == 0.75 ? 1.01 : 1"}, Kind::line_as_mean},
       {Medium{.mean = "x - 0.625 == y ? 1.01 : 1"}, Kind::slow_bond},
       {Medium{.mean = "y < 0.75 ? 1 : 1.01", .sources = {LineSource::horizontal(0.75, 1)}},
        Kind::source_on_jump}}));
  CAPTURE(describe(medium));
  const SolveOptions solved{.n = 400};
  const SampleOptions sampled{.n = 400};
  const auto of_solve = messages_in(warnings_for(medium, points, solved));
  const auto of_samples = messages_in(warnings_for(medium, points, sampled));
  std::vector<Point> turned = points;
  for (std::size_t turn = 0; turn < points.size(); ++turn) {
    std::ranges::rotate(turned, turned.begin() + 1);
    const std::vector<Warning> warnings = warnings_for(medium, turned, solved);
    CHECK(std::ranges::count(warnings, kind, &Warning::kind) == 1);
    CHECK(messages_in(warnings) == of_solve);
    CHECK(messages_in(warnings_for(medium, turned, sampled)) == of_samples);
  }
}

TEST_CASE("reversing the points reverses the values and the samples", "[warnings]") {
  Dice dice(GENERATE(1, 2, 3));
  const Medium medium{.mean = "x + 2*y < 1.3 ? 1 + y : 2",
                      .sources = {LineSource::vertical(1.1, 2)},
                      .box = {1.5, 0.8}};
  std::vector<Point> points(5);
  for (Point& point : points) point = {dice.uniform(0.1, 1.5), dice.uniform(0.2, 0.8)};
  const std::vector<Point> reversed(points.rbegin(), points.rend());
  const Point from{0.1, 0.2};
  for (const Method method : {Method::paper, Method::accurate}) {
    const SolveOptions options{60, method, from};
    const Vector values = solve_at(medium, points, options);
    CHECK(std::equal(values.rbegin(), values.rend(), solve_at(medium, reversed, options).begin()));
  }
  const EnsembleOptions options{.n = 60, .seed = 9, .samples = 3, .from = from};
  const Array forwards = ensemble(medium, points, options);
  const Array backwards = ensemble(medium, reversed, options);
  for (Index sample = 0; sample < 3; ++sample) {
    for (Index p = 0; p < 5; ++p) CHECK(forwards(sample, p) == backwards(sample, 4 - p));
  }
}
