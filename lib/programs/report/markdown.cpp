#include "report/markdown.hpp"

#include <fmt/format.h>

#include <string_view>

namespace dlpp::report {
namespace {

bool is_among(char c, std::string_view marks) { return marks.find(c) != std::string_view::npos; }

/// The place of the mark that would begin a heading, a quotation or a list, if there is one.
std::size_t opening_mark(const std::string& text) {
  const std::size_t first = text.find_first_not_of("0123456789");
  if (first == std::string::npos) return first;
  const bool opens = first == 0 ? is_among(text[0], "#>+-")
                                : is_among(text[first], ".)") && text[first + 1] == ' ';
  return opens ? first : std::string::npos;
}

std::string escaped(const std::string& text, bool with_backslashes) {
  const std::size_t opening = opening_mark(text);
  std::string result;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    const bool is_mark = k == opening || is_among(c, R"(\*_`[)");
    // Not every dialect lets a backslash escape these four. Before a space, < and & are harmless.
    const bool needs_entity = is_among(c, "~$") || (is_among(c, "<&") && text[k + 1] != ' ');
    if (needs_entity || (is_mark && !with_backslashes)) {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      if (is_mark) result += '\\';
      result += c;
    }
  }
  return result;
}

}  // namespace

std::string plain(const std::string& text) { return escaped(text, true); }

std::string plain_in_tag(const std::string& text) { return escaped(text, false); }

}  // namespace dlpp::report
