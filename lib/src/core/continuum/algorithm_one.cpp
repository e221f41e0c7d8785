#include <dlpp/continuum/algorithm_one.hpp>

#include <algorithm>
#include <cmath>

#include "base/interruption.hpp"
#include "continuum/interpolant.hpp"
#include "continuum/steps.hpp"

namespace dlpp {
namespace {

/// x - (1 - s, s) ε, rounded in decimal, ten digits below ε. So a step that lands on an axis or on
/// y = 0.25 in exact arithmetic does so here, and not 1e-17 to one side of it.
auto stepper(double eps) {
  const double scale = std::pow(10, std::clamp(10 - std::floor(std::log10(eps)), 10.0, 300.0));
  const auto less = [=](double t, double step) {
    return std::min(t, std::round((t - step) * scale) / scale);
  };
  return [=](Point x, double s) { return Point{less(x.x, (1 - s) * eps), less(x.y, s * eps)}; };
}

/// The largest of the s = 0, 1/directions, ..., 1 at which f is greatest.
double argmax(Index directions, const std::function<double(double)>& f) {
  double best_s = 1;
  double best = f(best_s);
  for (Index k = directions - 1; k >= 0; --k) {
    const double s = static_cast<double>(k) / static_cast<double>(directions);
    if (const double value = f(s); is_better_step(value, best)) {
      best_s = s;
      best = value;
    }
  }
  return best_s;
}

}  // namespace

Curve algorithm_one(const Medium& medium, const std::function<double(Point)>& value, Point end,
                    const CurveOptions& options) {
  validate_steps(medium, end, options);
  const double eps = options.eps;
  const auto back_from = stepper(eps);
  const auto u = [&](Point y) {
    const double found = y.x >= 0 && y.y >= 0 ? value(y) : 0;
    if (!(found >= 0)) refuse("U{} is {}, and cannot be the value of a curve", to_string(y), found);
    return found;
  };

  Curve curve{end};
  for (Point x = end; x.x > 0 && x.y > 0; curve.push_back(x)) {
    check_interruption();
    const double sigma = medium.sigma_at(x);
    const double best_s = argmax(options.directions, [&](double s) {
      return u(back_from(x, s)) + 2 * sigma * eps * std::sqrt(s * (1 - s));
    });
    const Point y = back_from(x, best_s);
    x = {std::max(0.0, y.x), std::max(0.0, y.y)};
  }
  if (curve.back() != Point{}) curve.emplace_back();
  std::ranges::reverse(curve);
  return curve;
}

Curve algorithm_one(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options) {
  return algorithm_one(medium, Interpolant(medium.box, value), end, options);
}

}  // namespace dlpp
