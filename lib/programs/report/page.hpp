#pragma once

#include <string>
#include <vector>

#include "report/evidence.hpp"

namespace dlpp::report {

struct Figure {
  std::string name;
  std::vector<std::string> experiments;  ///< those whose data it draws
};

/// The text of figures/out/index.html, with the pictures inside it. A figure's caption is the
/// comment that its script begins with.
std::string page(const Evidence& evidence, const std::vector<Figure>& figures);

}  // namespace dlpp::report
