// Markup that is built from the fragments of page.html, without ever mistaking text for markup.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "study/json.hpp"

namespace dlpp::report {

/// The files page.html and page.css, which CMake builds into the program.
extern const std::string_view page_template;
extern const std::string_view page_style;

class Html {
 public:
  Html() = default;
  /// These escape their text.
  Html(std::string text);
  Html(const char* text) : Html(std::string(text)) {}
  Html(const Json& value) : Html(value.is_string() ? value.get<std::string>() : value.dump()) {}

  /// The pieces one after another, with a separator between them.
  Html(const std::vector<Html>& pieces, std::string_view separator = "\n");

  /// Takes the markup as it is.
  static Html trusted(std::string_view markup);

  const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

/// The fragment of page.html that has this name, with its words in braces filled in.
Html fill(std::string_view fragment, std::initializer_list<std::pair<const char*, Html>> words);

}  // namespace dlpp::report
