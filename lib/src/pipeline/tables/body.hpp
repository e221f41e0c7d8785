// The numbers of a table, which are checked as its rows come.
#pragma once

#include <deque>
#include <map>

#include "base/nth.hpp"
#include "tables/layout.hpp"

namespace dlpp::tables {

class Body {
 public:
  Body(Layout found, char separator) : layout(std::move(found)), separator_(separator) {}

  /// Throws InputError, with the place, for a row that is not as many numbers as the others.
  void add(Row& row);

  /// Warns of what only the whole shows, or throws InputError.
  void finish(bool last_line_ended);

  Index rows() const { return std::ssize(lines_); }
  Index columns() const { return std::ssize(places_); }
  double operator()(Index i, Index j) const { return nth(values_, i * columns() + j); }
  Location place_of(Index i, Index j) const { return {nth(lines_, i), nth(places_, j)}; }

  /// Row k or column k, from an entry on. It is empty if there is none.
  std::vector<double> line(bool is_row, Index k, Index from = 0) const;

  /// The values as they stand, or in the order of their points if they are a list of points.
  Array array();

  Layout layout;

 private:
  double number_of(const Cell& cell, std::size_t column);
  void note_marks(const Cell& cell, std::size_t column);
  void warn_of_marks();

  char separator_;
  std::vector<Index> places_;  // the file's column of each of ours
  std::deque<double> values_;
  std::deque<std::uint32_t> lines_;
  Index empty_line_ = 0;          // the first since the last row of numbers
  std::map<Index, Index> steps_;  // between the lines of a single column, and where
  char mark_ = 0;                 // for decimals
  std::string example_;           // the first number that has it, with its line
  bool like_thousands_ = true;
  std::array<std::map<std::string, double>, 2> labels_;  // of a stack, numbered as they come
  std::map<std::size_t, Index> decimals_;                // how many cells have so many
  std::vector<unsigned> kinds_;                          // of the numbers in each column
  std::string last_;
};

/// Printed coordinates are evenly spaced to this share of their step.
constexpr double unevenness = 0.05;

/// Throws InputError unless the rows list the points of a regular grid, each once.
Array grid_from_columns(Body& body, std::array<Index, 2> columns);

/// Numbers that may be something else, and that no option has settled, get a warning. Three columns
/// that list a whole grid get an InputError.
bool warn_of_points(Body& body);
void warn_of_totals(Body& body);
void warn_of_labels(Body& body);

}  // namespace dlpp::tables
