#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// The energy of a monotone polygon, eq. (2.3):
///
///     J(γ) = ∫ (μ + μ_s)(x' + y') + 2σ sqrt(x' y') dt.
///
/// A source counts on the segments that lie exactly on its line. The quadrature is adaptive and
/// closes in on jumps, and it knows nothing of U. It first looks at every 1/1024 of the box, so it
/// can miss a feature that is thinner.
double energy(const Medium& medium, const Curve& curve);

}  // namespace dlpp
