#include "report/page.hpp"

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <map>
#include <set>

#include "report/html.hpp"
#include "report/numbers.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"

namespace dlpp::report {
namespace {

using Pieces = std::vector<Html>;

std::string base64(const std::string& bytes) {
  using namespace boost::archive::iterators;
  using Digits = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
  return std::string(Digits(bytes.begin()), Digits(bytes.end())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

/// A piece of markup for each of the items.
template <class Items, class Block>
Html each(const Items& items, const Block& block) {
  Pieces pieces;
  for (const auto& item : items) pieces.push_back(block(item));
  return pieces;
}

/// "name = value; name = value".
Html pairs(const Json& object) {
  Pieces list;
  for (const auto& [name, value] : object.items()) {
    const Html shown =
        value.is_number_float() ? Html(fmt::format("{:.6g}", value.get<double>())) : Html(value);
    list.push_back(fill("pair", {{"name", name}, {"value", shown}}));
  }
  return list.empty() ? Html("none") : Html(list, "; ");
}

Html badge(const Html& verdict) { return fill("badge", {{"verdict", verdict}}); }

Html link_to_experiment(const std::string& name) {
  return fill("link_to_experiment", {{"name", name}});
}

Html item_block(const Item& item) {
  const auto line = [](const std::string& text) { return fill("entry", {{"text", text}}); };
  const Html text = item.lines.size() == 1 ? Html(item.lines.front())
                                           : fill("list", {{"items", each(item.lines, line)}});
  return fill("item", {{"head", as_label(item.head)}, {"text", text}});
}

/// A statement and its verdict on one line. The details under it are folded, unless it failed.
Html row_block(const Row& row) {
  const auto link = [](const std::string& id) { return fill("link_to_claim", {{"id", id}}); };
  const Html links = fill("links_to_claims", {{"links", each(row.claims, link)}});
  return fill("result", {{"open", row.verdict == "failed" ? "open" : ""},
                         {"place", row.place},
                         {"badge", badge(row.verdict)},
                         {"says", row.says},
                         {"details", each(row.details, item_block)},
                         {"links", row.claims.empty() ? Html() : links}});
}

/// A figure takes its own row out of `rows`, if it has one, and shows that row above the picture.
Html figure_block(const Evidence& evidence, const Figure& figure, std::vector<Row>& rows) {
  Html heading = fill("title", {{"title", figure.title()}});
  if (const auto row = std::ranges::find(rows, figure.title(), &Row::place); row != rows.end()) {
    heading = row_block(*row);
    rows.erase(row);
  }
  Pieces parameters;
  Pieces printouts;
  for (const std::string& name : figure.experiments) {
    const Json& run = evidence.runs.at(name);
    parameters.push_back(fill("parameters", {{"experiment", link_to_experiment(name)},
                                             {"pairs", pairs(run.at("parameters"))}}));
    if (const std::string text = run.value("printout", ""); !text.empty())
      printouts.push_back(fill("printout", {{"text", text}}));
  }
  return fill("figure", {{"name", figure.name},
                         {"heading", heading},
                         {"caption", figure.caption()},
                         {"picture", base64(read_file("figures/out/" + figure.name + ".png"))},
                         {"parameters", parameters},
                         {"printouts", printouts}});
}

Html section_block(const Section& section) {
  const auto paragraph = [](const std::string& text) {
    return fill("paragraph", {{"text", text}});
  };
  Pieces block{
      fill("section",
           {{"level", section.is_minor ? "3" : "2"}, {"id", section.id}, {"title", section.title}}),
      each(section.paragraphs, paragraph), each(section.rows, row_block)};
  if (!section.items.empty())
    block.push_back(fill("list", {{"items", each(section.items, item_block)}}));
  return block;
}

Html check_row(const Html& what, const Html& detail, const Json& check, const Html& verdict) {
  return fill("check", {{"what", what},
                        {"detail", detail},
                        {"measured", measured_text(check)},
                        {"expected", expected_text(check)},
                        {"sensitivity", sensitivity_text(check)},
                        {"badge", badge(verdict)}});
}

Html claim_block(const Json& claim) {
  Pieces checks;
  std::set<std::string> experiments;
  for (const Json& check : claim["checks"]) {
    checks.push_back(check_row(check["what"], "Tolerance: " + check["reason"].get<std::string>(),
                               check, check["outcome"]));
    experiments.insert(check["experiment"].get<std::string>());
  }
  Pieces controls;
  for (const Json& control : claim["controls"]) {
    const Json& check = control.at("check");
    controls.push_back(check_row(control["what"], check["what"], check,
                                 control["caught"] == true ? "rejected" : "missed"));
  }
  Pieces links(experiments.size());
  std::ranges::transform(experiments, links.begin(), link_to_experiment);
  const auto table = [](const char* subject, const Pieces& rows) {
    return rows.empty() ? Html() : fill("checks", {{"subject", subject}, {"rows", rows}});
  };
  return fill("claim", {{"open", claim["verdict"] == "failed" ? "open" : ""},
                        {"id", claim["id"]},
                        {"badge", badge(printed_verdict(claim))},
                        {"where", claim["where"]},
                        {"statement", claim["statement"]},
                        {"why_illustrated", claim["why_illustrated"]},
                        {"experiments", links},
                        {"checks", table("Check", checks)},
                        {"controls", table("Control: a wrong statement", controls)}});
}

Html experiment_block(const std::string& name, const Json& run) {
  Pieces files{fill("link_to_file", {{"experiment", name}, {"file", "run.json"}})};
  for (const auto& [file, entry] : run.at("files").items())
    files.push_back(fill("link_to_file", {{"experiment", name}, {"file", file}}));
  return fill("experiment", {{"name", name},
                             {"summary", run.at("summary")},
                             {"parameters", pairs(run.at("parameters"))},
                             {"numbers", pairs(run.at("numbers"))},
                             {"source", source_of(name)},
                             {"files", Html(files, ", ")}});
}

/// Nothing, unless an experiment has some. The first releases recorded none.
Html warnings_of(const Json& runs) {
  Pieces items;
  for (const auto& [name, run] : runs.items()) {
    for (const Json& text : run.value("warnings", Json::array()))
      items.push_back(fill("warning", {{"experiment", link_to_experiment(name)}, {"text", text}}));
  }
  return items.empty() ? Html() : fill("warnings", {{"items", items}});
}

std::string commit_of(const Json& run) {
  if (run.at("commit").is_null()) return "no known commit";
  return "commit " + run["commit"].get<std::string>() +
         (run.at("dirty") == true ? " with local changes" : "");
}

/// A paragraph for each distinct origin, since make reruns only what has changed.
Html provenance(const Json& runs) {
  std::map<std::string, Pieces> origins;
  for (const auto& [name, run] : runs.items()) {
    const Html origin = fill("origin", {{"seed", run.at("seed")},
                                        {"preset", run.at("preset")},
                                        {"commit", commit_of(run)},
                                        {"compiler", run.at("compiler")},
                                        {"libraries", pairs(run.at("libraries"))}});
    origins[origin.markup()].push_back(link_to_experiment(name));
  }
  Pieces paragraphs;
  for (const auto& [origin, links] : origins) {
    paragraphs.push_back(
        fill("provenance", {{"origin", Html::trusted(origin)}, {"experiments", links}}));
  }
  return paragraphs;
}

}  // namespace

std::string page(const Evidence& evidence, const std::vector<Figure>& figures) {
  std::vector<Section> sections = summary_of(evidence);
  const auto count = [](const std::string& text) { return fill("entry", {{"text", text}}); };
  const Html counts = each(tallies(sections), count);  // before the figures take their rows
  Pieces in_paper;
  Pieces further;
  for (const Figure& figure : figures) {
    (figure.is_in_paper() ? in_paper : further)
        .push_back(figure_block(evidence, figure, sections.front().rows));
  }
  const auto experiment = [](const auto& run) { return experiment_block(run.key(), run.value()); };
  const Html whole = fill("page", {{"style", Html::trusted(page_style)},
                                   {"paper", evidence.paper.at("paper")},
                                   {"standing", standing(evidence)},
                                   {"counts", counts},
                                   {"verdicts", std::string(meaning_of_verdicts)},
                                   {"warnings", warnings_of(evidence.runs)},
                                   {"results", each(sections, section_block)},
                                   {"figures", in_paper},
                                   {"further_figures", further},
                                   {"controls", control_tally(evidence.claims)},
                                   {"claims", each(evidence.claims, claim_block)},
                                   {"experiments", each(evidence.runs.items(), experiment)},
                                   {"provenance", provenance(evidence.runs)},
                                   {"reproduction", reproduction(evidence)}});
  return whole.markup() + '\n';
}

}  // namespace dlpp::report
