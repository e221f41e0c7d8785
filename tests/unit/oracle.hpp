// The recurrences as plain scalar loops, which share no code with the sweep.
#pragma once

#include <algorithm>
#include <cmath>

#include <dlpp/dlpp.hpp>

namespace oracle {

using namespace dlpp;

/// The node of a coordinate that is a multiple of 1/1000 or of 1/2^20.
inline Index node(double x, Index n) {
  return static_cast<Index>(std::floor(x * static_cast<double>(n) + 1e-7));
}

inline Point point(Index i, Index j, Index n) {
  return {static_cast<double>(i) / static_cast<double>(n),
          static_cast<double>(j) / static_cast<double>(n)};
}

inline double source(const Medium& medium, Index i, Index j, Index n) {
  const auto [x, y] = point(i, j, n);
  double sum = 0;
  for (const auto& [line, at, strength] : medium.sources) {
    if (line == Line::horizontal && j == node(at, n)) sum += strength({x, at});
    if (line == Line::vertical && i == node(at, n)) sum += strength({at, y});
    if (line == Line::diagonal && i == j) sum += strength({x, y});
  }
  return sum;
}

/// Scheme (S), from the site `first` on.
inline Array scheme(const Medium& medium, Index n, Site first = {}) {
  const double h = 1 / static_cast<double>(n);
  Array u = make_array(node(medium.box.x, n) - first.i + 1, node(medium.box.y, n) - first.j + 1);
  for (Index i = 0; i < extent(u, 0); ++i) {
    for (Index j = 0; j < extent(u, 1); ++j) {
      const double mu = medium.mean(point(first.i + i, first.j + j, n));
      const double sigma2 = medium.law == Law::geometric ? mu * (1 + mu) : mu * mu;
      const double a = i > 0 ? u(i - 1, j) : 0;
      const double b = j > 0 ? u(i, j - 1) : 0;
      u(i, j) = 0.5 * (a + b) + h * (mu + source(medium, first.i + i, first.j + j, n)) +
                0.5 * std::sqrt((a - b) * (a - b) + 4 * h * h * sigma2);
    }
  }
  return u;
}

inline Array passage(Array times) {
  for (Index i = 0; i < extent(times, 0); ++i) {
    for (Index j = 0; j < extent(times, 1); ++j) {
      if (i + j == 0) continue;
      times(i, j) +=
          std::max(i > 0 ? times(i - 1, j) : -HUGE_VAL, j > 0 ? times(i, j - 1) : -HUGE_VAL);
    }
  }
  return times;
}

/// The geodesic that steps south in a tie, from the passage times.
inline Path geodesic(const Array& times, Site end) {
  Path path{end};
  while (end != Site{}) {
    const auto [i, j] = end;
    end = j == 0 || (i > 0 && times(i - 1, j) > times(i, j - 1)) ? Site{i - 1, j} : Site{i, j - 1};
    path.push_back(end);
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace oracle
