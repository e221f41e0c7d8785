// Tells the user why interval arithmetic gives no useful bound on a medium, and what helps.
#pragma once

#include <string>

#include "variational/refinement.hpp"

namespace dlpp::variational {

/// Names the operation and the place, if the bound on a live cell stays absurd however small the
/// cell is made. Otherwise it is empty. Advice is added only once it has been tried, with about as
/// much work as the bracket has had.
std::string why_unbounded(const Refinement& refinement);

}  // namespace dlpp::variational
