#include "report/page.hpp"

#include <boost/algorithm/string/trim.hpp>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <set>
#include <sstream>

#include "report/html.hpp"
#include "report/numbers.hpp"
#include "report/page_style.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"

namespace dlpp::report {
namespace {

Html base64(const std::string& bytes) {
  using namespace boost::archive::iterators;
  using Digits = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
  return {std::string(Digits(bytes.begin()), Digits(bytes.end())) +
          std::string((3 - bytes.size() % 3) % 3, '=')};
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
  Html list;
  for (const auto& [name, value] : object.items()) {
    const Json shown =
        value.is_number_float() ? Json(fmt::format("{:.6g}", value.get<double>())) : value;
    list +=
        html(list.markup.empty() ? "{} = <code>{}</code>" : "; {} = <code>{}</code>", name, shown);
  }
  return list.markup.empty() ? html("none") : list;
}

Html badge(const Json& verdict) { return html(R"(<span class="verdict {0}">{0}</span>)", verdict); }

Html experiment_link(const Json& name) {
  return html(R"(<a href="#experiment-{0}">{0}</a>)", name);
}

Html figure_block(const Evidence& evidence, const Figure& figure) {
  const bool numbered = figure.name.starts_with("figure") && figure.name.size() == 7;
  Html sources;
  Html printouts;
  for (const auto& name : figure.experiments) {
    if (!evidence.runs.contains(name)) continue;
    sources += html(R"(<p class="detail">Experiment {}: {}</p>)", experiment_link(name),
                    pairs(evidence.runs[name].at("parameters")));
    if (const std::string text = evidence.runs[name].value("printout", ""); !text.empty())
      printouts += html("<pre>{}</pre>", text);
  }
  return html(R"(<figure id="figure-{0}"><img alt="{2}" src="data:image/png;base64,{3}">
<figcaption><b>{1}.</b> {2}<p class="detail">Script <a href="../{0}.gp">figures/{0}.gp</a>; <a href="{0}.pdf">PDF</a></p>
<details><summary>Parameters</summary>{4}</details></figcaption>{5}</figure>
)",
              figure.name, numbered ? "Figure " + figure.name.substr(6) : figure.name,
              caption_of(figure.name), base64(read_file("figures/out/" + figure.name + ".png")),
              sources, printouts);
}

Html row(const Html& subject, const Json& check, const Json& verdict) {
  return html(
      R"(<tr><td>{}</td><td data-label="measured">{}</td><td data-label="expected">{}<br><small>{}</small></td><td>{}</td></tr>
)",
      subject, measured_text(check), expected_text(check), sensitivity_text(check), badge(verdict));
}

Html table(const char* subject, const Html& rows) {
  return html(
      R"(<table class="checks"><thead><tr><th>{}</th><th>Measured</th><th>Expected</th><th></th></tr></thead><tbody>
{}</tbody></table>
)",
      std::string(subject), rows);
}

Html row_block(const Row& row) {
  Html outcome = row.verdict.empty() ? Html{} : badge(row.verdict);
  for (const std::string& line : row.outcome) outcome += html("<br>{}", line);
  Html links;
  for (std::size_t k = 0; const std::string& id : row.claims)
    links +=
        html(R"( <a href="#claim-{}">{}</a>)", id, ++k == 1 ? "evidence" : fmt::format("({})", k));
  return html(
      R"(<tr><td><b>{}.</b> {} <small>{}</small></td><td data-label="Tried on:">{}</td><td>{}</td><td data-label="Rejected:">{}</td></tr>
)",
      row.place, row.says, links, row.media, outcome, row.rejected);
}

Html section_block(const Section& section) {
  Html block = html(section.is_minor ? R"(<h3 id="{}">{}</h3>)" : R"(<h2 id="{}">{}</h2>)",
                    section.id, section.title);
  if (!section.text.empty()) block += html("<p>{}</p>\n", section.text);
  Html rows;
  for (const Row& one : section.rows) rows += row_block(one);
  if (!section.rows.empty()) {
    block += html(
        R"(<table class="results"><thead><tr><th>What it says</th><th>Tried on</th><th>What came out</th><th>Rejected</th></tr></thead><tbody>
{}</tbody></table>
)",
        rows);
  }
  Html items;
  for (const auto& [head, text] : section.items)
    items += html("<li><b>{}</b> {}</li>\n", as_label(head), text);
  if (!section.items.empty()) block += html("<ul>{}</ul>\n", items);
  return block;
}

