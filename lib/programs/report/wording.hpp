// The evidence in words, for the terminal and for the page.
#pragma once

#include <string>

#include "report/evidence.hpp"

namespace dlpp::report {

/// Such as "27 confirmed, 3 corrected, 0 inconclusive, 0 failed".
std::string tally(const Json& claims);

/// Such as "98 of 98 controls rejected".
std::string control_tally(const Json& claims);

/// A measured value, and what was expected of it, such as "4" or "below 0".
std::string measured_text(const Json& check);
std::string expected_text(const Json& check);

/// How small a deviation the check would have noticed, such as "off by 0.014 (0.35%) would fail".
std::string sensitivity_text(const Json& check);

/// An entry for each claim, with every check that does not hold, and then the tallies.
std::string verdict_list(const Evidence& evidence);

}  // namespace dlpp::report
