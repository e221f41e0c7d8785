// dlpp-report, which the Makefile runs at the top of the checkout once the experiments have run.
#include <fmt/ranges.h>

#include "report/manual.hpp"
#include "report/numbers.hpp"
#include "report/page.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"
#include "shell/flags.hpp"

namespace dlpp::report {
namespace {

std::vector<Figure> figures_of(const Flags& flags, const Evidence& evidence) {
  std::vector<Figure> figures;
  for (const auto& name : flags.texts("figure")) {
    Figure& figure = figures.emplace_back(Figure{name, {}});
    for (const auto& pair : flags.texts("reads")) {
      const std::string experiment = pair.substr(pair.find(':') + 1);
      if (pair.starts_with(name + ':') && evidence.runs.contains(experiment))
        figure.experiments.push_back(experiment);
    }
  }
  return figures;
}

void run(const std::vector<std::string>& words) {
  Flags flags;
  flags.add_switch("verify", "print the verdicts, and fail if a claim does")
      .add_switch("page", "write figures/out/index.html and data/results.tex")
      .add_switch("record", "write data/reference/recorded.json")
      .add_switch("manual", "write docs/gallery.md, and the results in the manual and the README")
      .add_repeatable("ran", "NAME", "an experiment whose data are current")
      .add_repeatable("crashed", "NAME", "an experiment that did not finish")
      .add_repeatable("figure", "NAME", "a figure for the report or the gallery")
      .add_repeatable("reads", "FIGURE:NAME", "an experiment that a figure draws on")
      .parse(words);
  if (flags.has("help") || words.empty()) {
    print_once("The program behind make verify, make report, make reference and make manual.\n\n" +
               flags.help());
    return;
  }

  const Evidence evidence(flags.texts("ran"), flags.texts("crashed"));
  write_json(
      "data/claims.json",
      {{"format", json_format}, {"claims", evidence.claims}, {"coverage", evidence.coverage}});
  if (flags.has("page")) {
    write_file("data/results.tex", tex_macros(evidence));
    write_file("figures/out/index.html", page(evidence, figures_of(flags, evidence)));
    print_once(fmt::format(
        "{}\nThe report is figures/out/index.html, and its numbers are in data/results.tex\n",
        fmt::join(tallies(summary_of(evidence)), "\n")));
  }
  if (flags.has("record")) {
    record_numbers(evidence);
    print_once("The numbers are in data/reference/recorded.json\n");
  }
  if (flags.has("manual")) {
    update_manual(evidence, figures_of(flags, evidence));
    print_once(
        "The results are in docs/results/ and README.md, and the gallery is docs/gallery.md\n");
  }
  if (flags.has("verify")) {
    print_once(fmt::format("\n{}{}\n{}.\n{}", verdict_list(evidence),
                           fmt::join(tallies(summary_of(evidence)), "\n"),
                           control_tally(evidence.claims), reproduction(evidence)));
    if (evidence.has_failures())
      throw Error("not every claim holds; data/claims.json has every check");
    print_once("Every check is in data/claims.json\n");
  }
}

}  // namespace
}  // namespace dlpp::report

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  return dlpp::run_main("dlpp-report", words, [&] { dlpp::report::run(words); });
}
