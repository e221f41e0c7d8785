// Cutting text into rows of cells, and telling numbers from words.
#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp::tables {

constexpr std::size_t npos = std::string_view::npos;

struct Location {
  Index line = 1;
  Index column = 1;
  [[noreturn]] void fail(std::string_view problem) const;
};

struct Cell {
  Cell(Location at, std::string_view written, bool in_quotes = false);

  Location place;
  std::string_view text;         ///< without quotes and surrounding blanks
  std::optional<double> number;  ///< with either decimal mark; NaN for "NA", "#N/A" and such
  bool quoted;

  bool is_number() const { return number.has_value(); }
  bool is_finite() const { return number && std::isfinite(*number); }
  bool is_digits() const { return !text.empty() && text.find_first_not_of("0123456789") == npos; }
  /// Whether it is text that cannot be a mistyped number.
  bool is_word() const;
  /// Whether it may stand in a column of labels, as "5 km" may and "5%" may not.
  bool is_label() const;
  bool names_a_total() const;
  /// As the name of a column: in lower case, and without a unit.
  std::string name() const;
};

using Cells = std::span<const Cell>;

struct Row {
  Index line = 0;
  std::string_view text{};
  std::vector<Cell> cells{};  ///< without the empty ones at the end
  bool is_total = false;      ///< by a label that it had
};

/// A block of a file. It refers into the text.
struct Block {
  char separator = ',';
  Index next_line = 1;
  std::vector<Row> rows{};  ///< without blank lines and comments
  std::vector<Row> comments{};
};

Block split(std::string_view text, char separator, Index line = 1, std::size_t most_rows = npos);

/// The separator under which the most cells are numbers.
char separator_of(std::string_view text);

/// Text from a file, short enough for a message.
std::string excerpt(std::string_view text);

}  // namespace dlpp::tables
