// The evidence in words, for the terminal and for the page.
#pragma once

#include <string>

#include "report/evidence.hpp"

namespace dlpp::report {

/// Such as "98 of 98 controls rejected".
std::string control_tally(const Json& claims);

/// A measured value, and what was expected of it, such as "4" or "below 0".
std::string measured_text(const Json& check);
std::string expected_text(const Json& check);

/// How small a deviation the check would have noticed, such as "off by 0.014 (0.35%) would fail".
std::string sensitivity_text(const Json& check);

/// A check and its result in two short sentences, with no more digits than its tolerance gives
/// meaning to.
std::string brief_finding(const Json& check);

/// With a full stop, unless it is a question.
inline std::string as_label(const std::string& head) {
  return head.ends_with('?') ? head : head + '.';
}

/// An entry for each claim, with every check that does not hold.
std::string verdict_list(const Evidence& evidence);

}  // namespace dlpp::report
