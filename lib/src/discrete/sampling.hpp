#pragma once

#include "sweep/means.hpp"
#include "sweep/randomness.hpp"
#include "sweep/sweep.hpp"

namespace dlpp {

/// The recurrence of L for a batch of samples, which share each evaluation of the medium.
/// The mesh must outlive it.
sweep::Recurrence sampled_passage(const sweep::Mesh& mesh, sweep::Batch batch);

}  // namespace dlpp
