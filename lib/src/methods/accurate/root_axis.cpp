#include "accurate/root_axis.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include <dlpp/model/lattice.hpp>

#include "base/nth.hpp"

namespace dlpp::accurate {

RootAxis::RootAxis(double from, double to, Index cells, const std::vector<double>& sources,
                   std::vector<StraightJump> jumps)
    : x_{from}, samples_{from}, origins_{from}, weights_(1) {
  struct Stop {
    std::optional<double> before;  // if the mean jumps here
    bool has_twin = false;
    bool restarts = false;
  };
  std::map<double, Stop> stops{{to, {}}};
  for (const double line : sources) stops[line].has_twin = true;
  // The largest jumps come first. With a cell for each, the mesh grows at most fourfold.
  std::ranges::stable_sort(jumps, std::greater{}, &StraightJump::size);
  jumps.resize(std::min(jumps.size(), static_cast<std::size_t>(cells + 8)));
  for (Index restarts = std::max<Index>(2, cells / tuning.cells_per_root);
       const StraightJump& jump : jumps)
    stops[jump.at] = {jump.before, true, restarts-- > 0};
  std::erase_if(stops, [&](const auto& stop) { return stop.first <= from || stop.first > to; });

  double total = 0;  // the length of the axis in ξ
  for (double origin = from; const auto& [at, stop] : stops) {
    if (!stop.restarts && at < to) continue;
    total += std::sqrt(at - origin);
    origin = at;
  }
  for (double origin = from; const auto& [at, stop] : stops) {
    const double share = (std::sqrt(at - origin) - std::sqrt(x_.back() - origin)) / total;
    add_piece(origin, at, stop.before.value_or(at),
              std::max<Index>(2, std::lround(share * static_cast<double>(cells))));
    if (stop.restarts) origin = at;
    if (stop.has_twin) add_node(at, at, origin, {});
  }
}

void RootAxis::add_piece(double origin, double to, double last_sample, Index cells) {
  const double start = std::sqrt(x_.back() - origin);
  const double k = (std::sqrt(to - origin) - start) / static_cast<double>(cells);
  // The differences act on x and ξ just as on U, so they are exact for μ(ξ² + η²) + 2σξη.
  double x_trend = 0;
  double xi_trend = 0;
  for (Index cell = 1; cell <= cells; ++cell) {
    const double xi = start + k * static_cast<double>(cell);
    const double x = cell == cells ? to : std::clamp(origin + xi * xi, x_.back(), to);
    const double width = x - x_.back();
    // A trend starts afresh in the first cell of a piece, and does not outlast the last.
    const double gain = cell == cells ? 0 : trend_gain;
    const double memory = cell == 1 || cell == cells ? 0 : tuning.trend_memory;
    add_node(x, std::min(x, last_sample), origin,
             {width, 2 * xi * k, width - x_trend, 2 * xi * (k - xi_trend), gain, memory});
    x_trend = gain * width + memory * (gain * width - x_trend);
    xi_trend = gain * k + memory * (gain * k - xi_trend);
  }
}

void RootAxis::add_node(double x, double sample, double origin, const CellWeights& weights) {
  x_.push_back(x);
  samples_.push_back(sample);
  origins_.push_back(origin);
  weights_.push_back(weights);
}

Index RootAxis::node_on(double line) const {
  if (line < x_.front() || line > x_.back()) return 4 * max_side;
  return std::ranges::upper_bound(x_, line) - x_.begin() - 1;
}

RootAxis::Place RootAxis::place(double x) const {
  x = std::clamp(x, x_.front(), x_.back());
  const Index node = node_on(x);
  const auto root = [&](Index at) { return std::sqrt(nth(x_, at) - nth(origins_, at)); };
  const auto is_cell = [&](Index at) {
    return at >= 0 && at + 1 < std::ssize(x_) && root(at) < root(at + 1);
  };
  if (!is_cell(node)) return {node, 0, false, false};
  return {node, (std::sqrt(x - nth(origins_, node)) - root(node)) / (root(node + 1) - root(node)),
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
