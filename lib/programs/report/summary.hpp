// The results in words. The report and docs/results/claims.md both show these sections.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/row.hpp"

namespace dlpp::report {

/// A heading, some paragraphs, and then rows or a list.
struct Section {
  std::string id;
  std::string title;
  std::vector<std::string> paragraphs{};
  std::vector<Row> rows{};
  std::vector<Item> items{};
  bool is_minor = false;     ///< a part of the section before it
  std::string counted_as{};  ///< what the headline calls its rows
};

inline constexpr std::string_view meaning_of_verdicts =
    "“Confirmed” means that a statement passed a numerical test that it could have failed. "
    "“Illustrated” means that our example agrees with the statement, but could hardly have come "
    "out otherwise. “Corrected” means that the statement fails as it is printed, and holds after a "
    "correction.";

/// What the statements say comes from data/reference/paper.json, and all else from the claims.
/// The first section has the paper's figures and numbered statements.
std::vector<Section> summary_of(const Evidence& evidence);

/// What the results come to, in a few sentences.
std::string standing(const Evidence& evidence);

/// The headline: for each section, a line that counts the verdicts of its rows.
std::vector<std::string> tallies(const std::vector<Section>& sections);

/// One such line in sentences: "The paper's ... make 35 items. Of these, 17 are confirmed ...".
std::string tally_in_words(const Section& section);

}  // namespace dlpp::report
