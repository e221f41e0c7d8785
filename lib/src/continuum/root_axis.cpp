#include "continuum/root_axis.hpp"

#include <algorithm>
#include <cmath>

#include <dlpp/model/lattice.hpp>

namespace dlpp::accurate {

RootAxis::RootAxis(double from, double to, Index cells, std::vector<double> lines)
    : from_(from), x_{from} {
  weights_.push_back({});
  const auto extend_to = [&](double end) {
    const double share =
        (std::sqrt(end - from) - std::sqrt(x_.back() - from)) / std::sqrt(to - from);
    add_piece(end, std::max<Index>(2, std::lround(share * static_cast<double>(cells))));
  };
  std::ranges::sort(lines);
  for (const double line : lines) {
    if (line <= x_.back() || line > to) continue;
    extend_to(line);
    add_twin();
  }
  if (x_.back() < to) extend_to(to);
}

void RootAxis::add_piece(double to, Index cells) {
  const double start = std::sqrt(x_.back() - from_);
  const double k = (std::sqrt(to - from_) - start) / static_cast<double>(cells);
  // The differences act on x and ξ just as on U, so they are exact for μ(ξ² + η²) + 2σξη.
  double x_trend = 0;
  double xi_trend = 0;
  for (Index cell = 1; cell <= cells; ++cell) {
    const double xi = start + k * static_cast<double>(cell);
    const double x = cell == cells ? to : std::clamp(from_ + xi * xi, x_.back(), to);
    const double width = x - x_.back();
    // A trend starts afresh in the first cell of a piece, and does not outlast the last.
    const double gain = cell == cells ? 0 : trend_gain;
    const double memory = cell == 1 || cell == cells ? 0 : trend_memory;
    weights_.push_back({width, 2 * xi * k, width - x_trend, 2 * xi * (k - xi_trend), gain, memory});
    x_trend = gain * width + memory * (gain * width - x_trend);
    xi_trend = gain * k + memory * (gain * k - xi_trend);
    x_.push_back(x);
  }
}

void RootAxis::add_twin() {
  x_.push_back(x_.back());
  weights_.push_back({});
}

Index RootAxis::node_on(double line) const {
  if (line < from_ || line > x_.back()) return 4 * max_side;
  return std::ranges::upper_bound(x_, line) - x_.begin() - 1;
}

RootAxis::Place RootAxis::place(double x) const {
  x = std::clamp(x, from_, x_.back());
  const Index node = node_on(x);
  const auto root = [&](Index at) { return std::sqrt(x_.begin()[at] - from_); };
  const auto is_cell = [&](Index at) {
    return at >= 0 && at + 1 < std::ssize(x_) && root(at) < root(at + 1);
  };
  if (!is_cell(node)) return {node, 0, false, false};
  return {node, (std::sqrt(x - from_) - root(node)) / (root(node + 1) - root(node)),
          is_cell(node - 1), is_cell(node + 1)};
}

double interpolate(const RootAxis::Place& place, const double* values, Index stride) {
  const auto value = [&](Index offset) { return values[(place.node + offset) * stride]; };
  const auto curvature = [&](Index at) { return value(at - 1) - 2 * value(at) + value(at + 1); };
  const double t = place.fraction;
  if (t == 0) return value(0);
  double bend = 0;
  if (place.has_before || place.has_after) {
    const double before = curvature(place.has_before ? 0 : 1);
    const double after = curvature(place.has_after ? 1 : 0);
    bend = std::clamp(before, std::min(after, 0.0), std::max(after, 0.0));
  }
  return std::lerp(value(0), value(1), t) + bend * t * (t - 1) / 2;
}

}  // namespace dlpp::accurate
