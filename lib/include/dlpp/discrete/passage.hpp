// Last passage times and geodesics of given weights, eq. (1.10):
//
//     L(i, j) = max(L(i - 1, j), L(i, j - 1)) + X(i, j),
//
// L(i, j) is the weight of the heaviest up/right path from (0, 0) to (i, j), both ends included.
#pragma once

#include <cstdint>
#include <vector>

#include <dlpp/base/array.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// A heaviest path. If several paths tie, it is the one furthest to the lower right.
struct Geodesic {
  double passage_time = 0;  ///< L, the sum of the weights on the path
  Path path;
};

/// Returns L at every site. The weights may be negative. Throws InputError if the array is empty,
/// or if a weight is not finite or is so large that a sum could overflow.
Array passage_times(const Array& weights);

/// Returns the geodesic from (0, 0) to the last site of the array.
Geodesic geodesic(const Array& weights);

/// Returns ln Z/β at the last site, where Z is the partition function (1.4). It falls to L as β
/// grows. Throws InputError unless the inverse temperature β is positive and finite.
double free_energy(const Array& weights, double beta);

/// A drawn path depends only on the weights, β, the seed, the sample, its end and its own number.
struct DrawOptions {
  Index draws = 1;
  std::uint64_t seed = 1;
  Index sample = 0;  ///< given a sample's weights, seed and number, you get that sample's paths
};

/// Returns independent, exact draws from the polymer measure (1.3) on the paths to the last site.
/// At β = ∞ each draw is the geodesic.
std::vector<Path> polymer_paths(const Array& weights, double beta, const DrawOptions& options = {});

/// Throws InputError if β is finite, because a polymer has no geodesic.
void require_zero_temperature(double beta);

}  // namespace dlpp