Html evidence_block(const Json& claim) {
  Html rows;
  std::set<std::string> experiments;
  for (const Json& check : claim["checks"]) {
    rows += row(html("{}<br><small>Tolerance: {}</small>", check["what"], check["reason"]), check,
                check["outcome"]);
    experiments.insert(check["experiment"].get<std::string>());
  }
  Html controls;
  for (const Json& control : claim["controls"]) {
    const Json& check = control.at("check");
    controls += row(html("{}<br><small>{}</small>", control["what"], check["what"]), check,
                    control["caught"] == true ? "rejected" : "missed");
  }
  Html links;
  for (const auto& name : experiments) links += html(" {}", experiment_link(name));
  // A link into a folded block unfolds it.
  return html(R"(<details{}><summary><b>{}</b> {} <small>{}</small></summary>
<p id="claim-{}">{} {} <small>Experiment{}.</small></p>{}{}</details>
)",
              std::string(claim["verdict"] == "failed" ? " open" : ""), claim["id"],
              badge(printed_verdict(claim)), claim["where"], claim["id"], claim["statement"],
              claim["why_illustrated"], links, table("Check", rows),
              controls.markup.empty() ? controls : table("Control: a wrong statement", controls));
}

Html experiment_block(const std::string& name, const Json& run) {
  Html files;
  for (const auto& [file, entry] : run.at("files").items()) {
    files += html(R"(, <a href="../../data/{0}/{1}">{1}</a>)", name, file);
  }
  return html(R"(<details><summary><b>{0}</b> <small>{1}</small></summary>
<p class="detail" id="experiment-{0}">Parameters: {2}</p><p class="detail">Numbers: {3}</p>
<p class="detail">Files: <a href="../../experiments/{0}.cpp">{0}.cpp</a>, <a href="../../data/{0}/run.json">run.json</a>{4}</p></details>
)",
              name, run.at("summary"), pairs(run.at("parameters")), pairs(run.at("numbers")),
              files);
}

/// Nothing, unless an experiment has some. The first releases recorded none.
Html warnings_of(const Json& runs) {
  Html items;
  for (const auto& [name, run] : runs.items()) {
    for (const Json& warning : run.value("warnings", Json::array()))
      items += html("<li>{}: {}</li>\n", experiment_link(name), warning);
  }
  return items.markup.empty() ? items
                              : html(R"(<h2 id="warnings">Warnings</h2><ul>{}</ul>)", items);
}

/// A paragraph for each distinct origin, since make reruns only what has changed.
Html provenance(const Json& runs) {
  std::map<std::string, Html> origins;
  for (const auto& [name, run] : runs.items()) {
    const Html commit =
        run.at("commit").is_null()
            ? html("no known commit")
            : html("commit <code>{}</code>{}", run["commit"],
                   std::string(run.at("dirty") == true ? " with local changes" : ""));
    const Html origin =
        html("Seed {}, preset {}, {}. Compiler: {}. Libraries: {}.", run.at("seed"),
             run.at("preset"), commit, run.at("compiler"), pairs(run.at("libraries")));
    origins[origin.markup] += html(" {}", experiment_link(name));
  }
  Html text;
  for (const auto& [origin, names] : origins)
    text += html("<p>{}<br><small>Experiments:{}</small></p>\n", Html{origin}, names);
  return text;
}

}  // namespace

std::string page(const Evidence& evidence, const std::vector<Figure>& figures) {
  Html pictures;
  for (const auto& figure : figures) pictures += figure_block(evidence, figure);
  const std::vector<Section> sections = summary_of(evidence);
  Html counts;
  for (const std::string& line : tallies(sections)) counts += html("<li>{}</li>", line);
  Html results;
  for (const Section& section : sections) results += section_block(section);
  Html checks;
  for (const Json& claim : evidence.claims) checks += evidence_block(claim);
  Html experiments;
  for (const auto& [name, run] : evidence.runs.items()) experiments += experiment_block(name, run);

  return html(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>dlpp: figures and verdicts</title><style>{}</style></head><body>
<h1>Directed last passage percolation: figures and verdicts</h1>
<p>A computational companion to {}.</p>
<p>{}</p><ul class="counts">{}</ul>
<nav><a href="#coverage">Results</a> <a href="#corrections">Corrections</a> <a href="#misprints">Misprints</a> <a href="#not-checked">Not checked</a> <a href="#ours">Further findings</a>
<a href="#media">Media</a> <a href="#figures">Figures</a> <a href="#evidence">Evidence</a> <a href="#experiments">Experiments</a> <a href="#provenance">Provenance</a></nav>{}
{}
<h2 id="figures">Figures</h2>{}
<h2 id="evidence">Method and evidence</h2>
<p>Each claim below has its checks, and each check its tolerance with the reason for it. Sampling error counts with a risk of 10⁻⁶.
Where U has no closed form it is bounded from both sides, and the width of that bracket joins the tolerance.
A control is a plausible wrong statement, put through the same checks: {}. <a href="../../docs/verdicts.md">docs/verdicts.md</a> has the rest.</p>{}
<h2 id="experiments">Experiments</h2>{}
<h2 id="provenance">Provenance</h2>{}<pre>{}</pre>
</body></html>
)",
              Html{page_style}, evidence.paper.at("paper"), standing(evidence), counts,
              warnings_of(evidence.runs), results, pictures, control_tally(evidence.claims), checks,
              experiments, provenance(evidence.runs), reproduction(evidence))
      .markup;
}

}  // namespace dlpp::report
