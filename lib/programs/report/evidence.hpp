// The runs in data/, and the verdicts that follow from them.
#pragma once

#include <string>
#include <vector>

#include "study/json.hpp"

namespace dlpp::report {

struct Evidence {
  /// Reads data/NAME/run.json for each experiment that ran, and judges every claim.
  Evidence(const std::vector<std::string>& ran, std::vector<std::string> did_not_finish);

  Json paper;   ///< data/reference/paper.json: which experiment owes which claim
  Json runs;    ///< each run.json, by experiment
  Json claims;  ///< as in data/claims.json: the paper's in their order, then the users'
  std::vector<std::string> crashed;

  bool has_failures() const;
};

/// Such as "27 confirmed, 3 corrected, 0 inconclusive, 0 failed".
std::string tally(const Json& claims);

/// The check that speaks for a claim: one that does not hold, or a refutation, or the first.
const Json& headline(const Json& claim);

/// A measured value, and what was expected of it, such as "4 ± 0.014" or "< 0".
std::string measured_text(const Json& check);
std::string expected_text(const Json& check);

/// A line for each claim, the details of each check that does not hold, and the tally.
std::string verdict_table(const Evidence& evidence);

}  // namespace dlpp::report
