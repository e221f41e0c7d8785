// Telling the data of a file from its titles, header and index, by its first block. Only words are
// skipped in silence. Numbers and empty cells that may as well be data get a warning.
#pragma once

#include <dlpp/tables/reading.hpp>

#include "tables/cells.hpp"

namespace dlpp::tables {

using Shape = std::array<Index, 2>;

constexpr std::string_view has_no_values =
    "has no values; fill it in if they are missing, or delete it";

/// What is known of a file before its numbers are read. Columns are counted from 1.
struct Layout {
  ReadOptions options;
  std::optional<Shape> shape{};          ///< if the file declares it
  std::optional<double> no_data{};       ///< the number that it writes for a missing one
  Index index_column = 0;                ///< or none
  std::vector<Index> skipped_columns{};  ///< further ones, which hold words or nothing
  Index header_line = 0;                 ///< or none
  Index total_line = 0;                  ///< the last line with a label such as "total"
  bool is_stacked = false;         ///< a list from pandas' stack(), whose coordinates may be words
  bool may_be_one_column = false;  ///< whether each line may be a number, such as 1,5
  std::vector<std::string> names{};  ///< of the columns of data, or none
  std::vector<std::string> remarks{};
  std::vector<std::string> warnings{};  ///< each names another reading, and how to get it

  /// Takes the cells of the index and of the skipped columns out of a row.
  void drop_labels(Row& row);

  template <class... Values>
  void remark(fmt::format_string<Values...> text, Values&&... values) {
    remarks.push_back(fmt::format(text, std::forward<Values>(values)...));
  }
  template <class... Values>
  void warn(fmt::format_string<Values...> text, Values&&... values) {
    warnings.push_back(fmt::format(text, std::forward<Values>(values)...));
  }
};

/// Fills in the layout, and takes the rows above the data out of the block. Throws InputError if
/// there are no data, or if a row or column could as well be data as not.
void find_layout(Block& block, Layout& layout);

/// The rows of the first block, from the first that may be data.
struct Top {
  std::span<Row> rows;
  char separator;
  Layout& layout;
  std::size_t width = 0;  ///< the cells in a row of data
  bool labelled = false;  ///< whether most rows begin with a word
  const Row* header = nullptr;

  Cells row() const { return rows[0].cells; }
  Cells names() const { return header == nullptr ? Cells{} : header->cells; }
  std::vector<Cell> column(std::size_t from_row = 0) const;
  const Row& drop_row() { return std::exchange(rows, rows.subspan(1)).front(); }
};

/// Whether a column has words and no number. It then holds labels, wherever it stands.
bool are_labels(Cells column);

/// Whether the name of a column is a word such as "id".
bool names_an_index(std::string_view name);

/// These warn or throw InputError where the signs are undecided, and the options are silent.
bool names_the_columns(const Row& row, const Top& top);  ///< or all but an index, as R does
bool first_row_is_header(const Top& top);
bool first_column_is_index(const Top& top);

std::vector<std::string> names_of(Cells cells);

/// Where x and y (or x1 and x2, or i and j) stand among the names of a list of points.
std::optional<std::array<Index, 2>> find_columns(const std::vector<std::string>& names);

}  // namespace dlpp::tables
