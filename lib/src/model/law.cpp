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
  return q.constant() ? Field(mean(Point{})) : mean;
}

}  // namespace dlpp
