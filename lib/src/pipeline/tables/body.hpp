// The numbers of a table, which are checked as its rows come.
#pragma once

#include <cstdint>
#include <deque>
#include <map>

#include "base/nth.hpp"
#include "tables/layout.hpp"

namespace dlpp::tables {

class Body {
 public:
  Body(Layout layout_found, char separator);

  /// Throws InputError, with the place, for a row that is not as many numbers as the others.
  void add(Row& row);

  /// Throws InputError for what only the whole shows.
  void finish(bool last_line_ended);

  Index rows() const { return std::ssize(lines_); }
  Index columns() const { return std::ssize(places_); }
  double operator()(Index row, Index column) const {
    return nth(values_, row * columns() + column);
  }
  Location place_of(Index row, Index column) const {
    return {nth(lines_, row), nth(places_, column)};
  }
  Array matrix() const;

  Layout layout;
  std::optional<Index> named_total;  ///< a row whose label is a word such as "total"

 private:
  /// The cells that have one of the two decimal marks.
  struct MarkUse {
    char mark;
    std::string example{};
    Location place{};
    bool like_thousands = true;
  };

  double number_of(const Cell& cell, std::size_t column);

  char separator_;
  Index skipped_;
  std::vector<Index> places_;  // the file's column of each of ours
  std::deque<double> values_;
  std::deque<std::uint32_t> lines_;
  std::vector<Index> empty_lines_;  // since the last row of numbers
  std::array<MarkUse, 2> marks_{{{'.'}, {','}}};
  std::array<std::map<std::string, double>, 2> labels_;  // of a stack, numbered as they come
  std::map<std::size_t, Index> decimals_;                // how many cells have so many
  std::vector<unsigned> kinds_;                          // of the numbers in each column
  std::string last_;
};

/// Warns of totals, and of the first sign of labels that no option has settled.
/// Throws InputError for three columns that are as likely a list of points as not.
void warn_of_ambiguities(Body& body);

}  // namespace dlpp::tables
