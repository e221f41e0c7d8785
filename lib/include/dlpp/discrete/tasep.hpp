// The totally asymmetric simple exclusion process of Section 1.2, moved event by event.
//
// The process starts from the step, with a particle on every site ≤ 0. A particle whose right
// neighbour is empty waits, and then jumps there. Nothing here computes a passage time, so the
// correspondence with L can be tested independently.
#pragma once

#include <cstdint>
#include <vector>

#include <dlpp/model/field.hpp>

namespace dlpp {

struct Particles {
  /// The sites of the leading particles, from the first backwards. Particle k began at -k, and
  /// those not listed are still where they began.
  std::vector<Index> sites;

  /// Whether a particle is on the site: η_j in the paper.
  bool occupied(Index site) const;

  /// I_j of (1.18): the number of particles that have jumped from `site` to the next site.
  Index jumps_from(Index site) const;

  /// The height h_j of (1.19). For j ≤ -1 the sum is subtracted, so that the step has h_j = |j|.
  Index height(Index site) const;

  /// The fraction of the sites in (na, nb] that are occupied, with na and nb rounded to the nearest
  /// integer. By (1.14) it tends to the mean of ρ over (a, b].
  double density(double a, double b, Index n) const;
};

/// Returns the particles at `time`, if particle j waits weights(i, j) before its jump number i.
/// Throws InputError if the weights run out before then.
Particles tasep(const Array& weights, double time);

struct TasepOptions {
  Index n = 1000;  ///< sites per unit of s, and time per unit of t
  std::uint64_t seed = 1;
  Index sample = 0;
  double max_rate = 1;  ///< a bound on the rate; a rate above it is an error
};

/// Returns the particles at the macroscopic time `time`, if they jump at the rate c(s, t). The
/// field takes s as x and t as y. Throws InputError if the rate is negative or exceeds `max_rate`.
Particles tasep(const Field& rate, double time, const TasepOptions& options);

}  // namespace dlpp
