#include <dlpp/variational/energy.hpp>

#include "base/require.hpp"
#include "energy/energy_meter.hpp"

namespace dlpp {

double energy(const Medium& medium, const Curve& curve) {
  validate(medium);
  if (!medium.is_macroscopic()) refuse("{}, so a curve has no energy", medium.why_no_limit());
  if (curve.empty()) return 0;
  for (const Point point : curve) {
    require_inside(medium.box, point);
    for (const auto [field, name] : bulk_fields(medium))
      require_valid_mean((*field)(point), point, name);
  }
  for (std::size_t k = 1; k < curve.size(); ++k) {
    if (!Segment{curve[k - 1], curve[k]}.is_monotone()) {
      refuse("a curve must go up and right, but this one goes from {} to {}",
             to_string(curve[k - 1]), to_string(curve[k]));
    }
  }
  EnergyMeter meter(medium);
  const double sum = meter(curve);
  require(std::isfinite(sum), "the energy of the curve from {} to {} is too large for a double",
          to_string(curve.front()), to_string(curve.back()));
  require(meter.is_exact(),
          "{} jumps or oscillates too often along the curve from {} to {} to be integrated; "
          "its energy is at least {}",
          medium.sigma ? "the mean or sigma" : "the mean", to_string(curve.front()),
          to_string(curve.back()), sum);
  return sum;
}

}  // namespace dlpp
