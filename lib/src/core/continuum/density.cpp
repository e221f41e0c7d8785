#include <dlpp/continuum/density.hpp>

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <utility>

#include "base/nth.hpp"
#include "base/require.hpp"
#include "continuum/interpolant.hpp"

namespace dlpp {
namespace {

void validate(const Cells& cells, double time) {
  require(cells.count >= 1 && cells.from < cells.to && std::isfinite(cells.width()),
          "[{}, {}] cannot be cut into {} cells", cells.from, cells.to, cells.count);
  require(time >= 0 && std::isfinite(time), "the time must be finite and not negative: {}", time);
}

/// The point with x - y = s and U = t. If no particle has passed s by then, the one on an axis.
Point point_at(const Interpolant& u, Box box, double s, double t) {
  const Point foot{std::max(s, 0.0), std::max(-s, 0.0)};
  if (u(foot) > t) return foot;
  const auto along = [&](double d) { return Point{foot.x + d, foot.y + d}; };
  const double room = std::min(box.x - foot.x, box.y - foot.y);
  require(room > 0 && u(along(room)) > t, "the level set U = {} leaves the box at s = {}", t, s);
  const auto [low, high] =
      boost::math::tools::bisect([&](double d) { return u(along(d)) > t ? 1.0 : -1.0; }, 0.0, room,
                                 [&](double a, double b) { return b - a < 1e-7 * room; });
  return along(high);
}

/// The flux ρ(1 - ρ) that a cell can send; with 1 - ρ for ρ, what it can take in.
double demand(double density) {
  const double capped = std::min(density, 0.5);
  return capped * (1 - capped);
}

}  // namespace

Vector density_from_value(const Medium& medium, const Grid& value, double time,
                          const Cells& cells) {
  validate(cells, time);
  const Interpolant u(medium, value);
  const double h = 1 / static_cast<double>(value.n);
  Vector density = Vector::from_shape({static_cast<std::size_t>(cells.count)});
  for (Index cell = 0; cell < cells.count; ++cell) {
    const double s = cells.centre(cell);
    const auto [x, y] = point_at(u, medium.box, s, time);
    if (x == 0 || y == 0) {
      density(cell) = s < 0 ? 1 : 0;
      continue;
    }
    const double along_x = u({x + h, y}) - u({x, y});
    const double along_y = u({x, y + h}) - u({x, y});
    density(cell) = along_x / (along_x + along_y);
  }
  return density;
}

Field jump_rate(const Medium& medium, const Grid& value, double horizon, const Cells& cells) {
  validate(cells, horizon);
  require(medium.law == Law::exponential && !medium.sigma,
          "only an exponential medium, without sigma, corresponds to TASEP");
  const Interpolant u(medium, value);
  Array rates = make_array(cells.count + 1, cells.count + 1);
  for (Index a = 0; a <= cells.count; ++a) {
    for (Index b = 0; b <= cells.count; ++b) {
      const double t = horizon * static_cast<double>(b) / static_cast<double>(cells.count);
      const double s = cells.from + static_cast<double>(a) * cells.width();
      const Point point = point_at(u, medium.box, s, t);
      const double mean = medium.mean_at(point);
      require(mean > 0, "the mean is 0 at {}, so the rate is infinite", to_string(point));
      rates(a, b) = 1 / mean;
    }
  }
  return [from = cells.from, table = table_field(std::move(rates), {cells.to - cells.from, horizon},
                                                 Interpolation::nodes)](double s, double t) {
    return table({s - from, t});
  };
}

Vector godunov_density(const Field& rate, double max_rate, double time, const Cells& cells) {
  validate(cells, time);
  require(max_rate > 0 && std::isfinite(max_rate),
          "the bound on the rate must be positive and finite, not {}", max_rate);
  const auto count = static_cast<std::size_t>(cells.count);
  std::vector<double> centres(count);
  Vector density = Vector::from_shape({count});
  for (Index cell = 0; cell < cells.count; ++cell) {
    nth(centres, cell) = cells.centre(cell);
    density(cell) = std::clamp(0.5 - cells.centre(cell) / cells.width(), 0.0, 1.0);
  }

  // No wave is faster than max_rate, so none crosses a whole cell in a step.
  const auto steps = static_cast<Index>(time * max_rate / cells.width()) + 1;
  const double dt = time / static_cast<double>(steps);
  std::vector<double> now(count);
  std::vector<double> c(count);
  for (Index step = 0; step < steps; ++step) {
    std::ranges::fill(now, (static_cast<double>(step) + 0.5) * dt);
    rate.evaluate(centres, now, c);
    double inflow = 0;
    for (std::size_t k = 0; k < count; ++k) {
      require(c[k] >= 0 && c[k] <= max_rate, "the rate is {} at s = {}, t = {}, outside [0, {}]",
              c[k], centres[k], now[k], max_rate);
      const double outflow = k + 1 == count ? 0
                                            : std::min(c[k] * demand(density(k)),
                                                       c[k + 1] * demand(1 - density(k + 1)));
      density(k) += dt / cells.width() * (std::exchange(inflow, outflow) - outflow);
    }
  }
  return density;
}

}  // namespace dlpp
