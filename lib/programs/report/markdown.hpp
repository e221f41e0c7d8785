#pragma once

#include <string>

namespace dlpp::report {

/// A line of text, escaped so that Markdown takes none of it for markup, even at the start of a
/// line.
std::string plain(const std::string& text);

/// The same for text inside an HTML tag, where only some dialects read Markdown and backslashes.
std::string plain_in_tag(const std::string& text);

}  // namespace dlpp::report
