// The dlpp command: a thin layer of flags and printing over the library.
#include <array>
#include <cstdio>

#include <dlpp/base/cluster.hpp>
#include <dlpp/base/version.hpp>

#include "base/spelling.hpp"
#include "command/command.hpp"
#include "shell/progress_bar.hpp"

namespace dlpp::command {
namespace {

constexpr std::array commands{&solve_command, &simulate_command, &curve_command, &converge_command,
                              &plot_command,  &passage_command,  &info_command};

std::string overview() {
  std::string text =
      "Directed last passage percolation and its continuum limit.\n\nUsage: dlpp COMMAND "
      "[options]\n\n";
  for (const Command* command : commands)
    text += fmt::format("  {:10}{}\n", command->name, command->summary);
  return text +
         fmt::format(
             "\n'dlpp COMMAND --help' lists its options, and 'dlpp --version' the version.\n\n"
             "Example: dlpp plot {}\n",
             plot_command.example);
}

/// A line on standard error, even with --quiet.
void print_warning(const Warning& warning) {
  if (Cluster::rank() == 0)
    std::fputs(fmt::format("dlpp: warning: {}\n", warning.message).c_str(), stderr);
}

void run_command(const Command& command, const std::vector<std::string>& words) {
  // Warnings on how the input was read come at once, before a long computation or its failure.
  std::vector<std::string> printed;
  Flags flags([&](const Warning& warning) {
    if (std::ranges::count(printed, warning.message) > 0) return;
    printed.push_back(warning.message);
    print_warning(warning);
  });
  command.add_flags(flags);
  flags.add_switch("json", "print the result as one JSON object instead of a table").parse(words);
  if (flags.has("help")) {
    print_once(fmt::format("{0}\n\nUsage: dlpp {1} [options]\n\n{2}\nExample: dlpp {1} {3}\n",
                           command.summary, command.name, flags.help(), command.example));
    return;
  }
  Answer answer = [&] {
    const ProgressBar bar(!flags.has("quiet"));
    return command.run(flags);
  }();
  if (answer.warnings || !printed.empty()) answer.json["warnings"] = printed;
  for (const Warning& warning : answer.warnings.value_or(std::vector<Warning>{})) {
    answer.json["warnings"].push_back(warning.message);
    print_warning(warning);
  }
  print_once(flags.has("json")
                 ? answer.json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n'
                 : answer.text);
}

void dispatch(const std::vector<std::string>& words) {
  require(!words.empty(), "a command is needed\n\n{}", overview());
  const std::string name = lower_case(words[0]);
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) {
    run_command(**found, {words.begin() + 1, words.end()});
  } else if (name == "--version") {
    print_once(fmt::format("dlpp {}\n", version()));
  } else {
    std::vector<std::string> names{"--help", "--version"};
    for (const Command* command : commands) names.emplace_back(command->name);
    require(name == "--help" || name == "-h" || name == "help",
            "'{}' is not a command{}, and the command comes first; see dlpp --help", words[0],
            suggestion(name, names));
    print_once(overview());
  }
}

}  // namespace
}  // namespace dlpp::command

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  return dlpp::run_main("dlpp", words, [&] { dlpp::command::dispatch(words); });
}
