// With τ = x + y as time, w = U_x - U_y and R = sqrt(w² + 4σ²), Hamilton's equations for (P) are
//
//     x' = (1 - w/R)/2,    w' = Dμ + Dσ²/R,    J' = μ + 2σ²/R,    where D = ∂_x - ∂_y.
#include <dlpp/continuum/characteristics.hpp>

#include <algorithm>
#include <array>
#include <boost/math/tools/toms748_solve.hpp>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <cmath>

#include "base/require.hpp"
#include "model/bulk.hpp"

namespace dlpp {
namespace {

namespace odeint = boost::numeric::odeint;

/// x, w and J.
using State = std::array<double, 3>;

/// The value of a field at a point, and its derivative D there.
std::pair<double, double> with_slope(BulkField part, Point at, bool must_be_positive) {
  constexpr double step = 1e-5;
  std::array<double, 3> values{};
  part.field->evaluate(std::array{at.x, at.x + step, at.x - step},
                       std::array{at.y, at.y - step, at.y + step}, values);
  const double slope = (values[1] - values[2]) / (2 * step);
  if (!((must_be_positive ? values[0] > 0 : values[0] >= 0) && std::isfinite(values[0] + slope))) {
    refuse("characteristics need a smooth, positive {}, but at {} it is {}, with slope {}",
           part.name == "sigma" ? "sigma" : "mean", to_string(at), values[0], slope);
  }
  return {values[0], slope};
}

State velocity(const Medium& medium, Point end, const State& state, double tau) {
  // A ray that passes the end in x or y has missed it, whatever the medium out there.
  const double x = std::clamp(state[0], 0.0, std::min(medium.box.x, 1.01 * end.x));
  const double y = std::clamp(tau - state[0], 0.0, std::min(medium.box.y, 1.01 * end.y));
  const auto fields = bulk_fields(medium);
  const auto [basis, basis_slope] = with_slope(fields.back(), {x, y}, true);
  const auto [mean, slope] =
      medium.sigma ? with_slope(fields.front(), {x, y}, false) : std::pair(basis, basis_slope);
  const double sigma2 = variance(medium.law, basis);
  const double w = state[1];
  const double r = std::sqrt(w * w + 4 * sigma2);
  const double pull = (variance_offset(medium.law) + 2 * basis) / r;  // Dσ²/R is pull × basis_slope
  return {(1 - w / r) / 2, medium.sigma ? slope + pull * basis_slope : slope * (1 + pull),
          mean + 2 * sigma2 / r};
}

/// The ray that leaves the origin with dy/dx = exp(2θ), up to the anti-diagonal of `end`.
Characteristic shoot(const Medium& medium, Point end, double theta, double tolerance) {
  const double sigma = medium.sigma_at({});
  State state{0, 2 * sigma * std::sinh(theta), 0};
  Curve curve;
  odeint::integrate_adaptive(
      odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(tolerance * std::min(sigma, 1.0),
                                                                 tolerance, (end.x + end.y) / 50),
      [&](const State& now, State& rate, double tau) { rate = velocity(medium, end, now, tau); },
      state, 0.0, end.x + end.y, 1e-3 * (end.x + end.y),
      [&](const State& now, double tau) {
        curve.push_back({now[0], tau - now[0]});
      });
  return {state[2], curve};
}

}  // namespace

std::vector<Characteristic> characteristics(const Medium& medium, Point end, Index rays) {
  if (!medium.is_macroscopic())
    refuse("{}, so there are no characteristics", medium.why_no_limit());
  require_inside(medium.box, end);
  require(medium.sources.empty(), "characteristics need a medium without sources");
  require(end.x > 0 && end.y > 0, "characteristics need an end off the axes, not {}",
          to_string(end));
  require(rays >= 2, "the fan needs at least 2 rays, not {}", rays);

  constexpr double tolerance = 1e-11;
  const auto miss = [&](double theta) {
    return shoot(medium, end, theta, tolerance).curve.back().x - end.x;
  };
  constexpr double widest = 12;  // the outermost rays have slopes of 1e-10 and 1e10
  const double spacing = 2 * widest / static_cast<double>(rays - 1);
  std::vector<Characteristic> found;
  double before = miss(-widest);
  for (Index ray = 1; ray < rays; ++ray) {
    const double theta = -widest + spacing * static_cast<double>(ray);
    const double after = miss(theta);
    if ((before > 0) != (after > 0)) {
      std::uintmax_t iterations = 100;
      const auto [low, high] = boost::math::tools::toms748_solve(
          miss, theta - spacing, theta, before, after,
          [](double a, double b) { return std::abs(a - b) < 1e-14; }, iterations);
      found.push_back(shoot(medium, end, (low + high) / 2, tolerance));
    }
    before = after;
  }
  if (found.empty()) throw Error("no ray of the fan reaches " + to_string(end));
  std::ranges::sort(found, std::greater{}, &Characteristic::energy);
  return found;
}

}  // namespace dlpp
