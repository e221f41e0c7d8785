#include "report/summary.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace dlpp::report {
namespace {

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
       "the weights, their mean, and any sources. The section “The media” defines them. An "
       "interface is a curve across which the mean may jump, such as the paper's Γᵢ.",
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
       .paragraphs =
           {"We observed these facts while testing the paper. The paper does not state them, but "
            "we do not claim that they are new. Each line begins with the part "
            "of the paper to which the finding relates, but the verdict is on our finding."},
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
  return fmt::format("{} make {} items. Of these, {}{}{}.", section.counted_as, section.rows.size(),
                     fmt::join(counts, ", "), counts.empty() ? "" : " and ", last);
}

}  // namespace dlpp::report
