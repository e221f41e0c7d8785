#include "report/summary.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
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

/// A check that does not hold. Or else the first check with each name in `shows`, and if `each` is
/// set, the first check with the first name in every medium.
Texts outcome_of(const Json& checks, const Json& statement) {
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
        lines.push_back(brief_finding(check));
    }
    require(!shown.empty(), "paper.json shows a check named '{}' for \"{}\", and there is none",
            name, statement.value("says", ""));
    each = false;
  }
  return lines;
}

std::string rejected_of(const Json& controls) {
  constexpr std::size_t most = 3;
  Texts caught;
  Texts missed;
  for (const Json& control : controls)
    add_once(control["caught"] == true ? caught : missed, control["what"]);
  if (const std::size_t all = caught.size(); all > most) {
    caught.resize(most - 1);
    caught.push_back(fmt::format("and {} more", all - caught.size()));
  }
  for (const std::string& what : missed) caught.push_back("NOT REJECTED: " + what);
  return fmt::format("{}", fmt::join(caught, "; "));
}

/// From the least grave to the most.
constexpr std::array verdicts{"confirmed", "illustrated", "corrected", "inconclusive", "failed"};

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
    row.outcome = {"Not tested. " + ids.get<std::string>()};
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
  Texts media;
  for (const Json& check : selection.checks) add_once(media, medium_of(check));
  row.media = fmt::format("{}", fmt::join(media, "; "));
  row.rejected = rejected_of(selection.controls);

  if (!corrections.empty()) {
    row.outcome.push_back(
        fmt::format("It fails as printed, and is checked as corrected under “{}”.",
                    fmt::join(corrections, "” and “")));
  }
  for (std::string line : outcome_of(selection.checks, statement)) {
    // A single medium is named in the column before.
    if (media.size() == 1 && line.starts_with(media.front() + ": "))
      line.erase(0, media.front().size() + 2);
    row.outcome.push_back(line);
  }
  if (!why_illustrated.empty()) row.outcome.push_back("This is not a test. " + why_illustrated);
  if (statement.contains("differs")) row.outcome.push_back(statement["differs"]);
  return row;
}

/// A row for each claim of an origin, but for those that are shown elsewhere.
std::vector<Row> rows_of(const Evidence& evidence, const std::string& origin, const Texts& shown) {
  std::vector<Row> rows;
  for (const Json& claim : evidence.claims) {
    const std::string id = claim["id"];
    if (claim["origin"] != origin || std::ranges::count(shown, id) > 0) continue;
    const std::string where = claim["where"];
    rows.push_back(row_of(evidence, where.empty() ? id : where,
                          {{"says", claim["statement"]}, {"claims", {id}}}));
  }
  return rows;
}

std::vector<Item> items_of(const Json& object) {
  std::vector<Item> items;
  for (const auto& [head, text] : object.items()) items.push_back({head, text});
  return items;
}

/// An entry is named after the claim that shows it, unless it says itself how it is `shown`.
Section correction_of(const Evidence& evidence, const std::string& id, const Json& told) {
  Item measurement{"How we know", told.value("shown", "")};
  if (measurement.text.empty()) {
    const Json& claim = evidence.claim(id);
    measurement = {claim["verdict"] == "corrected" ? "Measured" : "NOT SHOWN by this run",
                   brief_finding(headline(claim))};
  }
  return {.id = "correction-" + id,
          .title = told.at("place"),
          .items = {{"Printed", told.at("printed")},
                    {"What that gives", told.at("gives")},
                    {"What is right", told.at("right")},
                    {"Are the results affected?", told.at("effect")},
                    measurement},
          .is_minor = true};
}

Section table_of_statements(const Evidence& evidence) {
  Section table{
      "coverage", "Figures and numbered statements",
      "A check is evidence on the examples named, and not a proof. A statement is confirmed if it "
      "passed a test that it could have failed. It is illustrated if our example could hardly have "
      "come out otherwise, and corrected if it fails as printed. Each row shows one of its checks, "
      "or one for each panel, and says where our check departs from the printed statement. The "
      "last column has wrong statements that went through the same checks, with the same "
      "tolerances, and failed them. A number after ± is the check's tolerance. An equality or an "
      "“at most” may be off by that much, and an “above” or “below” must hold by more."};
  std::size_t figures = 0;
  for (const auto& [place, statement] : evidence.statements.items()) {
    table.rows.push_back(row_of(evidence, place, statement));
    if (place.starts_with("Figure")) ++figures;
  }
  table.counted_as = fmt::format("The paper's {} figures and {} numbered statements", figures,
                                 table.rows.size() - figures);
  return table;
}

}  // namespace

std::vector<Section> summary_of(const Evidence& evidence) {
  const auto part = [&](const char* key) { return evidence.paper.value(key, Json::object()); };
  std::vector<Section> sections{table_of_statements(evidence)};
  Texts shown;
  for (const Row& row : sections.front().rows)
    shown.insert(shown.end(), row.claims.begin(), row.claims.end());

  for (const Section& list :
       {Section{"corrections", "Corrections",
                "These change a statement of the paper. Each is shown to fail as it is printed, "
                "and to hold as it is corrected."},
        Section{"misprints", "Misprints",
                "These are slips of the pen. None of them changes a result of the paper."}}) {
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
  sections.push_back({.id = "claims",
                      .title = "Other statements of the paper",
                      .rows = rows_of(evidence, "paper", shown),
                      .counted_as = "Its other statements, apart from corrections and misprints"});
  sections.push_back({.id = "ours",
                      .title = "Further findings",
                      .text = "The paper does not state these. We do not claim that they are new.",
                      .rows = rows_of(evidence, "ours", {}),
                      .counted_as = "Further findings"});
  sections.push_back({.id = "code",
                      .title = "Tests of our code",
                      .text = "These test our sampler and our sums, and say nothing of the paper.",
                      .rows = rows_of(evidence, "code", {}),
                      .counted_as = "Tests of our code"});
  sections.push_back({.id = "media",
                      .title = "The media",
                      .text = "Weights are exponential unless they are called geometric. λ1, λ2, "
                              "λ3 and q are those of Section 5.1.",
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
    Texts counts;
    const auto add_count = [&](const std::string& verdict, const std::string& word) {
      const auto count = std::ranges::count(section.rows, verdict, &Row::verdict);
      if (count > 0) counts.push_back(fmt::format("{} {}", count, word));
    };
    for (const char* const verdict : verdicts) add_count(verdict, verdict);
    add_count("", "not tested");
    if (!counts.empty())
      lines.push_back(fmt::format("{}: {}.", section.counted_as, fmt::join(counts, ", ")));
  }
  return lines;
}

}  // namespace dlpp::report
