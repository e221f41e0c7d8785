#include "study/manifest.hpp"

#include <tbb/version.h>

#include <array>
#include <boost/version.hpp>

#include <dlpp/base/version.hpp>

#include "base/process.hpp"
#include "study/json.hpp"

namespace dlpp {
namespace fs = std::filesystem;
namespace {

/// The commit and whether anything differs from it; nulls unless the folder is a checkout's top.
Json revision_of(const fs::path& checkout) {
  const Finished head = run_program({"git", "rev-parse", "HEAD"}, checkout);
  const Finished status =
      run_program({"git", "--no-optional-locks", "status", "--porcelain"}, checkout);
  if (!fs::exists(checkout / ".git") || !head.succeeded() || !status.succeeded()) {
    return {{"commit", nullptr}, {"dirty", nullptr}};
  }
  return {{"commit", head.output.substr(0, head.output.find('\n'))},
          {"dirty", !status.output.empty()}};
}

Json library_versions() {
  const auto dotted = [](int major, int minor, int patch) {
    return fmt::format("{}.{}.{}", major, minor, patch);
  };
  return {
      {"dlpp", version()},
      {"Boost", dotted(BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000, BOOST_VERSION % 100)},
      {"xtensor", dotted(XTENSOR_VERSION_MAJOR, XTENSOR_VERSION_MINOR, XTENSOR_VERSION_PATCH)},
      {"Highway", DLPP_HWY_VERSION},
      {"oneTBB", TBB_runtime_version()},
      {"fmt", dotted(FMT_VERSION / 10000, FMT_VERSION / 100 % 100, FMT_VERSION % 100)},
      {"nlohmann-json", dotted(NLOHMANN_JSON_VERSION_MAJOR, NLOHMANN_JSON_VERSION_MINOR,
                               NLOHMANN_JSON_VERSION_PATCH)}};
}

Json json_of(const Check& check) {
  constexpr std::array relations{"=", "<=", ">=", "<", ">", "!="};
  constexpr std::array outcomes{"holds", "undecided", "fails"};
  return {{"what", check.what},
          {"medium", check.medium},
          {"name", check.name},
          {"measured", check.measured},
          {"relation", relations.at(static_cast<std::size_t>(check.relation))},
          {"expected", check.expected},
          {"tolerance", check.tolerance.value},
          {"reason", check.tolerance.reason},
          {"margin", check.margin},
          {"resolution", check.resolution},
          {"outcome", outcomes.at(static_cast<std::size_t>(outcome(check)))}};
}

Json json_of(const Claim& claim) {
  Json checks = Json::array();
  for (const Check& check : claim.checks()) checks.push_back(json_of(check));
  Json controls = Json::array();
  for (const Control& control : claim.controls()) {
    const Check* const catcher = control.caught_by();
    controls.push_back(
        {{"what", control.what},
         {"caught", catcher != nullptr},
         {"check", json_of(catcher != nullptr ? *catcher : control.checks.front())}});
  }
  return {{"id", claim.id()},
          {"where", claim.where()},
          {"statement", claim.statement()},
          {"why_illustrated", claim.why_illustrated()},
          {"checks", checks},
          {"controls", controls}};
}

void remove_outdated(const fs::path& manifest, const Json& files) {
  if (!fs::exists(manifest)) return;
  const Json earlier = Json::parse(read_file(manifest), nullptr, false);
  fs::remove(manifest);
  if (!earlier.contains("files")) return;
  for (const auto& [name, entry] : earlier["files"].items()) {
    if (!files.contains(name)) fs::remove(manifest.parent_path() / fs::path(name).filename());
  }
}

}  // namespace

void save_run(const Run& run, const ExperimentInfo& info, const fs::path& folder) {
  const Findings& findings = run.findings();
  Json manifest{{"format", json_format},
                {"experiment", info.name},
                {"summary", info.summary},
                {"seed", run.seed()},
                {"preset", to_string(run.preset())},
                {"parameters", Json::object()},
                {"settings", Json::array()},
                {"overrides", run.used_overrides()},
                {"numbers", findings.numbers},
                {"printout", run.printout()},
                {"claims", Json::array()},
                {"warnings", Json::array()},
                {"files", Json::object()}};
  for (const auto& [name, parameter] : findings.parameters) {
    manifest["parameters"][name] =
        std::visit([](const auto& value) { return Json(value); }, parameter);
  }
  for (const Run::Setting& setting : run.settings()) manifest["settings"].push_back(setting.name);
  for (const Warning& warning : run.warnings()) manifest["warnings"].push_back(warning.message);
  const bool was_cut_short =
      std::ranges::count(run.warnings(), Warning::Kind::many_routes, &Warning::kind) > 0;
  for (const Claim& claim : findings.claims) {
    Json& entry = manifest["claims"].emplace_back(json_of(claim));
    if (was_cut_short)
      entry["checks"].push_back(absence("a search for maximisers was cut short", "undecided"));
  }
  std::map<std::string, std::string_view> files;
  for (const auto& [name, table] : findings.tables) files[name + ".csv"] = table.text();
  if (!run.printout().empty()) files["printout.txt"] = run.printout();
  for (const auto& [name, text] : files) {
    manifest["files"][name] = {{"bytes", text.size()},
                               {"crc32", fmt::format("{:08x}", checksum(text))}};
  }
  manifest.update(revision_of(info.checkout));
  manifest["compiler"] = compiler();
  manifest["libraries"] = library_versions();

  remove_outdated(folder / "run.json", manifest["files"]);
  for (const auto& [name, text] : files) write_file(folder / name, text);
  write_json(folder / "run.json", manifest);
}

}  // namespace dlpp
