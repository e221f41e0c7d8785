// The main() of every experiment. Its name is that of the executable.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include <dlpp/base/cluster.hpp>
#include <dlpp/study/run.hpp>

#include "base/files.hpp"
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
             "the folder for the CSV files and run.json; data/NAME in the checkout unless given")
        .add_switch("terse", "do not show the printout, or say where the files went")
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
    Run run(flags.seed(), static_cast<Preset>(flags.choice("preset", {"quick", "paper", "high"})),
            folder);
    if (Cluster::rank() == 0) make_directory(folder);
    {
      const ProgressBar bar(!flags.has("quiet"));
      const WarningLog log;
      experiment(run);
      run.warn(log.warnings());
    }
    if (Cluster::rank() == 0) save_run(run, info, folder);
    for (const Warning& warning : run.warnings()) {
      if (Cluster::rank() == 0) fmt::print(stderr, "{}: warning: {}\n", info.name, warning.message);
    }
    if (flags.has("quiet")) return;
    for (const Claim& claim : run.findings().claims) {
      if (flags.has("count")) print_once(count_of(claim));
      print_once(lines_about(claim, run.preset() == Preset::quick && !flags.has("count")));
    }
    if (!flags.has("terse"))
      print_once(fmt::format("{}Wrote {}\n", run.printout(), folder.string()));
  });
}
