#include <dlpp/continuum/examples.hpp>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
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

// The best curve has one slope inside the layer and one outside, and (1.6) adds up over them.
Solved heavy_layer(double low, double high, double mean) {
  require(low >= 0 && low < high && mean >= 1,
          "a heavy layer needs 0 <= low < high and a mean of at least 1, not {}, {} and {}", low,
          high, mean);
  return {"heavy layer",
          {.mean = Formula(fmt::format("y >= {} && y < {} ? {} : 1", low, high, mean))},
          [=](Point p) {
            if (p.y < low) return unit_shape(p.x, p.y);
            const double inside = std::min(p.y, high) - low;
            const auto loss = [&](double x) {
              return -(mean * unit_shape(x, inside) + unit_shape(p.x - x, p.y - inside));
            };
            return -std::min(loss(0),
                             boost::math::tools::brent_find_minima(loss, 0.0, p.x, 26).second);
          }};
}

// The best curve goes round, by a tangent, an arc and a tangent, on whichever side earns more. On
// the arc x + y gains as on any curve, and 2 sqrt(x' y') is the radius times sqrt(2 sin 2θ).
Solved empty_disc(Point centre, double radius) {
  require(radius > 0 && radius < std::min(centre.x, centre.y),
          "the disc of radius {} around {} must be clear of the axes", radius, to_string(centre));
  const auto below = [=](Point c, Point end) {  // θ is the direction of the curve
    const double first = std::atan2(c.y, c.x) - std::asin(radius / std::hypot(c.x, c.y));
    const double last = std::atan2(end.y - c.y, end.x - c.x) +
                        std::asin(radius / std::hypot(end.x - c.x, end.y - c.y));
    if (first >= last) return unit_shape(end.x, end.y);
    const auto on_arc = [&](double theta) {
      return Point{c.x + radius * std::sin(theta), c.y - radius * std::cos(theta)};
    };
    const Point a = on_arc(first);
    const Point b = on_arc(last);
    // The integral of sqrt(2 sin 2θ). With sin ψ = sin θ - cos θ, it has no singularity at the
    // axes.
    const auto psi = [](double theta) {
      return std::asin(std::clamp(std::sin(theta) - std::cos(theta), -1.0, 1.0));
    };
    const double arc = boost::math::quadrature::gauss<double, 30>::integrate(
        [](double t) {
          return std::pow(std::cos(t), 2) / std::sqrt(1 - std::pow(std::sin(t), 2) / 2);
        },
        psi(first), psi(last));
    return unit_shape(a.x, a.y) + (b.x - a.x + b.y - a.y + radius * arc) +
           unit_shape(end.x - b.x, end.y - b.y);
  };
  return {"empty disc",
          {.mean = Formula(
               fmt::format("hypot(x - {}, y - {}) < {} ? 0 : 1", centre.x, centre.y, radius))},
          [=](Point p) {
            require(p.x >= centre.x + radius && p.y >= centre.y + radius,
                    "U{} has no closed form, as the point is not beyond the disc", to_string(p));
            return std::max(below(centre, p), below({centre.y, centre.x}, {p.y, p.x}));
          }};
}

Solved made_to_fit(double a, double b, double kink) {
  require(a > 0 && b > kink && kink >= 0,
          "the function must rise, so a > 0 and b > kink >= 0, not a = {}, b = {} and kink = {}", a,
          b, kink);
  const std::string above = kink > 0 ? fmt::format("(y > 0.2 + 0.6*x ? {} : 0)", kink) : "0";
  const std::string along_x = fmt::format("({} + (x + y)/2 + 0.6*{})", a, above);
  const std::string along_y = fmt::format("({} + x/2 - {})", b, above);
  const std::string mean = fmt::format("1/(1/{} + 1/{})", along_x, along_y);
  return {"made to fit",
          {.mean = Formula(mean),
           .sources = {LineSource::horizontal(0, Formula(along_x + " - " + mean)),
                       LineSource::vertical(0, Formula(along_y + " - " + mean))}},
          [=](Point p) {
            return a * p.x + b * p.y + p.x * (p.x + 2 * p.y) / 4 +
                   kink * std::min(0.0, 0.2 + 0.6 * p.x - p.y);
          }};
}

Medium two_bumps(Law law) {
  return {law, Formula("exp(-10*((x-0.25)^2 + (y-0.75)^2)) + exp(-10*((x-0.75)^2 + (y-0.25)^2))")};
}

Medium two_discs() {
  return {.mean = Formula("(x-1)^2 + y^2 <= 0.49 || x^2 + (y-1)^2 <= 0.49 ? 0.5 : 1")};
}

Medium slanted_band(Law law) {
  return {law,
          Formula("y > 0.45 + 0.5*x ? 0.5 : y >= 0.2 + 0.4*x ? 1 : 0.7"),
          {LineSource::horizontal(0, Formula("x <= 0.4 ? 1 : 0"))}};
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
