// A table as it was read, with its warnings apart from its remarks, and the formats that give one.
#pragma once

#include <dlpp/model/warning.hpp>

#include "tables/body.hpp"
#include "tables/input.hpp"

namespace dlpp::tables {

struct Table {
  Array values;
  std::vector<std::string> remarks{};  ///< what was skipped or interpreted
  std::vector<Warning> warnings{};     ///< how else the file can be read
};

/// Like parse_stream() and read_array(). A warning begins with the name of the file.
Table read_stream(std::istream& stream, const ReadOptions& options,
                  std::string_view name = "the table");
Table read_path(const std::filesystem::path& path, const ReadOptions& options);

/// Throws InputError if the bytes, or the text, begin like a format that is not read.
void refuse_unread_formats(std::string_view start);

/// Takes what Octave's format or an ESRI grid declares from the first block.
void read_declarations(Block& block, Layout& layout);

/// Whether the text begins like [1 2; 3 4] of MATLAB, or [[1, 2], [3, 4]] of JSON and Python.
bool opens_list(std::string_view text);

/// The rows in brackets. They have a header or an index only on request.
Body read_list(Input& input, const ReadOptions& options);

}  // namespace dlpp::tables
