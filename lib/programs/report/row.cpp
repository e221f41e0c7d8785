#include "report/row.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "report/wording.hpp"

namespace dlpp::report {
namespace {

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

std::ptrdiff_t gravity(const std::string& verdict) {
  return std::ranges::find(verdicts, verdict) - verdicts.begin();
}

/// How the list of corrections names a claim that is corrected.
std::string place_of(const Evidence& evidence, const Json& claim) {
  const std::string id = claim["id"];
  return evidence.paper.value(Json::json_pointer("/corrections") / id / "place",
                              claim["where"].get<std::string>());
}

void add_why_corrected(Row& row, const Texts& places, std::string_view about_checks) {
  add_detail(row, "Why it is corrected",
             {fmt::format("The statement fails as it is printed: see “{}” under Corrections. {}",
                          fmt::join(places, "” and “"), about_checks)});
}

}  // namespace

std::string finding_in_words(const Evidence& evidence, Json check) {
  const std::string label = check["what"];
  check["what"] = evidence.paper.value(Json::json_pointer("/measurements") / label, label);
  return brief_finding(check);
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
    add_why_corrected(row, corrections, "The checks below are of the corrected statement.");
  } else if (row.verdict == "corrected" &&
             evidence.paper.value("corrections", Json::object()).contains(row.claims.front())) {
    add_why_corrected(row, {place_of(evidence, evidence.claim(row.claims.front()))},
                      "The check below shows the failure.");
  }
  add_detail(row,
             corrections.empty() ? "Why our check is only an illustration"
                                 : "Why the corrected statement is only illustrated",
             {why_illustrated});
  add_measurements(row, evidence, selection, statement);
  return row;
}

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

}  // namespace dlpp::report
