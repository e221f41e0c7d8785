// Markup that is built from text without ever mistaking the text for markup.
#pragma once

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <string>
#include <utility>

#include "study/json.hpp"

namespace dlpp::report {

struct Html {
  std::string markup;
  Html& operator+=(const Html& more) {
    markup += more.markup;
    return *this;
  }
};

inline std::string markup_of(const Html& html) { return html.markup; }

inline std::string markup_of(std::string text) {
  for (const auto& [mark, entity] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}}) {
    boost::replace_all(text, mark, entity);
  }
  return text;
}

inline std::string markup_of(const Json& value) {
  return markup_of(value.is_string() ? value.get<std::string>() : value.dump());
}

/// Fills the {} of a pattern. Every part that is not already Html is escaped.
template <class... Parts>
Html html(const char* pattern, const Parts&... parts) {
  return {fmt::format(fmt::runtime(pattern), markup_of(parts)...)};
}

}  // namespace dlpp::report
