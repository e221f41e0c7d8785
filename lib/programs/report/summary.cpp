#include "report/summary.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "report/wording.hpp"

namespace dlpp::report {
namespace {

using Texts = std::vector<std::string>;

void add_once(Texts& texts, const std::string& text) {
  if (!text.empty() && std::ranges::count(texts, text) == 0) texts.push_back(text);
}

std::string medium_of(const Json& check) { return check.value("medium", ""); }

/// The checks and controls of some claims in one medium, or in all if none is named.
struct Selection {
  Json checks = Json::array();
  Json controls = Json::array();

  void add(const Json& claim, const std::string& medium) {
    const auto is_wanted = [&](const Json& check) {  // missing evidence has no medium
      return medium.empty() || medium_of(check).empty() || medium_of(check) == medium;
    };
    for (const Json& check : claim["checks"]) {
      if (is_wanted(check)) checks.push_back(check);
    }
    for (const Json& control : claim["controls"]) {
      if (is_wanted(control.at("check"))) controls.push_back(control);
    }
  }
};

/// A check and its result. If paper.json has a sentence for the check, it replaces the label.
std::string finding_in_words(const Evidence& evidence, Json check) {
  const std::string label = check["what"];
  check["what"] = evidence.paper.value(Json::json_pointer("/measurements") / label, label);
  return brief_finding(check);
}

/// A check that does not hold. Or else the first check with each name in `shows`, and if `each` is
/// set, the first check with the first name in every medium.
Texts outcome_of(const Evidence& evidence, const Json& checks, const Json& statement) {
  const auto open =
      std::ranges::find_if(checks, [](const Json& one) { return one["outcome"] != "holds"; });
  if (open != checks.end()) return {brief_finding(*open)};
  Texts lines;
  bool each = statement.value("each", false);
  for (const std::string& name : statement.value("shows", Texts{""})) {
    std::set<std::string> shown;
    for (const Json& check : checks) {
      const bool fits = name.empty() || check.value("name", name) == name;  // old files have none
      if (fits && shown.insert(each ? medium_of(check) : "").second)
        lines.push_back(finding_in_words(evidence, check));
    }
    require(!shown.empty(), "paper.json shows a check named '{}' for \"{}\", and there is none",
            name, statement.value("says", ""));
    each = false;
  }
  return lines;
}

/// The different controls that were caught, or that were not.
Texts controls_of(const Json& controls, bool caught) {
  Texts texts;
  for (const Json& control : controls) {
    if (control["caught"] == caught) add_once(texts, control["what"]);
  }
  return texts;
}

void add_detail(Row& row, const char* head, const Texts& lines) {
  if (!lines.empty() && !lines.front().empty()) row.details.push_back({head, lines});
}

/// The statement's sentence for one of the rejected controls, or else the labels of them all.
void add_rejected(Row& row, const Texts& rejected, const Json& statement) {
  for (const std::string& label : rejected) {
    const std::string sentence = statement.value(Json::json_pointer("/wrong") / label, "");
    if (sentence.empty()) continue;
    add_detail(row, "A wrong version that the checks rejected", {sentence});
    return;
  }
  add_detail(row, "Wrong versions that the checks rejected", rejected);
}

void add_measurements(Row& row, const Evidence& evidence, const Selection& selection,
                      const Json& statement) {
  Texts media;
  for (const Json& check : selection.checks) add_once(media, medium_of(check));
  Texts lines = outcome_of(evidence, selection.checks, statement);
  for (std::string& line : lines) {
    // A single medium need not be named twice.
    if (media.size() == 1 && line.starts_with(media.front() + ": "))
      line.erase(0, media.front().size() + 2);
  }
  add_detail(row, "How we tested it", {statement.value("how", "")});
  add_detail(row, "Where we tried it", {fmt::format("{}", fmt::join(media, "; "))});
  add_detail(row, "What we measured", lines);
  add_detail(row, "How our check differs from the paper", {statement.value("differs", "")});
  add_rejected(row, controls_of(selection.controls, true), statement);
  add_detail(row, "Wrong versions that were NOT REJECTED", controls_of(selection.controls, false));
}

/// From the least grave to the most.
constexpr std::array verdicts{"confirmed",    "illustrated", "corrected",
                              "inconclusive", "failed",      "not tested"};

std::ptrdiff_t gravity(const std::string& verdict) {
  return std::ranges::find(verdicts, verdict) - verdicts.begin();
}

/// How the list of corrections names a claim that is corrected.
std::string place_of(const Evidence& evidence, const Json& claim) {
  const std::string id = claim["id"];
  return evidence.paper.value(Json::json_pointer("/corrections") / id / "place",
                              claim["where"].get<std::string>());
}

Row row_of(const Evidence& evidence, const std::string& place, const Json& statement) {
  Row row{place, statement.value("says", "")};
  const Json& ids = statement.at("claims");
  if (ids.is_string()) {
    row.verdict = "not tested";
    add_detail(row, "Why it was not tested", {ids.get<std::string>()});
    return row;
  }
  Selection selection;
  Texts corrections;
  std::string why_illustrated = statement.value("illustrated", "");
  row.verdict = why_illustrated.empty() ? "confirmed" : "illustrated";
  for (const std::string id : ids) {
    const Json& claim = evidence.claim(id);
    row.claims.push_back(id);
    row.verdict = std::ranges::max(row.verdict, printed_verdict(claim), {}, gravity);
    if (why_illustrated.empty()) why_illustrated = claim["why_illustrated"];
    if (claim["verdict"] == "corrected" && ids.size() > 1) {
      corrections.push_back(place_of(evidence, claim));
      continue;
    }
    for (const std::string& medium : statement.value("media", Texts{""}))
      selection.add(claim, medium);
  }
  if (!corrections.empty()) {
    add_detail(row, "Why it is corrected",
               {fmt::format("The statement fails as it is printed: see “{}” under Corrections. The "
                            "checks below are of the corrected statement.",
                            fmt::join(corrections, "” and “"))});
  }
  if (ids.size() == 1 && row.verdict == "corrected" &&
      evidence.paper.value("corrections", Json::object()).contains(row.claims.front())) {
    add_detail(row, "Why it is corrected",
               {fmt::format("The statement fails as it is printed: see “{}” under Corrections. The "
                            "check below shows the failure.",
                            place_of(evidence, evidence.claim(row.claims.front())))});
  }
  add_detail(row,
             corrections.empty() ? "Why our check is only an illustration"
                                 : "Why the corrected statement is only illustrated",
             {why_illustrated});
  add_measurements(row, evidence, selection, statement);
  return row;
}

/// A row for each claim of an origin, but for those that are shown elsewhere.
std::vector<Row> rows_of(const Evidence& evidence, const std::string& origin, const Texts& shown) {
  std::vector<Row> rows;
  for (const Json& claim : evidence.claims) {
    const std::string id = claim["id"];
    if (claim["origin"] != origin || std::ranges::count(shown, id) > 0) continue;
    const std::string where = claim["where"];
    Json statement{{"says", claim["statement"]}, {"claims", {id}}};
    statement.update(
        evidence.paper.value(Json::json_pointer("/explanations") / id, Json::object()));
    rows.push_back(row_of(evidence, where.empty() ? id : where, statement));
  }
  return rows;
}

std::vector<Item> items_of(const Json& object) {
  std::vector<Item> items;
  for (const auto& [head, text] : object.items())
    items.push_back({head, {text.get<std::string>()}});
  return items;
}

/// An entry is named after the claim that shows it, unless it says itself how it is `shown`.
Section correction_of(const Evidence& evidence, const std::string& id, const Json& told) {
  const auto item = [&](const char* head, const char* key) {
    const Json& text = told.at(key);
    return Item{head, text.is_array() ? text.get<Texts>() : Texts{text.get<std::string>()}};
  };
  const auto measurement = [&] {
    if (!told.value("shown", "").empty()) return item("How we know", "shown");
    const Json& claim = evidence.claim(id);
    return Item{claim["verdict"] == "corrected" ? "What we measured" : "NOT SHOWN by this run",
                {finding_in_words(evidence, headline(claim))}};
  };
  return {.id = "correction-" + id,
          .title = told.at("place"),
          .items = {item("What the paper says", "printed"), item("What goes wrong", "gives"),
                    item("The correction", "right"), item("Are the results affected?", "effect"),
                    measurement()},
          .is_minor = true};
}

Section table_of_statements(const Evidence& evidence) {
  Section table{
      "coverage",
      "The paper's statements",
      {"Each line below gives a statement and our verdict on it. If the verdict is “corrected”, "
       "the line gives the statement before its correction. We test a statement on examples, so a "
       "verdict is evidence and not a proof. We call each example a medium: a choice of the law of "
       "the weights, their mean, and any sources. The section “The media” defines them.",
       "Click on a line to see how we tested the statement. Each check compares a measured number "
       "with an expected one. To show that the checks can fail, we also run them on wrong versions "
       "of the statement, with the same tolerances. Under each line we show a typical measurement "
       "and one wrong version. The complete evidence is at the end of the report that “make "
       "report” writes, and in data/claims.json."}};
  std::size_t figures = 0;
  for (const auto& [place, statement] : evidence.statements.items()) {
    table.rows.push_back(row_of(evidence, place, statement));
    if (place.starts_with("Figure")) ++figures;
  }
  table.counted_as = fmt::format("The paper's {} figures and {} numbered statements", figures,
                                 table.rows.size() - figures);
  return table;
}

/// How many rows have each verdict, as in "17 confirmed", or with a verb, "17 are confirmed".
Texts counts_of(const Section& section, bool with_verb) {
  Texts counts;
  for (const std::string_view verdict : verdicts) {
    const auto count = std::ranges::count(section.rows, verdict, &Row::verdict);
    const char* const verb = count == 1 ? "is " : "are ";
    if (count > 0) counts.push_back(fmt::format("{} {}{}", count, with_verb ? verb : "", verdict));
  }
  return counts;
}

}  // namespace

std::vector<Section> summary_of(const Evidence& evidence) {
  const auto part = [&](const char* key) { return evidence.paper.value(key, Json::object()); };
  std::vector<Section> sections{table_of_statements(evidence)};
  Texts shown;
  for (const Row& row : sections.front().rows)
    shown.insert(shown.end(), row.claims.begin(), row.claims.end());

  for (const Section& list :
       {Section{"corrections",
                "Corrections",
                {"Each correction changes a statement of the paper. We give an example in which "
                 "the printed statement fails, and we check that the corrected statement holds."}},
        Section{
            "misprints",
            "Misprints",
            {"These are small slips in the text. None of them changes a result of the paper."}}}) {
    sections.push_back(list);
    const Json entries = part(list.id.c_str());
    for (const auto& [id, told] : entries.items()) {
      sections.push_back(correction_of(evidence, id, told));
      shown.push_back(id);
    }
  }
  sections.push_back({.id = "not-checked",
                      .title = "What was not checked",
                      .items = items_of(part("not_checked"))});
  sections.push_back(
      {.id = "claims",
       .title = "Other statements of the paper",
       .paragraphs = {"These statements come from the paper's running text, and each line begins "
                      "with the equation or section. If our verdict covers only a part of a "
                      "statement, the line says which part."},
       .rows = rows_of(evidence, "paper", shown),
       .counted_as = "The paper's other statements, apart from corrections and misprints"});
  sections.push_back(
      {.id = "ours",
       .title = "Further findings",
       .paragraphs = {"We observed these facts while testing the paper. The paper does "
                      "not state them, but we do not claim that they are new."},
       .rows = rows_of(evidence, "ours", {}),
       .counted_as = "Further findings"});
  sections.push_back({.id = "code",
                      .title = "Tests of our code",
                      .paragraphs = {"These checks compare our code with results that are already "
                                     "known. They say nothing about the paper."},
                      .rows = rows_of(evidence, "code", {}),
                      .counted_as = "Tests of our code"});
  sections.push_back(
      {.id = "media",
       .title = "The media",
       .paragraphs = {"These are the examples that the checks refer to by name. The "
                      "weights are exponential unless we call them geometric. The "
                      "media λ1, λ2, λ3 and q are those of the paper's Section 5.1."},
       .items = items_of(part("media"))});
  return sections;
}

std::string standing(const Evidence& evidence) {
  const std::string failure = evidence.has_failures() ? "Not every check holds in this run." : "";
  if (const std::string overrides = evidence.overrides(); !overrides.empty()) {
    return fmt::format("This was not the standard run: it set {}.{}{}", overrides,
                       failure.empty() ? "" : " ", failure);
  }
  return failure.empty() ? evidence.paper.value("standing", "") : failure;
}

std::vector<std::string> tallies(const std::vector<Section>& sections) {
  Texts lines;
  for (const Section& section : sections) {
    if (!section.rows.empty()) {
      lines.push_back(
          fmt::format("{}: {}.", section.counted_as, fmt::join(counts_of(section, false), ", ")));
    }
  }
  return lines;
}

std::string tally_in_words(const Section& section) {
  Texts counts = counts_of(section, true);
  if (counts.empty()) return "";
  const std::string last = counts.back();
  counts.pop_back();
  return fmt::format("Of {:c}{}, {}{}{}.", std::tolower(section.counted_as.front()),
                     section.counted_as.substr(1), fmt::join(counts, ", "),
                     counts.empty() ? "" : " and ", last);
}

}  // namespace dlpp::report
