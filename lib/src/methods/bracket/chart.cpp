#include "bracket/chart.hpp"

namespace dlpp::variational {

Chart::Chart(const Cell& cell, Law law)
    : spread(cell.is_line ? 0 : deviation(law, cell.basis.top)),
      excess(cell.top_excess),
      size(cell.top * (cell.side(0) + cell.side(1))),
      middle_{cell.middle(0), cell.middle(1)},
      rate_{cell.top, cell.top} {
  if (!(cell.plane_excess < excess && cell.basis.plane > 0)) return;
  Chart linear = *this;
  linear.follow_plane(cell, law);
  if (linear.excess < excess) *this = linear;
}

// With μ ≤ m + m_x x + m_y y and σ ≤ σ₀ + s_x x + s_y y about the middle, B = m_y - m_x, any k > 0,
// and the edge y* for which B(y - y*) ≤ 0:
//
//     s = σ₀ - kBy*,    X = x/(1 - s_x x/s),    Y = y/(1 - (s_y + kB) y/s),
//     Φ = (m + By*)x + (m + k²By*)y + m_x x²/2 + m_x xy + (m_y - k²B)y²/2.
//
// That is sharpest for curves with dx/dy = k². The axes swap their roles if that loses less.
void Chart::follow_plane(const Cell& cell, Law law) {
  const Pair slope = cell.slope;
  rate_ = {cell.plane, cell.plane};
  curvature_ = slope;
  excess = cell.plane_excess;
  if (cell.is_line) return;

  const auto direction = static_cast<double>(cell.direction);
  const Axis x = direction * direction * cell.side(1) <= cell.side(0) ? 0 : 1;
  const Axis y = 1 - x;
  const double k = x == 0 ? direction : 1 / direction;
  const double b = slope[y] - slope[x];
  const double on_edge = std::abs(b) * cell.side(y) / 2;  // By*
  // σ is concave in its basis, so it lies below its tangent, which has the slope `rise`.
  const BasisBounds& basis = cell.basis;
  const double sigma = deviation(law, basis.plane);
  const double rise = (variance_offset(law) / 2 + basis.plane) / sigma;
  spread = sigma - k * on_edge;
  bend_[x] = rise * basis.slope[x] / spread;
  bend_[y] = (rise * basis.slope[y] + k * b) / spread;
  rate_[x] += on_edge;
  rate_[y] += k * k * on_edge;
  curvature_[y] -= k * k * b;
  twist_ = slope[x];
  size += (1 + k * k) * on_edge * cell.side(y) + on_edge * cell.side(x);

  const double warp = (std::abs(bend_[0]) * cell.side(0) + std::abs(bend_[1]) * cell.side(1)) / 2;
  const bool is_valid = spread > 0 && warp < 0.5;  // the proof needs less than 1
  excess = is_valid ? (1 + rise) * excess + rise * sigma * warp * warp : HUGE_VAL;
}

// X'' is monotone, so the second derivative is largest at an end.
double Chart::sag(Axis axis, double slope, double from, double to, double sign) const {
  if (bend_[axis] == 0 && curvature_[axis] == 0) return 0;
  const auto second_derivative = [&](double t) {
    const double w = 1 - bend_[axis] * (t - middle_[axis]);
    return sign * (2 * slope * bend_[axis] / (w * w * w) + curvature_[axis]);
  };
  return std::max({0.0, second_derivative(from), second_derivative(to)}) * (to - from) *
         (to - from) / 8;
}

}  // namespace dlpp::variational
