// The runs in data/, and the verdicts that follow from them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/json.hpp"

namespace dlpp::report {

struct Evidence {
  /// Reads data/NAME/run.json for each experiment that ran, and judges every claim.
  Evidence(const std::vector<std::string>& ran, std::vector<std::string> did_not_finish);

  Json paper;       ///< data/reference/paper.json: which experiment owes which claim
  Json runs;        ///< each run.json, by experiment
  Json claims;      ///< as in data/claims.json: the paper's in their order, then the users'
  Json coverage;    ///< for each numbered statement, the ids of its claims, or why it has none
  Json statements;  ///< those and the figures, each with what it says and its `claims`
  std::vector<std::string> crashed;

  const Json& claim(const std::string& id) const;

  bool has_failures() const;

  /// The overrides of every run, as in "n=300 in lambda1; n=300 in lambda2". The standard run has
  /// none, and gives an empty text.
  std::string overrides() const;

  /// Throws InputError unless the run is standard and nothing failed. `refusal` ends the message.
  void require_fit_to_keep(std::string_view refusal) const;
};

/// The overrides of one run.json, as in "eps=0.02 n=300".
std::string overrides_of(const Json& run);

/// The verdict, with "illustrated" in place of "confirmed" if the checks are not a test.
std::string printed_verdict(const Json& claim);

/// The check that speaks for a claim: one that does not hold, or a refutation, or the first.
const Json& headline(const Json& claim);

}  // namespace dlpp::report
