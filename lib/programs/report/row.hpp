// One statement in words: its verdict, how it was tested, and what was measured.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "report/evidence.hpp"

namespace dlpp::report {

using Texts = std::vector<std::string>;

/// An entry of a list. If it has several lines, they form a list under its head.
struct Item {
  std::string head;
  std::vector<std::string> lines;
};

/// A figure or a statement. Its verdict and what it says stay in view, and the details fold away.
struct Row {
  std::string place;
  std::string says;
  std::string verdict{};  ///< the worst of its claims', as it is printed, or "not tested"
  std::vector<Item> details{};
  std::vector<std::string> claims{};  ///< their ids
};

/// The verdicts that a row can have, from the least grave to the most.
inline constexpr std::array verdicts{"confirmed",    "illustrated", "corrected",
                                     "inconclusive", "failed",      "not tested"};

/// The row for an entry of paper.json, which lists the claims that test the statement.
Row row_of(const Evidence& evidence, const std::string& place, const Json& statement);

/// A row for each claim of an origin, except for the claims whose ids are in `shown`.
std::vector<Row> rows_of(const Evidence& evidence, const std::string& origin, const Texts& shown);

/// A check and its result. If paper.json has a sentence for the check, it replaces the label.
std::string finding_in_words(const Evidence& evidence, Json check);

}  // namespace dlpp::report
