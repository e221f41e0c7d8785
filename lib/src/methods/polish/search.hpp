#pragma once

#include <dlpp/variational/polish.hpp>

#include "bracket/refinement.hpp"

namespace dlpp::variational {

/// polish(), on a bracket that the caller keeps. Its lower bound becomes the polished value.
Polished search(Refinement& refinement, double within);

}  // namespace dlpp::variational
