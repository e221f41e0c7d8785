// The main() of every experiment. Its name is that of the executable.
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include <dlpp/base/cluster.hpp>
#include <dlpp/study/run.hpp>

#include "base/files.hpp"
#include "base/spelling.hpp"
#include "shell/flags.hpp"
#include "shell/progress_bar.hpp"
#include "study/manifest.hpp"

namespace {

/// A line for each check that does not hold, and for each control that got through.
std::string lines_about(const dlpp::Claim& claim, bool failures_only) {
  std::string lines;
  for (const dlpp::Check& check : claim.checks()) {
    const bool fails = outcome(check) == dlpp::Outcome::fails;
    if (outcome(check) == dlpp::Outcome::holds || (failures_only && !fails)) continue;
    lines += fmt::format("{} {}: {}: {:.6g}, against {:.6g} ± {:.2g}\n", claim.id(),
                         fails ? "FAILS" : "is undecided", check.what, check.measured,
                         check.expected, check.tolerance.value);
  }
  for (const dlpp::Control& control : claim.controls()) {
    if (!failures_only && control.caught_by() == nullptr)
      lines += fmt::format("{} does not reject: {}\n", claim.id(), control.what);
  }
  return lines;
}

std::string count_of(const dlpp::Claim& claim) {
  const auto holds = [](const dlpp::Check& check) {
    return outcome(check) == dlpp::Outcome::holds;
  };
  const auto is_rejected = [](const dlpp::Control& control) {
    return control.caught_by() != nullptr;
  };
  return fmt::format("{}: {} of {} checks hold; {} of {} controls rejected\n", claim.id(),
                     std::ranges::count_if(claim.checks(), holds), claim.checks().size(),
                     std::ranges::count_if(claim.controls(), is_rejected), claim.controls().size());
}

dlpp::Run::Overrides overrides_in(const dlpp::Flags& flags) {
  dlpp::Run::Overrides overrides;
  for (const std::string& word : flags.texts("set")) {
    const std::size_t equals = word.find('=');
    dlpp::require(equals != std::string::npos && equals > 0 && equals + 1 < word.size(),
                  "--set needs NAME=VALUE, such as n=300, not '{}'", word);
    const std::string name = word.substr(0, equals);
    const double value =
        dlpp::blaming("set " + name, [&] { return flags.parse_number(word.substr(equals + 1)); });
    dlpp::require(overrides.emplace(name, value).second, "--set gives '{}' twice", name);
  }
  return overrides;
}

/// Only a finished run shows which names the experiment asks for.
void require_used(const dlpp::Run::Overrides& overrides, const dlpp::Run& run) {
  std::vector<std::string> names(run.settings().size());
  std::ranges::transform(run.settings(), names.begin(), &dlpp::Run::Setting::name);
  const std::string known =
      names.empty() ? "It has none" : fmt::format("Its settings are {}", fmt::join(names, ", "));
  for (const auto& [name, value] : overrides) {
    dlpp::require(std::ranges::count(names, name) > 0,
                  "the experiment has no setting '{}'{}. {}. No results were saved", name,
                  dlpp::suggestion(name, names), known);
  }
}

/// Rehearses the experiment at the smallest preset, and shows each setting as it is asked for.
void list_settings(std::uint64_t seed, const std::filesystem::path& folder) {
  static constexpr const char* line = "  {:<22} {:>10} {:>10} {:>10}\n";
  dlpp::print_once(fmt::format(line, "setting", "quick", "paper", "high"));
  dlpp::Run rehearsal(seed, dlpp::Preset::quick, folder);
  rehearsal.watch_settings([](const dlpp::Run::Setting& setting) {
    const auto [quick, paper, high] = setting.defaults;
    dlpp::print_once(fmt::format(line, setting.name, quick, paper, high));
  });
  dlpp::experiment(rehearsal);
  if (rehearsal.settings().empty()) dlpp::print_once("  (none)\n");
}

void show_outcome(const dlpp::Run& run, const dlpp::Flags& flags, const std::string& name,
                  const std::filesystem::path& folder) {
  using namespace dlpp;
  for (const Warning& warning : run.warnings()) {
    if (Cluster::rank() == 0) fmt::print(stderr, "{}: warning: {}\n", name, warning.message);
  }
  if (flags.has("quiet")) return;
  for (const Claim& claim : run.findings().claims) {
    if (flags.has("count")) print_once(count_of(claim));
    print_once(lines_about(claim, run.preset() == Preset::quick && !flags.has("count")));
  }
  if (!flags.has("terse")) print_once(fmt::format("{}Wrote {}\n", run.printout(), folder.string()));
}

}  // namespace

int main(int argc, char** argv) {
  using namespace dlpp;
  const ExperimentInfo info{std::filesystem::path(argv[0]).filename(), std::string(summary),
                            DLPP_CHECKOUT};
  const std::vector<std::string> words(argv + 1, argv + argc);
  return run_main(info.name, words, [&] {
    Flags flags;
    flags.add("seed", "S", "the seed of all random numbers", "1")
        .add("preset", "P", "the size of the run: quick, paper or high", "paper")
        .add("out", "DIR",
             "write the CSV files and run.json to this folder instead of data/NAME in the "
             "repository")
        .add_repeatable("set", "NAME=VALUE", "change a size or a numeric parameter (repeatable)")
        .add_switch(
            "settings",
            "list the names that --set can change. This takes a quick run, which saves no results")
        .add_switch("ignore-unused",
                    "accept a name in --set even if this experiment does not use it")
        .add_switch("terse", "print neither the experiment's own text nor the folder of its files")
        .add_switch("count", "say how many checks of each claim hold")
        .parse(words);
    if (flags.has("help")) {
      print_once(fmt::format(
          "{0}\n\nUsage: {1} [options]\n\n{2}\nExample: {1} --seed 7 --preset quick --out trial\n",
          info.summary, info.name, flags.help()));
      return;
    }
    const std::filesystem::path folder = flags.has("out") ? std::filesystem::path(flags.text("out"))
                                                          : info.checkout / "data" / info.name;
    const Run::Overrides overrides = overrides_in(flags);
    Run run(flags.seed(), static_cast<Preset>(flags.choice("preset", {"quick", "paper", "high"})),
            folder, overrides);
    if (flags.has("settings")) {
      list_settings(run.seed(), folder);
      return;
    }
    if (Cluster::rank() == 0) make_directory(folder);
    {
      const ProgressBar bar(!flags.has("quiet"));
      const WarningLog log;
      experiment(run);
      run.warn(log.warnings());
    }
    if (!flags.has("ignore-unused")) require_used(overrides, run);
    if (Cluster::rank() == 0) save_run(run, info, folder);
    show_outcome(run, flags, info.name, folder);
  });
}
