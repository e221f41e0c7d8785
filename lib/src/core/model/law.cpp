#include <dlpp/model/law.hpp>

#include "base/require.hpp"
#include "formula/plane.hpp"
#include "model/obstacle.hpp"

namespace dlpp {
namespace {

/// It falls with q, over all that a bound on q can be.
double mean_of(double q) { return q == HUGE_VAL ? -1 : q > 0 ? (1 - q) / q : HUGE_VAL; }

bool nears_pole(double low, double high) { return low < high && high > 8 * low && high > 0; }

Enclosure mean_of(const Enclosure& q) {
  const double rough = nears_pole(q.low, q.high) ? HUGE_VAL : q.rough / (q.low * q.low);
  return {mean_of(q.centre), mean_of(q.high), mean_of(q.low), rough, q.cut, q.seam};
}

/// Only a q in (0, 1] gives a mean. Where there is none, the bounds are NaN.
Bounds mean_of(const Bounds& q, const Rectangle& area) {
  using namespace formula;
  Value mean = as_value(q, area);
  mean.range = clipped(mean.range, std::numeric_limits<double>::denorm_min(), 1);
  if (!mean.range.is_empty()) mean = (flat(only(1)) + -mean) / mean;
  Bounds found = as_bounds(mean, area);
  found.rough = q.rough || nears_pole(q.low, q.high);
  found.work = q.work;
  return found;
}

Obstacle mean_of(Obstacle in_q) {
  for (Obstacle::Remedy& remedy : in_q.remedies) {
    remedy.field = geometric_mean(remedy.field);
    remedy.coarser = geometric_mean(remedy.coarser);
  }
  if (in_q.operation.empty()) in_q.operation = "the division by q";
  return in_q;
}

}  // namespace

Field geometric_mean(const Field& q) {
  Field mean(
      [q](auto x, auto y, std::span<double> values) {
        q.evaluate(x, y, values);
        for (std::size_t k = 0; k < values.size(); ++k) {
          if (!(values[k] > 0 && values[k] <= 1)) {
            refuse("q is {} at {}; it must lie in (0, 1]", values[k], to_string({x[k], y[k]}));
          }
        }
        for (double& value : values) value = (1 - value) / value;
      },
      "");
  mean = std::move(mean).described_by(
      [q] { return q.description().empty() ? "" : "(1 - q)/q with q = " + q.description(); });
  if (q.needs_lattice())
    return Field::of_lattice([q](Index n) { return geometric_mean(q.on_lattice(n)); },
                             mean.description());
  if (q.constant()) return mean(Point{});
  if (!q.is_enclosed()) return mean;
  mean = std::move(mean).enclosed_by(
      [q](const Patch& patch) { return mean_of(q.enclose(patch)); },
      [q](const Rectangle& area) { return mean_of(q.bounds(area), area); });
  mean.obstacle_ = [q](const Rectangle& area) { return mean_of(obstacle_in(q, area)); };
  return mean;
}

}  // namespace dlpp
