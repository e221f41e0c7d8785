#include <dlpp/continuum/examples.hpp>

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "base/require.hpp"

namespace dlpp::examples {
namespace {

/// The time constant for mean 1, and 0 outside the quadrant.
double unit_shape(double x, double y, Law law = Law::exponential) {
  return x < 0 || y < 0 ? 0 : time_constant(law, 1, {x, y});
}

}  // namespace

double time_constant(Law law, double mean, Point point) {
  return mean * (point.x + point.y) + 2 * deviation(law, mean) * std::sqrt(point.x * point.y);
}

Solved constant(Law law, double mean) {
  return {fmt::format("constant {}", to_string(law)), {law, mean}, [=](Point p) {
            return time_constant(law, mean, p);
          }};
}

Solved empty_corner(Law law) {
  return {law == Law::exponential ? "lambda1" : "q",
          {law, Formula("x >= 0.5 || y >= 0.5 ? 1 : 0")},
          [=](Point p) {
            return std::max(unit_shape(p.x - 0.5, p.y, law), unit_shape(p.x, p.y - 0.5, law));
          }};
}

Solved empty_half() {
  return {"Remark 2", {.mean = Formula("x >= 0.5 ? 1 : 0")}, [](Point p) {
            return unit_shape(p.x - 0.5, p.y);
          }};
}

// The best curve joins the line at x = α/4 and leaves it at x - (y - α)/4, if it has room to.
Solved horizontal_source(double alpha) {
  return {fmt::format("source on y = {}", alpha),
          {.sources = {LineSource::horizontal(alpha, 2)}},
          [=](Point p) {
            return p.y >= alpha && 4 * p.x >= p.y ? 3 * p.x + 1.5 * p.y : unit_shape(p.x, p.y);
          }};
}

Solved axis_sources() {
  return {"axis sources",
          {.sources = {LineSource::horizontal(0, 1), LineSource::vertical(0, 1)}},
          [](Point p) { return 2 * (p.x + p.y); }};
}

// Above the diagonal, the best curve follows the diagonal up to (t, t) and then goes straight.
Solved two_phases(double c1, double c2) {
  require(c1 >= c2 && c2 > 0, "two phases need c1 >= c2 > 0, not c1 = {} and c2 = {}", c1, c2);
  return {
      "two phases", {.mean = Formula(fmt::format("x < y ? 1/{} : 1/{}", c1, c2))}, [=](Point p) {
        if (p.x >= p.y) return unit_shape(p.x, p.y) / c2;
        const auto loss = [&](double t) {
          return -(4 * t / c2 + unit_shape(p.x - t, p.y - t) / c1);
        };
        return -std::min(loss(0), boost::math::tools::brent_find_minima(loss, 0.0, p.x, 26).second);
      }};
}

Medium two_bumps(Law law) {
  return {law, Formula("exp(-10*((x-0.25)^2 + (y-0.75)^2)) + exp(-10*((x-0.75)^2 + (y-0.25)^2))")};
}

Medium two_discs() {
  return {.mean = Formula("(x-1)^2 + y^2 <= 0.49 || x^2 + (y-1)^2 <= 0.49 ? 0.5 : 1")};
}

Domain figure_one() {
  const Formula boundary("(1 - x)*(1 - x/2)");
  const std::vector interfaces{
      Formula("1.3 + x*(0.35 + 0.6*x)"), Formula("0.15 + x*(1.9 - x*(1 - 0.28*x))"),
      Formula("x*(0.55 + 0.12*x) - 0.3"), Formula("(x - 1.35)*(1.6 - 0.45*x)")};
  // The regions are low and high in turn. A curve belongs to its high side, as (F1) asks.
  const Formula mean(fmt::format(
      "x < 1 && y < {} ? 0 : (x + y)/20 + (y <= {} && y >= {} || y <= {} && y >= {} ? 1 : 0.6)",
      boundary.text(), interfaces[0].text(), interfaces[1].text(), interfaces[2].text(),
      interfaces[3].text()));
  return {{.mean = mean, .box = {2, 2}}, boundary, interfaces};
}

}  // namespace dlpp::examples
