#include <dlpp/analysis/slow_bond.hpp>

#include <algorithm>
#include <array>
#include <boost/math/tools/rational.hpp>
#include <cmath>

#include <dlpp/ensemble/band.hpp>

#include "base/require.hpp"

namespace dlpp::slow_bond {

double lower_bound(double r) { return std::max(4.0, (r * r + 2 * (1 + r)) / (2 * r * (1 + r))); }

double upper_bound(double r) { return 3 + 1 / r; }

Series series(double r) {
  constexpr std::array current{0.0,
                               1.0,
                               -3.0 / 2,
                               19.0 / 16,
                               -21535.0 / 27648,
                               77729356627.0 / 146767085568,
                               -0.3278724755,
                               0.2270074534};
  const auto kappa = [&](std::size_t terms) {
    return 1 / boost::math::tools::evaluate_polynomial(current.data(), r, terms);
  };
  return {kappa(current.size()), std::abs(kappa(current.size()) - kappa(current.size() - 1))};
}

Measurement measure(double r, Index half_width, const EnsembleOptions& options) {
  require(half_width >= 2 && half_width % 2 == 0,
          "the half-width must be even and positive, not {}", half_width);
  const auto w = static_cast<double>(half_width);
  const auto burn_in = static_cast<Index>(std::min(2 * w * std::sqrt(w), 1e9));
  const Array rates = growth_rates({r, {half_width / 2, half_width}, burn_in}, options);
  const Vector wide = xt::col(rates, 1);
  const Vector gain = wide - xt::col(rates, 0);
  return {estimate_mean(wide + gain), estimate_mean(gain), estimate_mean(wide)};
}

}  // namespace dlpp::slow_bond
