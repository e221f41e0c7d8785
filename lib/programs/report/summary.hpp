// The results, for a referee with ten minutes. The report and the manual both open with them.
#pragma once

#include <string>
#include <vector>

#include "report/evidence.hpp"

namespace dlpp::report {

/// A figure or a statement, and what became of it.
struct Row {
  std::string place;
  std::string says;
  std::string media{};
  std::string verdict{};               ///< the worst of its claims', as it is printed
  std::vector<std::string> outcome{};  ///< a line for each measurement that is shown
  std::string rejected{};
  std::vector<std::string> claims{};  ///< their ids
};

struct Item {
  std::string head;
  std::string text;
};

/// A heading, a paragraph, and then a table or a list.
struct Section {
  std::string id;
  std::string title;
  std::string text{};
  std::vector<Row> rows{};
  std::vector<Item> items{};
  bool is_minor = false;     ///< a part of the section before it
  std::string counted_as{};  ///< what the headline calls its rows
};

/// What the statements say comes from data/reference/paper.json, and all else from the claims.
std::vector<Section> summary_of(const Evidence& evidence);

/// What the results come to, in a few sentences.
std::string standing(const Evidence& evidence);

/// The headline: for each table, a line that counts the verdicts of its rows.
std::vector<std::string> tallies(const std::vector<Section>& sections);

}  // namespace dlpp::report
