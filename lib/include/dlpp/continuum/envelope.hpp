// The Lipschitz envelopes of Remark 5, with which the paper smooths a discontinuous medium.
#pragma once

#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Returns the medium whose mean is the sup-convolution sup_y {μ(y) - k|x - y|} of (3.31), which is
/// the least k-Lipschitz function above μ. Both x and y range over a lattice with n nodes per unit
/// length, and the mean is bilinear between nodes. If Medium::sigma is set, σ² is convolved too.
Medium sup_convolution(const Medium& medium, double k, Index n = 400);

/// Returns the medium whose mean is the inf-convolution inf_y {μ(y) + k|x - y|}, which is the
/// greatest k-Lipschitz function below μ. It is computed on the same lattice as sup_convolution().
Medium inf_convolution(const Medium& medium, double k, Index n = 400);

}  // namespace dlpp
