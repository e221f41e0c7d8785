// The weights of Section 1.1 and the recurrence (1.10), on vectors.
#pragma once

#include <limits>

#include "sweep/kernels.hpp"

namespace dlpp {

/// The factor that turns a unit exponential into a weight: μ + μ_s, or the geometric law's ν.
void weight_scales(sweep::Means means, bool is_geometric, double* scales, Index count);

/// The weights μ + μ_s + σ(Y - 1) of a medium with a σ of its own. Each of the `count` sites has
/// `depth` units Y, and as many weights.
void shifted_weights(sweep::Means means, const double* units, Index depth, double* weights,
                     Index count);

/// The weights of a run: scale × unit, and under the geometric law its floor.
struct Weights {
  const double* scales = nullptr;  ///< one for each site
  const double* units = nullptr;   ///< `depth` for each site
  Index depth = 1;
  bool is_geometric = false;
};

/// The largest size of a weight. A path of them does not overflow.
constexpr double max_weight = 1e300;

/// here = max(west, south) + weight. For a finite β, ln(exp(β west) + exp(β south))/β takes the
/// place of the maximum, which gives ln Z/β of (1.4).
void passage_step(const sweep::Stencil& stencil, const Weights& weights,
                  double beta = std::numeric_limits<double>::infinity());

}  // namespace dlpp
