// How the brackets of many points share their work.
#include "support.hpp"

namespace {

const char* const one_bump = "1 + 2*exp(-40*((x - 0.7)^2 + (y - 0.3)^2))";

std::vector<Point> square_of_points(int side) {
  std::vector<Point> points;
  for (int i = 1; i <= side; ++i) {
    for (int j = 1; j <= side; ++j) points.push_back({1.0 * i / side, 1.0 * j / side});
  }
  return points;
}

Index count_warned(const std::vector<Assessment>& found, Warning::Kind kind) {
  return std::ranges::count_if(found, [&](const Assessment& one) {
    return std::ranges::count(one.warnings, kind, &Warning::kind) > 0;
  });
}

}  // namespace

TEST_CASE("on a grid in a smooth medium, under 1% of the points stay in doubt", "[warnings]") {
  const Medium medium{.mean = Formula(one_bump)};
  const std::vector<Point> points = square_of_points(30);
  CHECK(count_warned(assess(medium, points), Warning::Kind::wide_bracket) < 9);
  const Vector sample = xt::row(ensemble(medium, points, {.n = 1000}), 0);
  CHECK(count_warned(assess(medium, points, {.n = 1000}, sample), Warning::Kind::wide_bracket) < 9);
}

TEST_CASE("hard points get the work of easy ones, on any threads and in any order", "[warnings]") {
  // A point on an axis takes almost no work, and an equal share is too little for the others.
  const Medium medium{.mean = Formula(one_bump)};
  std::vector<Point> points{{1, 1}, {0.9, 0.8}, {0.8, 1}, {1, 0.7}};
  for (int k = 1; k <= 3000; ++k) points.push_back({k / 3000.0, 0});
  set_threads(1);
  const std::vector<Assessment> forwards = assess(medium, points);
  CHECK(count_warned(forwards, Warning::Kind::wide_bracket) == 0);
  std::ranges::reverse(points);
  set_threads(4);
  const std::vector<Assessment> backwards = assess(medium, points);
  CHECK(std::equal(forwards.begin(), forwards.end(), backwards.rbegin(),
                   [](const Assessment& a, const Assessment& b) {
                     return a.bracket.lower == b.bracket.lower &&
                            a.bracket.upper == b.bracket.upper;
                   }));
}

TEST_CASE("the lattice is not blamed for the noise of a sample at many points", "[warnings]") {
  // U is 4. Scheme (S) is within 1% of it at this n, whatever L/n is.
  const std::vector<Point> points(300, {1, 1});
  const Vector values = 3.9 * xt::ones<double>({points.size()});
  const std::vector<Assessment> found = assess({}, points, {.n = 2000}, values);
  CHECK(count_warned(found, Warning::Kind::unresolved) == 0);
}
