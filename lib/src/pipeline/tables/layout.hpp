// Telling the data of a file from its titles, header and index, by its first block.
#pragma once

#include <array>

#include <dlpp/tables/reading.hpp>

#include "tables/cells.hpp"

namespace dlpp::tables {

using Shape = std::array<Index, 2>;

/// What is known of a file before its numbers are read.
struct Layout {
  ReadOptions options;
  std::optional<Shape> shape{};     ///< if the file declares it
  std::optional<double> no_data{};  ///< the number that it writes for a missing one
  std::size_t empty_columns = 0;    ///< before the index, or the data
  bool has_index = false;
  std::vector<Index> label_columns{};  ///< further ones, counted from 1
  Index second_block = 0;              ///< its first line
  bool is_stacked = false;  ///< a list from pandas' stack(), whose coordinates may be words
  std::vector<std::string> names{};  ///< of the columns of data, or none
  std::vector<std::string> remarks{};
  std::vector<std::string> warnings{};  ///< each names another reading, and how to get it

  void drop_labels(Row& row) const;
};

/// Fills in the layout, and returns the number of rows above the data. Throws InputError if there
/// are no data, or if a row or column could as well be data as not.
Index find_layout(Block& block, Layout& layout);

}  // namespace dlpp::tables
