#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp::variational {

/// How the energy of a locally best curve changes with its end. If the curve arrives in the
/// direction (dx, dy), that is (μ + σ sqrt(dy/dx), μ + σ sqrt(dx/dy)), with the μ and σ that it
/// meets last. A slope may be infinite, and is NaN if it is undefined.
Point gradient_at_end(const Medium& medium, const Curve& curve);

}  // namespace dlpp::variational
