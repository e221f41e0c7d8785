#include "continuum/interpolant.hpp"

#include <algorithm>
#include <cmath>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/lattice.hpp>

#include "base/require.hpp"

namespace dlpp {

Interpolant::Interpolant(const Medium& medium, const Grid& value)
    : value_(&value), sources_(medium.sources) {
  require_continuum_limit(medium);
  const Site last = Lattice(value.n, medium.box).last();
  require(value.first == Site{} && value.stride == 1 && extent(value.values, 0) == last.i + 1 &&
              extent(value.values, 1) == last.j + 1,
          "U must be solved on the medium's box, from the origin and with stride 1; this grid has "
          "{} x {} nodes from {} with stride {}",
          extent(value.values, 0), extent(value.values, 1), to_string(value.point(0, 0)),
          value.stride);
}

Interpolant::Place Interpolant::place(double x, Line across, Index last) const {
  const auto n = static_cast<double>(value_->n);
  // The nodes on this side of every line. A node just short of its line could be on either side.
  Index lowest = 0;
  Index highest = last;
  for (const auto& source : sources_) {
    if (source.line != across) continue;
    const Index node = guarded_floor(n * source.position);
    if (x < source.position) {
      highest = std::min(highest, node - 1);
    } else {
      lowest = std::max(lowest, static_cast<double>(node) / n < source.position ? node + 1 : node);
    }
  }
  highest = std::max<Index>(highest, 0);
  lowest = std::min(lowest, highest);
  const double t = std::clamp(n * x, static_cast<double>(lowest), static_cast<double>(highest));
  const auto low = static_cast<Index>(t);
  return {low, std::min(low + 1, highest), t - static_cast<double>(low)};
}

double Interpolant::operator()(Point point) const {
  const Array& u = value_->values;
  const Place x = place(point.x, Line::vertical, extent(u, 0) - 1);
  const Place y = place(point.y, Line::horizontal, extent(u, 1) - 1);
  return std::lerp(std::lerp(u(x.low, y.low), u(x.high, y.low), x.fraction),
                   std::lerp(u(x.low, y.high), u(x.high, y.high), x.fraction), y.fraction);
}

}  // namespace dlpp
