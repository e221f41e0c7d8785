#include "report/html.hpp"

#include <fmt/args.h>

#include <boost/algorithm/string/replace.hpp>

namespace dlpp::report {

Html::Html(std::string text) : markup_(std::move(text)) {
  for (const auto& [mark, entity] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}}) {
    boost::replace_all(markup_, mark, entity);
  }
}

Html::Html(const std::vector<Html>& pieces, std::string_view separator) {
  for (const Html& piece : pieces) {
    if (!markup_.empty()) markup_ += separator;
    markup_ += piece.markup_;
  }
}

Html Html::trusted(std::string_view markup) {
  Html html;
  html.markup_ = markup;
  return html;
}

Html fill(std::string_view fragment, std::initializer_list<std::pair<const char*, Html>> words) {
  const std::string heading = fmt::format("\n<!-- {} -->\n", fragment);
  const std::size_t start = page_template.find(heading);
  require(start != std::string_view::npos, "page.html has no fragment called '{}'", fragment);
  std::string_view pattern = page_template.substr(start + heading.size());
  pattern = pattern.substr(0, pattern.find("\n<!-- "));
  while (pattern.ends_with('\n')) pattern.remove_suffix(1);

  fmt::dynamic_format_arg_store<fmt::format_context> arguments;
  for (const auto& [name, html] : words) arguments.push_back(fmt::arg(name, html.markup()));
  return Html::trusted(fmt::vformat(pattern, arguments));
}

}  // namespace dlpp::report
