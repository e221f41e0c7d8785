// Particles and densities, as heights: h = s + 2 × (the mass to the right of s), by (1.21).
#pragma once

#include "reference.hpp"

namespace dlpp {

/// The mass of a density to the right of s, which must be an edge of the cells.
inline double mass_beyond(const Vector& density, const Cells& cells, double s) {
  double mass = 0;
  for (Index cell = 0; cell < cells.count; ++cell)
    mass += cells.centre(cell) > s ? density(cell) : 0;
  return mass * cells.width();
}

/// The mass of the particles to the right of each place, at a time, in systems of three sizes.
inline Ladder particle_masses(Run& run, const Field& rate, double max_rate, double time,
                              const Samples& places) {
  const Index samples = run.size("samples", 100, 1500, 6000);
  return {run, {30, 60, 120}, [&](Index n, std::uint64_t seed) {
            const auto size = static_cast<double>(n);
            Array masses = make_array(samples, std::ssize(places));
            for (Index sample = 0; sample < samples; ++sample) {
              const Particles particles = tasep(rate, time, {n, seed, sample, max_rate});
              for (Index k = 0; const double s : places)
                masses(sample, k++) =
                    (static_cast<double>(particles.height(std::lround(s * size))) / size - s) / 2;
            }
            return masses;
          }};
}

}  // namespace dlpp
