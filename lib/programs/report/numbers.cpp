#include "report/numbers.hpp"

#include <array>
#include <cctype>
#include <cmath>
#include <map>

namespace dlpp::report {
namespace {

constexpr const char* recorded_file = "data/reference/recorded.json";

/// lambda1_value becomes LambdaOneValue, since the name of a macro can hold letters alone.
std::string spelled_out(const std::string& name) {
  constexpr std::array digits{"Zero", "One", "Two",   "Three", "Four",
                              "Five", "Six", "Seven", "Eight", "Nine"};
  std::string letters;
  bool starts_word = true;
  for (const char c : name) {
    const bool is_letter = std::isalpha(static_cast<unsigned char>(c)) != 0;
    if (is_letter) letters += starts_word ? static_cast<char>(std::toupper(c)) : c;
    if (c >= '0' && c <= '9') letters += digits.at(static_cast<std::size_t>(c - '0'));
    starts_word = !is_letter;
  }
  return letters;
}

std::string tex_number(double value, int digits) {
  std::string text = fmt::format("{:.{}g}", value, digits);
  const std::size_t e = text.find('e');
  if (e == std::string::npos) return text;
  return fmt::format("{}\\times10^{{{}}}", text.substr(0, e), std::stoi(text.substr(e + 1)));
}

}  // namespace

void record_numbers(const Evidence& evidence) {
  evidence.require_fit_to_keep("is not recorded");
  const Json& any = evidence.runs.front();
  Json recorded{{"format", json_format},
                {"about",
                 "Outputs of this code, written by `make reference`. They guard against change, "
                 "and are no evidence."},
                {"seed", any.at("seed")},
                {"preset", any.at("preset")}};
  for (const auto& [name, run] : evidence.runs.items()) {
    if (!run.at("numbers").empty()) recorded["numbers"][name] = run.at("numbers");
  }
  write_json(recorded_file, recorded);
}

std::string reproduction(const Evidence& evidence) {
  // Lattice results are the same to the bit; the C library's exp, log and pow are not, quite.
  constexpr double tolerance = 1e-8;
  if (const std::string overrides = evidence.overrides(); !overrides.empty()) {
    return fmt::format("Reproduction: not compared, as this was not the standard run. It set {}.\n",
                       overrides);
  }
  if (!std::filesystem::exists(recorded_file))
    return "Reproduction: there are no recorded numbers.\n";
  const Json recorded = read_json(recorded_file);
  for (const Json& run : evidence.runs) {
    if (run.at("seed") == recorded.at("seed") && run.at("preset") == recorded.at("preset"))
      continue;
    return fmt::format(
        "Reproduction: not compared, as the recorded numbers are for seed {} and preset {}.\n",
        recorded["seed"].dump(), recorded["preset"].get<std::string>());
  }
  int count = 0;
  int same = 0;
  std::string differences;
  for (const auto& [experiment, numbers] : recorded.at("numbers").items()) {
    for (const auto& [name, then] : numbers.items()) {
      const double now =
          evidence.runs.value(Json::json_pointer() / experiment / "numbers" / name, std::nan(""));
      ++count;
      if (std::abs(now - then.get<double>()) <= tolerance * std::abs(now)) {
        ++same;
      } else {
        differences +=
            fmt::format("  {} {}: {} here, {} recorded\n", experiment, name, now, then.dump());
      }
    }
  }
  return fmt::format("Reproduction: {} of {} recorded numbers agree to 8 digits{}\n{}", same, count,
                     same == count ? "." : "; these differ:", differences);
}

std::string tex_macros(const Evidence& evidence) {
  std::string text = "% The named numbers of the experiments, written by `make report`.\n";
  std::map<std::string, std::string> owners;
  for (const auto& [experiment, run] : evidence.runs.items()) {
    if (run.at("numbers").empty()) continue;
    const std::string overrides = overrides_of(run);
    text += fmt::format("\n% {}, seed {}, preset {}{}\n", experiment, run.at("seed").dump(),
                        run.at("preset").get<std::string>(),
                        overrides.empty() ? "" : ", with " + overrides);
    for (const auto& [name, value] : run["numbers"].items()) {
      const std::string number = fmt::format("{} of {}", name, experiment);
      const auto [owner, is_new] =
          owners.emplace(spelled_out(experiment) + spelled_out(name), number);
      require(is_new, "the numbers {} and {} would share the macro \\dlpp{}; rename one",
              owner->second, number, owner->first);
      text += fmt::format("\\newcommand{{\\dlpp{}}}{{\\ensuremath{{{}}}}}\n", owner->first,
                          tex_number(value, name.ends_with("_stderr") ? 2 : 6));
    }
  }
  return text;
}

}  // namespace dlpp::report
