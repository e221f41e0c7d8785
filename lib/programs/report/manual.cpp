#include "report/manual.hpp"

#include <fmt/ranges.h>

#include "report/gallery.hpp"
#include "report/markdown.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"

namespace dlpp::report {
namespace {

std::string markdown_of(const std::vector<Item>& items) {
  std::string text = items.empty() ? "" : "\n";
  for (const auto& [head, lines] : items) {
    text += fmt::format("- **{}**", plain(as_label(head)));
    for (const std::string& line : lines)
      text += (lines.size() > 1 ? "\n    - " : " ") + plain(line);
    text += '\n';
  }
  return text;
}

/// The line that stays in view is HTML. What is folded under it is Markdown again.
std::string markdown_of(const Row& row) {
  return fmt::format(
      "\n<details markdown=\"1\"><summary><b>{}: {}.</b> {}</summary>\n{}\n</details>\n",
      plain_in_tag(row.place), row.verdict, plain_in_tag(row.says), markdown_of(row.details));
}

std::string markdown_of(const Section& section) {
  std::string text =
      fmt::format("\n{} {}\n", section.is_minor ? "###" : "##", plain(section.title));
  for (const std::string& paragraph : section.paragraphs) text += '\n' + plain(paragraph) + '\n';
  for (const Row& row : section.rows) text += markdown_of(row);
  return text + markdown_of(section.items);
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

void update_manual(const Evidence& evidence, const std::vector<Figure>& figures) {
  evidence.require_fit_to_keep("does not go into the manual");
  const std::vector<Section> sections = summary_of(evidence);
  const std::string opening = '\n' + plain(standing(evidence)) + "\n\n";
  const Json& any = evidence.runs.front();
  std::string results = fmt::format(
      "{}- {}\n\n{} The numbers on this page come from a run with `SEED={}` and `PRESET={}`.\n",
      opening, fmt::join(tallies(sections), "\n- "), meaning_of_verdicts, any.at("seed").dump(),
      any.at("preset").get<std::string>());
  for (const Section& section : sections) results += markdown_of(section);
  replace_results("docs/results/claims.md", results);
  replace_results("README.md", fmt::format("{}{} {}\n", opening, tally_in_words(sections.front()),
                                           meaning_of_verdicts));
  write_file("docs/gallery.md", gallery(figures));

  const Json printouts = evidence.paper.value("printouts", Json::object());
  for (const auto& [experiment, file] : printouts.items()) {
    const std::string printout = evidence.runs.at(experiment).at("printout");
    replace_results(file, "\n```text\n" + printout + "```\n");
  }
}

}  // namespace dlpp::report
