#include <dlpp/continuum/energy.hpp>

#include <cmath>
#include <functional>

#include "base/require.hpp"

namespace dlpp {
namespace {

struct Sample {
  double t;
  double value;
};

using Integrand = std::function<double(double)>;

double simpson(Sample a, Sample middle, Sample b) {
  return (b.t - a.t) * (a.value + 4 * middle.value + b.value) / 6;
}

/// Adaptive Simpson. Unlike a Gauss rule it samples the ends, so no jump hides beside one.
double integrate(const Integrand& f, Sample a, Sample middle, Sample b, double tolerance,
                 int levels) {
  const auto between = [&](Sample p, Sample q) {
    return Sample{(p.t + q.t) / 2, f((p.t + q.t) / 2)};
  };
  const Sample left = between(a, middle);
  const Sample right = between(middle, b);
  const double halves = simpson(a, left, middle) + simpson(middle, right, b);
  if (levels == 0 || std::abs(halves - simpson(a, middle, b)) <= tolerance) return halves;
  return integrate(f, a, left, middle, tolerance, levels - 1) +
         integrate(f, middle, right, b, tolerance, levels - 1);
}

double segment_energy(const Medium& medium, Point from, Point to) {
  const double dx = to.x - from.x;
  const double dy = to.y - from.y;
  require(dx >= 0 && dy >= 0, "a curve must go up and right, but this one goes from {} to {}",
          to_string(from), to_string(to));
  const Integrand lagrangian = [&](double t) {  // (2.2)
    const Point point{std::lerp(from.x, to.x, t), std::lerp(from.y, to.y, t)};
    const double mean = medium.mean_at(point);
    return (mean + medium.source_along(from, to, point)) * (dx + dy) +
           2 * deviation(medium.law, mean) * std::sqrt(dx * dy);
  };

  const int pieces = 1 + static_cast<int>(256 * std::max(dx / medium.box.x, dy / medium.box.y));
  const auto sample = [&](double piece) {
    return Sample{piece / pieces, lagrangian(piece / pieces)};
  };
  double sum = 0;
  for (int piece = 0; piece < pieces; ++piece) {
    const Sample a = sample(piece);
    const Sample middle = sample(piece + 0.5);
    const Sample b = sample(piece + 1);
    sum += integrate(lagrangian, a, middle, b, 1e-11 * simpson(a, middle, b), 36);
  }
  return sum;
}

}  // namespace

double energy(const Medium& medium, const Curve& curve) {
  validate(medium);
  for (const Point point : curve) require_inside(medium.box, point);
  double sum = 0;
  for (std::size_t k = 1; k < curve.size(); ++k)
    sum += segment_energy(medium, curve[k - 1], curve[k]);
  return sum;
}

}  // namespace dlpp
