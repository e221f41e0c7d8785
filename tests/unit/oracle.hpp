// Lays a medium on a lattice for the plain loops of experiments/shared/plain_loops.hpp. Neither
// shares any code with the sweep.
#pragma once

#include <cmath>

#include <dlpp/dlpp.hpp>

#include "plain_loops.hpp"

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
  Array mu = make_array(node(medium.box.x, n) - first.i + 1, node(medium.box.y, n) - first.j + 1);
  Array sigma2 = mu;
  for (Index i = 0; i < extent(mu, 0); ++i) {
    for (Index j = 0; j < extent(mu, 1); ++j) {
      const double mean = medium.mean(point(first.i + i, first.j + j, n));
      mu(i, j) = mean + source(medium, first.i + i, first.j + j, n);
      const double sigma =
          medium.sigma ? (*medium.sigma)(point(first.i + i, first.j + j, n)) : mean;
      sigma2(i, j) = medium.law == Law::geometric ? mean * (1 + mean) : sigma * sigma;
    }
  }
  return plain::scheme(mu, sigma2, 1 / static_cast<double>(n));
}

inline Array passage(const Array& weights) { return plain::passage_times(weights); }

using plain::geodesic;

}  // namespace oracle
