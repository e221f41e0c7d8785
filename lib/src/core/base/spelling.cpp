#include "base/spelling.hpp"

#include <algorithm>

namespace dlpp {
namespace {

/// The fewest letters to add, drop, change or swap with a neighbour, or `most` + 1 if that is more.
std::size_t edits_between(std::string_view a, std::string_view b, std::size_t most) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(same);
  b.remove_prefix(same);
  if (a.empty() || b.empty() || most == 0) return std::min(a.size() + b.size(), most + 1);
  const auto after = [&](std::size_t i, std::size_t j) {
    return 1 + edits_between(a.substr(i), b.substr(j), most - 1);
  };
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return std::min({after(0, 1), after(1, 0), swapped ? after(2, 2) : after(1, 1)});
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& names) {
  const std::string word = lower_case(typed);
  const std::size_t letters = word.size() - std::min(word.size(), word.find_first_not_of('-'));
  const std::size_t most = letters < 2 ? 0 : letters < 5 ? 1 : 2;
  const auto distance =
      [&](const std::string& name) {  // the start of a name is as near as can pass
        return std::min(edits_between(word, name, most),
                        letters > 2 && name.starts_with(word) ? most : most + 1);
      };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  return nearest != names.end() && distance(*nearest) <= most ? " (did you mean " + *nearest + "?)"
                                                              : "";
}

}  // namespace dlpp
