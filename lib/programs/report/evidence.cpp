#include "report/evidence.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace dlpp::report {
namespace {

Json& entry_for(Json& claims, const std::string& id) {
  for (Json& claim : claims) {
    if (claim["id"] == id) return claim;
  }
  claims.push_back(
      {{"id", id}, {"where", ""}, {"statement", ""}, {"verdict", ""}, {"checks", Json::array()}});
  return claims.back();
}

void merge(Json& claims, const std::string& experiment, const Json& stated) {
  Json& claim = entry_for(claims, stated.at("id"));
  if (const std::string statement = stated.at("statement"); !statement.empty()) {
    const std::string earlier = claim["statement"];
    require(earlier.empty() || earlier == statement,
            "the experiment {} states the claim {} anew, in other words; give it another id, or "
            "add to it with run.claim(id)",
            experiment, claim["id"].dump());
    claim["where"] = stated.at("where");
    claim["statement"] = statement;
  }
  for (const Json& check : stated.at("checks")) {
    claim["checks"].push_back({{"experiment", experiment}});
    claim["checks"].back().update(check);
  }
}

/// The first check with key = value, or the end.
Json::const_iterator find_check(const Json& claim, const char* key, const Json& value) {
  return std::ranges::find_if(claim["checks"],
                              [&](const Json& check) { return check[key] == value; });
}

bool has_check(const Json& claim, const char* key, const Json& value) {
  return find_check(claim, key, value) != claim["checks"].end();
}

Json absence(const std::string& experiment, const std::string& why) {
  return {{"experiment", experiment}, {"what", why},         {"measured", nullptr},
          {"relation", "="},          {"expected", nullptr}, {"tolerance", nullptr},
          {"reason", "no evidence"},  {"outcome", "fails"}};
}

std::string verdict_of(const Json& claim, bool may_stay_open) {
  if (has_check(claim, "outcome", "fails")) return "failed";
  if (has_check(claim, "outcome", "undecided")) return may_stay_open ? "inconclusive" : "failed";
  return has_check(claim, "relation", "!=") ? "corrected" : "confirmed";
}

}  // namespace

Evidence::Evidence(const std::vector<std::string>& ran, std::vector<std::string> did_not_finish)
    : paper(read_json("data/reference/paper.json")),
      runs(Json::object()),
      claims(Json::array()),
      crashed(std::move(did_not_finish)) {
  const Json& owed = paper.at("claims");
  for (const auto& [id, experiment] : owed.items()) entry_for(claims, id);
  for (const auto& name : ran) {
    runs[name] = read_json("data/" + name + "/run.json");
    for (const Json& stated : runs[name].at("claims")) merge(claims, name, stated);
  }
  const bool quick =
      std::ranges::any_of(runs, [](const Json& run) { return run.at("preset") == "quick"; });

  for (Json& claim : claims) {
    const std::string owner = owed.value(claim["id"].get<std::string>(), "");
    if (!owner.empty() && !has_check(claim, "experiment", owner)) {
      claim["checks"].push_back(absence(owner, runs.contains(owner)
                                                   ? "the experiment no longer tests this claim"
                                                   : "the experiment did not run"));
    }
    if (claim["checks"].empty()) claim["checks"].push_back(absence("", "the claim has no check"));
    claim["verdict"] = verdict_of(claim, quick || owner.empty());
  }
}

bool Evidence::has_failures() const {
  return !crashed.empty() || std::ranges::any_of(claims, [](const Json& claim) {
    return claim["verdict"] == "failed";
  });
}

std::string tally(const Json& claims) {
  std::map<std::string, int> count;
  for (const Json& claim : claims) ++count[claim["verdict"]];
  return fmt::format("{} confirmed, {} corrected, {} inconclusive, {} failed", count["confirmed"],
                     count["corrected"], count["inconclusive"], count["failed"]);
}

const Json& headline(const Json& claim) {
  for (const auto& [key, value] :
       {std::pair{"outcome", "fails"}, {"outcome", "undecided"}, {"relation", "!="}}) {
    if (has_check(claim, key, value)) return *find_check(claim, key, value);
  }
  return claim["checks"].front();
}

std::string measured_text(const Json& check) {
  return check["measured"].is_null() ? "none"
                                     : fmt::format("{:.5g}", check["measured"].get<double>());
}

std::string expected_text(const Json& check) {
  if (check["expected"].is_null()) return "evidence";
  const double expected = check["expected"];
  const double tolerance = check["tolerance"].is_null() ? 0 : check["tolerance"].get<double>();
  const std::map<std::string, std::pair<const char*, const char*>> signs{
      {"=", {"", "±"}},   {"<=", {"≤ ", "+"}}, {">=", {"≥ ", "−"}},
      {"<", {"< ", "−"}}, {">", {"> ", "+"}},  {"!=", {"≠ ", "±"}}};
  const auto [before, between] = signs.at(check["relation"]);
  return fmt::format("{}{:.5g}", before, expected) +
         (tolerance == 0 ? "" : fmt::format(" {} {:.2g}", between, tolerance));
}

std::string verdict_table(const Evidence& evidence) {
  std::size_t id_width = 0;
  std::size_t where_width = 24;
  for (const Json& claim : evidence.claims) {
    id_width = std::max(id_width, claim["id"].get<std::string>().size());
    where_width = std::max(where_width, claim["where"].get<std::string>().size());
  }
  const auto line = [&](const std::string& id, const std::string& where,
                        const std::string& measured, const std::string& expected,
                        const std::string& verdict) {
    return fmt::format("{:{}}  {:{}} {:>11}  {:22} {}\n", id, id_width, where, where_width,
                       measured, expected, verdict);
  };

  std::string table = line("claim", "in the paper", "measured", "expected", "verdict");
  std::string details;
  for (const Json& claim : evidence.claims) {
    const Json& check = headline(claim);
    table += line(claim["id"], claim["where"], measured_text(check), expected_text(check),
                  claim["verdict"]);
    for (const Json& each : claim["checks"]) {
      if (each["outcome"] == "holds") continue;
      const auto text = [&](const char* key) { return each[key].get<std::string>(); };
      details += fmt::format(
          "{} {} in {}: {}: measured {}, expected {} ({})\n", claim["id"].get<std::string>(),
          each["outcome"] == "fails" ? "fails" : "is undecided", text("experiment"), text("what"),
          measured_text(each), expected_text(each), text("reason"));
    }
  }
  for (const auto& name : evidence.crashed)
    details += fmt::format("The experiment {} did not finish.\n", name);
  return fmt::format("{}\n{}{} claims: {}\n", table, details, evidence.claims.size(),
                     tally(evidence.claims));
}

}  // namespace dlpp::report
