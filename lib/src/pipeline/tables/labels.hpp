// The signs that the first row or column of a table holds labels, and not data.
#pragma once

#include <algorithm>
#include <utility>

#include <dlpp/tables/reading.hpp>

#include "tables/cells.hpp"

namespace dlpp::tables {

/// The first block of a file, without the rows and columns that are known not to be data.
struct Top {
  std::span<const Row> rows;
  char separator;
  ReadOptions options;
  std::size_t width = 0;    ///< the cells in a row of data
  std::size_t skipped = 0;  ///< columns
  bool labelled = false;    ///< whether most rows begin with a word
  const Row* header = nullptr;

  Cells cells_of(const Row& row) const {
    return Cells(row.cells).subspan(std::min(skipped, row.cells.size()));
  }
  Cells row(std::size_t k = 0) const { return cells_of(rows[k]); }
  Cells names() const { return header == nullptr ? Cells{} : cells_of(*header); }
  std::vector<Cell> column(std::size_t from_row = 0) const;
  bool names_points() const;
  const Row& drop_row() { return std::exchange(rows, rows.subspan(1)).front(); }
};

std::vector<std::string> names_of(Cells cells);

/// Whether a column has words and no number. It then holds labels, wherever it stands.
bool are_labels(Cells column);

/// These throw InputError where the signs are undecided, and the options are silent.
bool first_row_is_header(const Top& top);
bool first_column_is_index(const Top& top);
/// Whether an index that was recognised has only its name to show for it.
bool index_may_be_data(const Top& top);
/// R leaves the index without a name. A title of as many words must not be taken for that.
bool names_all_but_an_index(Cells names, const Top& top);

}  // namespace dlpp::tables
