#include "report/wording.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include "base/spelling.hpp"

namespace dlpp::report {
namespace {

std::string text_at(const Json& object, const char* key) { return object.at(key); }

/// Enough digits to show a tenth of the tolerance.
std::string number_text(const Json& check, const char* key) {
  const double value = check[key];
  const double tolerance = check["tolerance"].is_null() ? 0 : check["tolerance"].get<double>();
  const double wanted = tolerance > 0 ? std::log10(std::abs(value) / tolerance) + 2 : 6;
  return fmt::format("{:.{}g}", value, static_cast<int>(std::clamp(wanted, 4.0, 12.0)));
}

/// A labelled paragraph of an entry, wrapped for a terminal.
std::string paragraph(const std::string& label, const std::string& text) {
  constexpr std::ptrdiff_t width = 88;
  std::string lines = fmt::format("  {:9}", label);
  std::istringstream words(text);
  std::ptrdiff_t used = 0;
  for (std::string word; words >> word;) {
    const std::ptrdiff_t length = 1 + characters(word);
    if (used > 0 && used + length > width) {
      lines += fmt::format("\n{:11}", "");
      used = 0;
    }
    lines += ' ' + word;
    used += length;
  }
  return lines + '\n';
}

std::string finding(const Json& check) {
  if (check["expected"].is_null())
    return fmt::format("{} ({})", text_at(check, "what"), text_at(check, "experiment"));
  if (check["relation"] == "!=") return brief_finding(check);
  return fmt::format("{}: {}. Expected {}; {}.", text_at(check, "what"), measured_text(check),
                     expected_text(check), sensitivity_text(check));
}

std::string entry(const Json& claim) {
  const std::string where = claim["where"];
  std::string text = fmt::format("{}{}: {}\n", text_at(claim, "id"),
                                 where.empty() ? "" : " [" + where + "]", printed_verdict(claim));
  if (!text_at(claim, "statement").empty()) text += paragraph("claim", claim["statement"]);
  if (claim["origin"] != "paper")
    text += paragraph("origin",
                      claim["origin"] == "code" ? "A test of our code." : "Not in the paper.");
  if (claim["evidence"] != "test") text += paragraph("no test", claim["why_illustrated"]);
  if (const Json& check = headline(claim); check["outcome"] == "holds")
    text += paragraph("measured", finding(check));
  for (const Json& check : claim["checks"]) {
    if (check["outcome"] == "holds") continue;
    const std::string tolerance =
        check["expected"].is_null() ? "" : " Tolerance: " + text_at(check, "reason") + '.';
    text +=
        paragraph(check["outcome"] == "fails" ? "FAILS" : "undecided", finding(check) + tolerance);
  }
  std::vector<std::string> caught;
  for (const Json& control : claim["controls"]) {
    if (control["caught"] == true) {
      if (std::ranges::count(caught, text_at(control, "what")) == 0)
        caught.push_back(control["what"]);
    } else {
      text += paragraph("MISSED",
                        fmt::format("The checks did not reject: {}. {}", text_at(control, "what"),
                                    brief_finding(control.at("check"))));
    }
  }
  if (!caught.empty())
    text += paragraph("controls", fmt::format("Rejected: {}.", fmt::join(caught, "; ")));
  return text;
}

}  // namespace

std::string control_tally(const Json& claims) {
  std::size_t all = 0;
  int caught = 0;
  for (const Json& claim : claims) {
    all += claim["controls"].size();
    for (const Json& control : claim["controls"]) caught += control["caught"] == true ? 1 : 0;
  }
  return fmt::format("{} of {} controls rejected", caught, all);
}

std::string measured_text(const Json& check) {
  return check["measured"].is_null() ? "none" : number_text(check, "measured");
}

std::string expected_text(const Json& check) {
  if (check["expected"].is_null()) return "evidence";
  const std::map<std::string, const char*> words{{"=", ""},           {"<=", "at most "},
                                                 {">=", "at least "}, {"<", "below "},
                                                 {">", "above "},     {"!=", "as printed, "}};
  return words.at(check["relation"]) + number_text(check, "expected");
}

std::string brief_finding(const Json& check) {
  if (check["expected"].is_null() || check["measured"].is_null() || check["tolerance"].is_null())
    return text_at(check, "what") + ": no result.";
  const double tolerance = check["tolerance"];
  Json rounded = check;
  for (const char* const key : {"measured", "expected"}) {
    const double value = check[key];
    const double known_to =
        tolerance > 0 ? std::max(tolerance, std::abs(value) * 1e-5) : std::abs(value) / 10;
    const double unit = std::pow(10, std::floor(std::log10(known_to)) - 1);
    if (unit > 0) rounded[key] = std::round(value / unit) * unit + 0.0;  // never -0
  }
  if (check["relation"] == "!=") {
    return fmt::format(
        "{}. The result is {}, but it would have to be {} for the printed text to be right.",
        text_at(check, "what"), measured_text(rounded), number_text(rounded, "expected"));
  }
  // A strict inequality has to hold by more than the tolerance. Others may miss by that much.
  const bool is_strict = check["relation"] == "<" || check["relation"] == ">";
  const std::string allowance =
      fmt::format("{} {:.2g}", is_strict ? " by more than" : ", with a tolerance of", tolerance);
  return fmt::format("{}. The result is {}{} {}{}.", text_at(check, "what"), measured_text(rounded),
                     is_strict ? ". To pass, it had to be" : ", and we expected",
                     expected_text(rounded), tolerance > 0 ? allowance : "");
}

std::string sensitivity_text(const Json& check) {
  if (check["tolerance"].is_null() || check["expected"].is_null()) return "no tolerance";
  const std::string relation = check["relation"];
  const double tolerance = check["tolerance"];
  const double expected = check["expected"];
  const std::map<std::string, const char*> faults{
      {"=", "deviation"}, {"<=", "excess"}, {">=", "shortfall"}};
  const auto fault = faults.find(relation);
  if (tolerance == 0)
    return fault == faults.end() ? "any difference counts"
                                 : fmt::format("any {} would fail", fault->second);
  std::string size = fmt::format("{:.2g}", tolerance);
  if (const double share = tolerance / std::abs(expected); share > 1e-5 && share < 0.995)
    size += fmt::format(" ({:.2g}%)", 100 * share);
  if (fault == faults.end()) return "it must differ by more than " + size;
  if (check["outcome"] == "undecided") {
    const double resolution = check.value("resolution", 0.0);
    return fmt::format(
        "the sampling margin of {:.2g} {}", check.value("margin", tolerance),
        resolution > 0
            ? fmt::format("exceeds the resolution of {:.2g}: take more samples", resolution)
            : "has no scale to be judged by: name one with with_resolution()");
  }
  return fmt::format("any {} above {} would fail", fault->second, size);
}

std::string verdict_list(const Evidence& evidence) {
  std::string text;
  std::vector<std::string> open;
  for (const Json& claim : evidence.claims) {
    text += entry(claim) + '\n';
    if (claim["verdict"] == "failed" || claim["verdict"] == "inconclusive")
      open.push_back(claim["id"]);
  }
  for (const auto& name : evidence.crashed)
    text += fmt::format("The experiment {} did not finish.\n", name);
  if (!open.empty()) text += fmt::format("Failed or inconclusive: {}\n", fmt::join(open, ", "));
  return text;
}

}  // namespace dlpp::report
