// Last passage times and geodesics of given weights, eq. (1.10):
//
//     L(i, j) = max(L(i - 1, j), L(i, j - 1)) + X(i, j),
//
// the heaviest up/right path from (0, 0), with both ends included.
#pragma once

#include <dlpp/base/array.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// A heaviest path. Of several, it is the one furthest to the lower right.
struct Geodesic {
  double passage_time = 0;  ///< L, the sum of the weights on the path
  Path path;
};

/// L at every site. The weights may be any finite numbers.
Array passage_times(const Array& weights);

/// The geodesic to the last site.
Geodesic geodesic(const Array& weights);

/// ln Z / β for the directed polymer at inverse temperature β, eq. (1.4). It falls to L as β grows.
double free_energy(const Array& weights, double beta);

/// Throws InputError, with the reason, if β is finite: a polymer has no geodesic.
void require_zero_temperature(double beta);

}  // namespace dlpp
