#pragma once

#include <vector>

#include "report/evidence.hpp"
#include "report/figures.hpp"

namespace dlpp::report {

/// Writes docs/gallery.md. Also rewrites the results in docs/results/claims.md, their summary in
/// README.md, and the printouts that paper.json lists. In each of those files, a pair of comments
/// marks the place.
void update_manual(const Evidence& evidence, const std::vector<Figure>& figures);

}  // namespace dlpp::report
