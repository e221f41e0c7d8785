#include <dlpp/model/law.hpp>

#include "base/require.hpp"

namespace dlpp {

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
      q.description().empty() ? "" : "(1 - q)/q with q = " + q.description());
  if (q.needs_lattice())
    return Field::of_lattice([q](Index n) { return geometric_mean(q.on_lattice(n)); },
                             mean.description());
  if (q.constant()) return mean(Point{});
  if (!q.is_enclosed()) return mean;
  return std::move(mean).enclosed_by([q](const Patch& patch) {
    const auto mean_of = [](double value) { return value > 0 ? (1 - value) / value : HUGE_VAL; };
    const auto [centre, low, high, rough, cut, seam] = q.enclose(patch);
    const bool near_pole = low < high && high > 8 * low && high > 0;
    return Enclosure{mean_of(centre),
                     mean_of(high),
                     mean_of(low),
                     near_pole ? HUGE_VAL : rough / (low * low),
                     cut,
                     seam};
  });
}

}  // namespace dlpp
