// The macroscopic density of TASEP, from U and from the conservation law.
#include "support.hpp"

namespace {

/// The L¹ distance from the fan (1 - s/reach)/2, which a constant rate c opens to ±ct.
double distance_from_fan(const Vector& density, const Cells& cells, double reach) {
  const double width = (cells.to - cells.from) / static_cast<double>(density.size());
  double sum = 0;
  for (double s = cells.from + width / 2; const double found : density) {
    sum += std::abs(found - std::clamp((1 - s / reach) / 2, 0.0, 1.0)) * width;
    s += width;
  }
  return sum;
}

}  // namespace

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

TEST_CASE("cells cut their interval evenly", "[density]") {
  const Cells cells{-0.5, 2, 10};
  CHECK(cells.width() == 0.25);
  CHECK(cells.centre(0) == -0.375);
  CHECK(cells.centre(9) == 1.875);
  CHECK_REFUSED("[2, 1] cannot be cut", godunov_density(1, 1, 1, {2, 1}));
}

TEST_CASE("Godunov's scheme opens the fan at any rate and time, and keeps the mass", "[density]") {
  const double time = GENERATE(0.3, 1.7);
  Dice dice(GENERATE(range(0, 4)));
  const double rate = dice.uniform(0.4, 2.5);
  const double reach = rate * time;
  const Cells cells{-reach * dice.uniform(1.2, 1.5), reach * dice.uniform(1.6, 2), 900};
  const Vector density = godunov_density(rate, rate * dice.uniform(1, 2), time, cells);
  // A monotone scheme rounds the corners of a fan by h ln(1/h), in units of its reach.
  const double h = cells.width() / reach;
  CHECK(distance_from_fan(density, cells, reach) < reach * h * std::log(1 / h));
  CHECK_THAT(xt::sum(density)() * cells.width(), WithinRel(-cells.from, 1e-12));  // rounding
}

TEST_CASE("the current through the origin is a quarter of the rate", "[density]") {
  // There ρ = ½, in the scheme too, and the midpoint rule is exact for a rate that is linear in t.
  const double time = GENERATE(0.0, 0.04, 0.7, 1.3);
  const Cells cells{-4, 5, 90};
  const Vector density = godunov_density(Formula("0.5 + 1.5*y"), 2.5, time, cells);
  CHECK_THAT(xt::sum(xt::view(density, xt::range(40, 90)))() / 10,
             WithinAbs((0.5 * time + 0.75 * time * time) / 4, 1e-14));
  CHECK_REFUSED("outside [0, 1]", godunov_density(Formula("0.5 + 1.5*y"), 1, 1, cells));
}

TEST_CASE("U gives the fan at any mean and time, in an oblong box", "[density]") {
  const auto [mean, time] = GENERATE(table<double, double>({{0.5, 0.3}, {2.5, 1.8}}));
  const Medium medium{.mean = mean, .box = {1.3, 0.95}};
  const Cells cells{-0.9, 1.2, 210};
  const Grid u = solve(medium, {.n = 400, .method = Method::accurate});
  // This U is exact, and its differences are first order: h ln(1/h), as they steepen at the axes.
  CHECK(distance_from_fan(density_from_value(medium, u, time, cells), cells, time / mean) <
        scheme_error(400).value);
}

TEST_CASE("the jump rate is right off the diagonal, and where nothing has moved", "[density]") {
  const Medium medium{.mean = Formula("1 + 0.6*x + 0.2*y"), .box = {1.5, 1.3}};
  const Cells cells{-0.5, 0.9, 140};
  const Field rate =
      jump_rate(medium, solve(medium, {.n = 300, .method = Method::accurate}), 1.8, cells);
  // The table is bilinear, so it errs by the square of its step.
  const double step = 1.8 / 140;
  for (const Point point : {Point{0.5, 0.15}, Point{0.1, 0.45}, Point{0.31, 0.4}}) {
    const double time = characteristics(medium, point, 20).front().energy;
    CHECK_THAT(rate({point.x - point.y, time}), WithinAbs(1 / medium.mean(point), step * step));
  }
  CHECK_THAT(rate({0.8, 0.1}), WithinRel(1 / 1.48, 1e-13));
  CHECK_THAT(rate({-0.4, 0.1}), WithinRel(1 / 1.08, 1e-13));
  CHECK_REFUSED("exponential", jump_rate({Law::geometric}, solve({}, {.n = 10}), 1, cells));
}

TEST_CASE("Godunov's scheme takes the fewest steps in which no wave crosses a cell", "[density]") {
  // Each step reaches one more cell. A wave at the bound on the rate crosses 10 in unit time.
  const auto [time, steps] = GENERATE(table<double, Index>({{0.07, 1}, {0.13, 2}, {0.58, 6}}));
  const Vector density = godunov_density(1.5, 2.5, time, {-2.5, 5, 30});
  CHECK(std::count_if(density.begin() + 10, density.end(), [](double d) { return d > 0; }) ==
        steps);
}
