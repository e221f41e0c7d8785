// Cutting text into rows of cells, and telling numbers from words.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include <dlpp/base/index.hpp>

#include "base/require.hpp"

namespace dlpp::tables {

using std::ranges::all_of;
using std::ranges::any_of;

constexpr std::size_t npos = std::string_view::npos;

bool is_among(const auto& one, const auto& all) { return std::ranges::count(all, one) > 0; }

struct Location {
  Index line = 1;
  Index column = 1;

  template <class... Values>
  [[noreturn]] void fail(fmt::format_string<Values...> problem, Values&&... values) const {
    refuse("line {}, column {}: {}", line, column,
           fmt::format(problem, std::forward<Values>(values)...));
  }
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
  /// As the name of a column: in lower case, and without a unit.
  std::string name() const;
};

using Cells = std::span<const Cell>;

struct Row {
  Index line = 0;
  std::string_view text{};
  std::vector<Cell> cells{};  ///< without the empty ones at the end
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

/// Whether the name of a row or column is a word such as "total".
bool names_a_total(std::string_view name);

/// Text from a file, short enough for a message.
std::string excerpt(std::string_view text);

}  // namespace dlpp::tables
