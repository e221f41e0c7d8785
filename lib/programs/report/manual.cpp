#include "report/manual.hpp"

#include <fmt/ranges.h>

#include <string_view>

#include "report/summary.hpp"
#include "report/wording.hpp"

namespace dlpp::report {
namespace {

/// Text that Markdown will not take for markup.
std::string plain(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view(R"(\|*_<`[)").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string markdown_of(const Row& row) {
  std::string outcome = row.verdict.empty() ? "" : "**" + row.verdict + "**";
  for (const std::string& line : row.outcome)
    outcome += (outcome.empty() ? "" : "<br>") + plain(line);
  return fmt::format("| **{}.** {} | {} | {} | {} |\n", plain(row.place), plain(row.says),
                     plain(row.media), outcome, plain(row.rejected));
}

std::string markdown_of(const Section& section) {
  std::string text =
      fmt::format("\n{} {}\n", section.is_minor ? "###" : "##", plain(section.title));
  if (!section.text.empty()) text += '\n' + plain(section.text) + '\n';
  if (!section.rows.empty())
    text += "\n| What it says | Tried on | What came out | Rejected |\n|---|---|---|---|\n";
  for (const Row& row : section.rows) text += markdown_of(row);
  if (!section.items.empty()) text += '\n';
  for (const auto& [head, body] : section.items)
    text += fmt::format("- **{}** {}\n", plain(as_label(head)), plain(body));
  return text;
}

void replace_results(const std::string& file, const std::string& results) {
  const std::string opening = "<!-- `make manual` writes what follows -->\n";
  const std::string closing = "<!-- the end of what `make manual` writes -->\n";
  const std::string text = read_file(file);
  const std::size_t first = text.find(opening);
  const std::size_t last = text.find(closing, first);
  require(last != std::string::npos, "{} needs these two lines around its results:\n{}{}", file,
          opening, closing);
  write_file(file, text.substr(0, first) + opening + results + '\n' + text.substr(last));
}

}  // namespace

void update_manual(const Evidence& evidence) {
  evidence.require_fit_to_keep("does not go into the manual");
  const std::vector<Section> sections = summary_of(evidence);
  const std::string counts = fmt::format("\n{}\n\n- {}\n", plain(standing(evidence)),
                                         fmt::join(tallies(sections), "\n- "));
  const Json& any = evidence.runs.front();
  std::string results =
      counts + fmt::format("\nThe numbers below are those of seed {}, at the preset `{}`.\n",
                           any.at("seed").dump(), any.at("preset").get<std::string>());
  for (const Section& section : sections) results += markdown_of(section);
  replace_results("docs/results/claims.md", results);
  replace_results("README.md", counts);

  const Json printouts = evidence.paper.value("printouts", Json::object());
  for (const auto& [experiment, file] : printouts.items()) {
    const std::string printout = evidence.runs.at(experiment).at("printout");
    replace_results(file, "\n```text\n" + printout + "```\n");
  }
}

}  // namespace dlpp::report
