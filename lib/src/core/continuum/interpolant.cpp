#include "continuum/interpolant.hpp"

#include <algorithm>
#include <cmath>

#include <dlpp/model/lattice.hpp>

#include "base/require.hpp"

namespace dlpp {

Interpolant::Interpolant(Box box, const Grid& value) : value_(&value) {
  const Site last = Lattice(value.n, box).last();
  require(value.first == Site{} && value.stride == 1 && extent(value.values, 0) == last.i + 1 &&
              extent(value.values, 1) == last.j + 1,
          "U must be solved on the medium's box, from the origin and with stride 1; this grid has "
          "{} x {} nodes from {} with stride {}",
          extent(value.values, 0), extent(value.values, 1), to_string(value.point(0, 0)),
          value.stride);
}

Interpolant::Interpolant(const Medium& medium, const Grid& value) : Interpolant(medium.box, value) {
  require_continuum_limit(medium);
  lines_ = sources_ = source_positions(medium);
  for (const Axis axis : {0U, 1U}) {
    const auto jumps = straight_jumps(medium, {{}, medium.box.corner()}, axis);
    if (std::ssize(jumps) > value.n / 4 + 8) continue;  // too close for the grid to show U between
    for (const StraightJump& jump : jumps) insert(lines_[axis], jump.at);
  }
}

Interpolant::Place Interpolant::place(double x, Axis axis) const {
  const auto n = static_cast<double>(value_->n);
  // The nodes on this side of every line. A node just short of a source could be on either side.
  const auto first_from = [&](double line) {
    const Index node = guarded_floor(n * line);
    return static_cast<double>(node) / n < line ? node + 1 : node;
  };
  const auto next = std::ranges::upper_bound(lines_[axis], x);
  Index lowest = next == lines_[axis].begin() ? 0 : first_from(next[-1]);
  Index highest = extent(value_->values, axis) - 1;
  if (next != lines_[axis].end()) highest = std::min(highest, first_from(*next) - 1);
  for (const double source : sources_[axis]) {
    if (x < source) highest = std::min(highest, guarded_floor(n * source) - 1);
  }
  highest = std::max<Index>(highest, 0);
  lowest = std::min(lowest, highest);
  const double t = std::clamp(n * x, static_cast<double>(lowest), static_cast<double>(highest));
  const auto low = static_cast<Index>(t);
  return {low, std::min(low + 1, highest), t - static_cast<double>(low)};
}

double Interpolant::operator()(Point point) const {
  const Array& u = value_->values;
  const Place x = place(point.x, 0);
  const Place y = place(point.y, 1);
  return std::lerp(std::lerp(u(x.low, y.low), u(x.high, y.low), x.fraction),
                   std::lerp(u(x.low, y.high), u(x.high, y.high), x.fraction), y.fraction);
}

}  // namespace dlpp
