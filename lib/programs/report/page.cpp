#include "report/page.hpp"

#include <boost/algorithm/string/trim.hpp>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <map>
#include <set>
#include <sstream>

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

std::string caption_of(const std::string& figure) {
  std::istringstream script(read_file("figures/" + figure + ".gp"));
  std::string caption;
  for (std::string line; std::getline(script, line) && line.starts_with('#');)
    caption += line.substr(1);
  return boost::trim_copy(caption);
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

Html figure_block(const Evidence& evidence, const Figure& figure) {
  Pieces parameters;
  Pieces printouts;
  for (const std::string& name : figure.experiments) {
    if (!evidence.runs.contains(name)) continue;
    const Json& run = evidence.runs[name];
    parameters.push_back(fill("parameters", {{"experiment", link_to_experiment(name)},
                                             {"pairs", pairs(run.at("parameters"))}}));
    if (const std::string text = run.value("printout", ""); !text.empty())
      printouts.push_back(fill("printout", {{"text", text}}));
  }
  const bool is_numbered = figure.name.starts_with("figure") && figure.name.size() == 7;
  return fill("figure", {{"name", figure.name},
                         {"title", is_numbered ? "Figure " + figure.name.substr(6) : figure.name},
                         {"caption", caption_of(figure.name)},
                         {"picture", base64(read_file("figures/out/" + figure.name + ".png"))},
                         {"parameters", parameters},
                         {"printouts", printouts}});
}

Html result_row(const Row& row) {
  Pieces outcome;
  for (const std::string& line : row.outcome) outcome.push_back(fill("line", {{"text", line}}));
  Pieces links;
  for (const std::string& id : row.claims) {
    const std::string text = links.empty() ? "evidence" : fmt::format("({})", links.size() + 1);
    links.push_back(fill("link_to_claim", {{"id", id}, {"text", text}}));
  }
  return fill("result", {{"place", row.place},
                         {"says", row.says},
                         {"links", Html(links, " ")},
                         {"media", row.media},
                         {"badge", row.verdict.empty() ? Html() : badge(row.verdict)},
                         {"outcome", Html(outcome, "")},
                         {"rejected", row.rejected}});
}

Html section_block(const Section& section) {
  Pieces rows;
  for (const Row& row : section.rows) rows.push_back(result_row(row));
  Pieces items;
  for (const auto& [head, text] : section.items)
    items.push_back(fill("item", {{"head", as_label(head)}, {"text", text}}));

  Pieces block{fill(
      "section",
      {{"level", section.is_minor ? "3" : "2"}, {"id", section.id}, {"title", section.title}})};
  if (!section.text.empty()) block.push_back(fill("paragraph", {{"text", section.text}}));
  if (!rows.empty()) block.push_back(fill("results", {{"rows", rows}}));
  if (!items.empty()) block.push_back(fill("list", {{"items", items}}));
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

/// The user's own folder comes first, as it does in the build.
std::string source_of(const std::string& experiment) {
  for (const char* const folder : {"experiments", "experiments/claims", "experiments/beyond"}) {
    std::string file = fmt::format("{}/{}.cpp", folder, experiment);
    if (std::filesystem::exists(file)) return file;
  }
  return "experiments";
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

/// A piece of markup for each of the items.
template <class Items, class Block>
Html each(const Items& items, const Block& block) {
  Pieces pieces;
  for (const auto& item : items) pieces.push_back(block(item));
  return pieces;
}

}  // namespace

std::string page(const Evidence& evidence, const std::vector<Figure>& figures) {
  const std::vector<Section> sections = summary_of(evidence);
  const auto count = [](const std::string& text) { return fill("count", {{"text", text}}); };
  const auto figure = [&](const Figure& one) { return figure_block(evidence, one); };
  const auto experiment = [](const auto& run) { return experiment_block(run.key(), run.value()); };
  const Html whole = fill("page", {{"style", Html::trusted(page_style)},
                                   {"paper", evidence.paper.at("paper")},
                                   {"standing", standing(evidence)},
                                   {"counts", each(tallies(sections), count)},
                                   {"warnings", warnings_of(evidence.runs)},
                                   {"results", each(sections, section_block)},
                                   {"figures", each(figures, figure)},
                                   {"controls", control_tally(evidence.claims)},
                                   {"claims", each(evidence.claims, claim_block)},
                                   {"experiments", each(evidence.runs.items(), experiment)},
                                   {"provenance", provenance(evidence.runs)},
                                   {"reproduction", reproduction(evidence)}});
  return whole.markup() + '\n';
}

}  // namespace dlpp::report
