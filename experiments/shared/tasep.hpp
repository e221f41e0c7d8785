// Compares particles with densities through the mass to the right of a place s. By (1.21), the
// height there is h = s + 2 × that mass.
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

/// Simulates TASEP up to `time`, and extrapolates the mass to the right of each place to N = ∞. The
/// leading correction is of order N^(-2/3). The next is of order 1/N, the mass of one particle.
inline std::vector<Extrapolation> particle_masses(Run& run, const Field& rate, double max_rate,
                                                  double time, const Samples& places) {
  const auto sample = [&](const EnsembleOptions& options) {
    const auto n = static_cast<double>(options.n);
    Array masses = make_array(options.samples, std::ssize(places));
    for (Index row = 0; row < options.samples; ++row) {
      const Particles particles = tasep(rate, time, {options.n, options.seed, row, max_rate});
      for (Index k = 0; const double s : places)
        masses(row, k++) = (static_cast<double>(particles.height(std::lround(s * n))) / n - s) / 2;
    }
    return masses;
  };
  const Ladder ladder(run, {50, 400}, run.size("samples", 24, 200, 800), sample);
  std::vector<Extrapolation> limits;
  limits.reserve(places.size());
  for (Index k = 0; k < std::ssize(places); ++k)
    limits.push_back(extrapolate(ladder.sizes(), ladder.means(k), 2.0 / 3, 1));
  return limits;
}

}  // namespace dlpp
