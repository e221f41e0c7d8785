#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// The energy of a monotone polygon, eq. (2.3):
///
///     J(γ) = ∫ (μ + μ_s)(x' + y') + 2σ sqrt(x' y') dt.
///
/// A source counts on the segments that lie exactly on its line. Every jump of a formula or a table
/// is found, however thin the piece, and the rest is integrated to about 1e-12. A C++ callable is
/// first looked at every 1/1024 of the box, so it can hide a feature that is thinner. Throws
/// InputError if a segment has too many jumps or waves to be integrated: some millions.
double energy(const Medium& medium, const Curve& curve);

}  // namespace dlpp
