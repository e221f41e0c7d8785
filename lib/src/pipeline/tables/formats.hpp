// The formats that a file can declare, each of which is read or else refused by its name.
#pragma once

#include "tables/body.hpp"
#include "tables/input.hpp"

namespace dlpp::tables {

/// Throws InputError if the bytes, or the text, begin like a format that is not read.
void refuse_unread_formats(std::string_view start);

/// Takes what a format declares from each block, and refuses what cannot be one table.
class Declarations {
 public:
  void read(Block& block, Layout& layout);

 private:
  std::map<std::string, std::string> found_;
};

/// Whether the text begins like [1 2; 3 4] of MATLAB, or [[1, 2], [3, 4]] of JSON and Python.
bool opens_list(std::string_view text);

/// The rows in brackets, from the first block on. They have a header or an index only on request.
Body read_list(std::string text, Input& input, const ReadOptions& options);

}  // namespace dlpp::tables
