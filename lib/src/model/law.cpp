#include <dlpp/model/law.hpp>

#include "base/require.hpp"

namespace dlpp {
namespace {

/// It falls with q, over all that a bound on q can be.
double mean_of(double q) { return q == HUGE_VAL ? -1 : q > 0 ? (1 - q) / q : HUGE_VAL; }

bool nears_pole(double low, double high) { return low < high && high > 8 * low && high > 0; }

Enclosure mean_of(const Enclosure& q) {
  const double rough = nears_pole(q.low, q.high) ? HUGE_VAL : q.rough / (q.low * q.low);
  return {mean_of(q.centre), mean_of(q.high), mean_of(q.low), rough, q.cut, q.seam};
}

/// The slope of 1/q is -1/(low × high), to within `margin`.
Bounds mean_of(const Bounds& q) {
  const double factor = 1 / (q.low * q.high);
  const double margin = 1 / (q.low * q.low) - factor;
  return {mean_of(q.high),
          mean_of(q.low),
          q.rough || nears_pole(q.low, q.high),
          mean_of(q.centre),
          {-factor * q.slope[0], -factor * q.slope[1]},
          q.low > 0 ? factor * q.rest + margin * (q.high - q.low) : HUGE_VAL,
          q.work};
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
  return std::move(mean).enclosed_by(
      [q](const Patch& patch) { return mean_of(q.enclose(patch)); },
      [q](const Rectangle& rectangle) { return mean_of(q.bounds(rectangle)); });
}

}  // namespace dlpp
