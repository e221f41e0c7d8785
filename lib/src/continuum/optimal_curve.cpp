#include <dlpp/continuum/optimal_curve.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/require.hpp"
#include "continuum/interpolant.hpp"

namespace dlpp {
namespace {

struct Step {
  double s;
  Point to;
};

/// The steps to try from a point, with s decreasing.
std::vector<Step> steps_from(const Medium& medium, Point from, const CurveOptions& options) {
  const double eps = options.eps;
  std::vector<Step> steps;
  const auto land_on = [&](Line line, double position) {
    const double gap = (line == Line::horizontal ? from.y : from.x) - position;
    if (gap <= 0 || gap > eps) return;
    if (line == Line::horizontal) steps.push_back({gap / eps, {from.x - (eps - gap), position}});
    if (line == Line::vertical) steps.push_back({1 - gap / eps, {position, from.y - (eps - gap)}});
  };
  land_on(Line::horizontal, 0);
  land_on(Line::vertical, 0);
  for (const auto& source : medium.sources) land_on(source.line, source.position);
  for (Index k = 0; k <= options.directions; ++k) {
    const double s = static_cast<double>(k) / static_cast<double>(options.directions);
    steps.push_back({s, {from.x - (1 - s) * eps, from.y - s * eps}});
  }
  std::ranges::stable_sort(steps, std::greater{}, &Step::s);
  return steps;
}

/// μ_s for a step that runs along a source line.
double source_along(const Medium& medium, Point from, Point to) {
  double strength = 0;
  for (const auto& source : medium.sources) {
    const double Point::*across = source.line == Line::horizontal ? &Point::y : &Point::x;
    if (from.*across == source.position && to.*across == source.position) {
      strength += source.strength_at(from);
    }
  }
  return strength;
}

Point best_step(const Medium& medium, const Interpolant& u, Point from,
                const CurveOptions& options) {
  constexpr double tie = 1e-13;  // values this close, relatively, differ only by rounding
  const double sigma = deviation(medium.law, medium.mean_at(from));
  double best = -std::numeric_limits<double>::infinity();
  Point next;
  for (const auto [s, to] : steps_from(medium, from, options)) {
    const double value =
        (to.x < 0 || to.y < 0 ? 0 : u(to)) +
        options.eps * (2 * sigma * std::sqrt(s * (1 - s)) + source_along(medium, from, to));
    if (value <= best * (1 + tie)) continue;
    best = value;
    next = to;
  }
  return {std::max(next.x, 0.0), std::max(next.y, 0.0)};  // (5.21)
}

}  // namespace

Curve optimal_curve(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options) {
  const Interpolant u(medium, value);
  require_inside(medium.box, end);
  constexpr double most_steps = 1e6;
  require(options.eps > 0 && std::isfinite(options.eps),
          "the step eps must be positive and finite, not {}", options.eps);
  require((end.x + end.y) / options.eps <= most_steps,
          "the step eps = {} is too small: the limit is {} steps", options.eps, most_steps);
  require(options.directions >= 1, "the search needs at least 1 direction, not {}",
          options.directions);

  Curve curve{end};
  while (curve.back().x > 0 && curve.back().y > 0) {
    curve.push_back(best_step(medium, u, curve.back(), options));
  }
  if (curve.back() != Point{}) curve.emplace_back();
  std::ranges::reverse(curve);
  return curve;
}

}  // namespace dlpp
