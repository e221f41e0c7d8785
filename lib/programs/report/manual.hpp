#pragma once

#include "report/evidence.hpp"

namespace dlpp::report {

/// Rewrites the results in docs/results/claims.md, their count in README.md, and the printouts that
/// paper.json lists. Each file has a pair of comments that mark the place.
void update_manual(const Evidence& evidence);

}  // namespace dlpp::report
