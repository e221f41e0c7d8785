#include "report/evidence.hpp"

#include <algorithm>
#include <utility>

namespace dlpp::report {
namespace {

Json& entry_for(Json& claims, const std::string& id) {
  for (Json& claim : claims) {
    if (claim["id"] == id) return claim;
  }
  claims.push_back({{"id", id},
                    {"where", ""},
                    {"statement", ""},
                    {"origin", ""},
                    {"verdict", ""},
                    {"evidence", "test"},
                    {"why_illustrated", ""},
                    {"checks", Json::array()},
                    {"controls", Json::array()}});
  return claims.back();
}

void add_check(Json& claim, const std::string& experiment, const Json& check) {
  claim["checks"].push_back({{"experiment", experiment}});
  claim["checks"].back().update(check);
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
  if (const std::string why = stated.value("why_illustrated", ""); !why.empty()) {
    claim["evidence"] = "illustration";
    claim["why_illustrated"] = why;
  }
  for (const Json& check : stated.at("checks")) add_check(claim, experiment, check);
  for (const Json& control : stated.value("controls", Json::array()))
    claim["controls"].push_back(control);
}

/// The first check with key = value, or the end.
Json::const_iterator find_check(const Json& claim, const char* key, const Json& value) {
  return std::ranges::find_if(claim["checks"],
                              [&](const Json& check) { return check[key] == value; });
}

bool has_check(const Json& claim, const char* key, const Json& value) {
  return find_check(claim, key, value) != claim["checks"].end();
}

std::string verdict_of(const Json& claim, bool may_stay_open) {
  if (has_check(claim, "outcome", "fails")) return "failed";
  const auto got_through = [](const Json& control) { return control.at("caught") == false; };
  if (has_check(claim, "outcome", "undecided") ||
      std::ranges::any_of(claim["controls"], got_through))
    return may_stay_open ? "inconclusive" : "failed";
  return has_check(claim, "relation", "!=") ? "corrected" : "confirmed";
}

/// A run.json of the first release has no place for controls, and owes none.
bool records_controls(const Json& run) {
  return std::ranges::any_of(run.at("claims"),
                             [](const Json& claim) { return claim.contains("controls"); });
}

/// A claim that paper.json does not list is a user's own.
std::string origin_of(const std::string& id, const Json& paper) {
  const std::string origin = paper.value("origins", Json::object())
                                 .value(id, paper.at("claims").contains(id) ? "paper" : "ours");
  require(origin == "paper" || origin == "ours" || origin == "code",
          "paper.json gives the claim {} the origin '{}'; it must be paper, ours or code", id,
          origin);
  return origin;
}

/// Unless it names its own, a numbered statement has the claims that `coverage` gives it.
Json statements_of(const Json& paper, const Json& coverage) {
  Json statements = paper.value("statements", Json::object());
  const auto require_owed = [&](const std::string& place, const Json& ids) {
    if (ids.is_string()) return;  // the reason why no claim can test it
    require(!ids.empty(), "paper.json gives neither a claim nor a reason for {}", place);
    for (const Json& id : ids) {
      require(paper.at("claims").contains(id),
              "paper.json covers {} with the claim {}, which nothing owes", place, id.dump());
    }
  };
  for (const auto& [place, ids] : coverage.items()) {
    require_owed(place, ids);
    if (!statements[place].contains("claims")) statements[place]["claims"] = ids;
  }
  for (const auto& [place, statement] : statements.items())
    require_owed(place, statement.value("claims", Json::array()));
  return statements;
}

}  // namespace

Evidence::Evidence(const std::vector<std::string>& ran, std::vector<std::string> did_not_finish)
    : paper(read_json("data/reference/paper.json")),
      runs(Json::object()),
      claims(Json::array()),
      coverage(paper.value("coverage", Json::object())),
      statements(statements_of(paper, coverage)),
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
      add_check(claim, owner,
                absence(runs.contains(owner) ? "the experiment no longer tests this claim"
                                             : "the experiment did not run",
                        "fails"));
    } else if (!owner.empty() && claim["controls"].empty() && records_controls(runs[owner])) {
      add_check(claim, owner, absence("a claim about the paper needs a control", "fails"));
    }
    if (claim["checks"].empty()) add_check(claim, "", absence("the claim has no check", "fails"));
    // A run with sizes of the user's choice may be too small to decide, as a quick one may.
    const bool is_overridden = std::ranges::any_of(ran, [&](const std::string& name) {
      return has_check(claim, "experiment", name) && !overrides_of(runs[name]).empty();
    });
    claim["verdict"] = verdict_of(claim, quick || is_overridden || owner.empty());
    claim["origin"] = origin_of(claim["id"], paper);
  }
}

const Json& Evidence::claim(const std::string& id) const {
  const auto found = std::ranges::find_if(claims, [&](const Json& one) { return one["id"] == id; });
  require(found != claims.end(), "paper.json speaks of the claim {}, which nothing owes", id);
  return *found;
}

bool Evidence::has_failures() const {
  return !crashed.empty() || std::ranges::any_of(claims, [](const Json& claim) {
    return claim["verdict"] == "failed";
  });
}

std::string Evidence::overrides() const {
  std::string text;
  for (const auto& [name, run] : runs.items()) {
    if (const std::string own = overrides_of(run); !own.empty())
      text += fmt::format("{}{} in {}", text.empty() ? "" : "; ", own, name);
  }
  return text;
}

void Evidence::require_fit_to_keep(std::string_view refusal) const {
  require(overrides().empty(), "a run with overrides ({}) {}", overrides(), refusal);
  require(!has_failures(), "a run in which something failed {}", refusal);
}

std::string overrides_of(const Json& run) {
  std::string text;
  const Json overrides = run.value("overrides", Json::object());  // older files lack the key
  for (const auto& [name, value] : overrides.items())
    text += fmt::format("{}{}={}", text.empty() ? "" : " ", name, value.get<double>());
  return text;
}

std::string printed_verdict(const Json& claim) {
  const bool is_illustrated = claim["verdict"] == "confirmed" && claim["evidence"] != "test";
  return is_illustrated ? "illustrated" : claim["verdict"].get<std::string>();
}

const Json& headline(const Json& claim) {
  for (const auto& [key, value] :
       {std::pair{"outcome", "fails"}, {"outcome", "undecided"}, {"relation", "!="}}) {
    if (has_check(claim, key, value)) return *find_check(claim, key, value);
  }
  return claim["checks"].front();
}

}  // namespace dlpp::report
