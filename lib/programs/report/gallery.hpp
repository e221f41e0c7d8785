#pragma once

#include <string>
#include <vector>

#include "report/figures.hpp"

namespace dlpp::report {

/// The text of docs/gallery.md. The pictures that it shows are drawn by lib/make/gallery.sh.
std::string gallery(const std::vector<Figure>& figures);

}  // namespace dlpp::report
