// The Lipschitz envelopes of Remark 5, with which the paper smooths a discontinuous medium.
#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// The medium whose mean is the sup-convolution sup_y {μ(y) - k|x - y|} of (3.31): the least
/// k-Lipschitz function above μ. It is exact on the nodes of a lattice with n nodes per unit
/// length, taking y from those nodes too, and bilinear between them. If the medium has a
/// σ of its own, then σ² is convolved at the nodes in the same way.
Medium sup_convolution(const Medium& medium, double k, Index n = 400);

/// Likewise, the greatest k-Lipschitz function below μ.
Medium inf_convolution(const Medium& medium, double k, Index n = 400);

}  // namespace dlpp
