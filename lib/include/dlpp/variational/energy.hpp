// The energy J of a curve, which the variational problem maximises.
#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Returns the energy of a polygon that goes up and to the right, eq. (2.3):
///
///     J(γ) = ∫ (μ + μ_s)(x' + y') + 2σ sqrt(x' y') dt.
///
/// A source counts on the segments that lie exactly on its line. Every jump of a formula or a table
/// is found, however thin the piece, and the rest is integrated to about 1e-12. A C++ callable is
/// first sampled every 1/1024 of the box, so a thinner feature can go unnoticed.
///
/// Throws InputError if the curve leaves the box or goes down or left, if the medium fails
/// Medium::is_macroscopic(), or if a segment has millions of jumps or oscillations.
double energy(const Medium& medium, const Curve& curve);

}  // namespace dlpp
