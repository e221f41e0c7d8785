// Reading tables, as people save them. docs/reference/files.md lists the forms.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dlpp/base/array.hpp>

namespace dlpp {

struct ReadOptions {
  bool transpose = false;
  /// Whether the first row of numbers is a header, and the first column an index. Left unset, they
  /// are recognised, and a file that could be read either way is refused.
  std::optional<bool> header{};
  std::optional<bool> index{};
};

struct ArrayFile {
  Array values;  ///< finite; row i is x and column j is y
  /// What was skipped or interpreted, and then the warnings, which a WarningLog gets too.
  std::vector<std::string> remarks;
};

/// Reads a .npy file or a text table, whatever its name. An array of one dimension gives a column.
/// Throws InputError, with the place, for a file that is broken or ambiguous.
ArrayFile read_array(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same, for the bytes of such a file.
ArrayFile parse_array(std::string_view bytes, const ReadOptions& options = {});

/// The same, for all that is left of a stream.
ArrayFile parse_stream(std::istream& stream, const ReadOptions& options = {});

/// Other names for read_array() and parse_stream().
ArrayFile read_list_or_table(const std::filesystem::path& path, const ReadOptions& options = {});
ArrayFile parse_list_or_table(std::istream& stream, const ReadOptions& options = {});

}  // namespace dlpp
