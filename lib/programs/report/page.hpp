#pragma once

#include <string>
#include <vector>

#include "report/evidence.hpp"
#include "report/figures.hpp"

namespace dlpp::report {

/// The text of figures/out/index.html, with the pictures inside it. The paper's figures come first,
/// each with its verdict. Then come the statements, the other figures, and all the evidence.
std::string page(const Evidence& evidence, const std::vector<Figure>& figures);

}  // namespace dlpp::report
