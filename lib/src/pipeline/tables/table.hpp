// A table as it was read, with its warnings apart from its remarks.
#pragma once

#include <dlpp/model/warning.hpp>
#include <dlpp/tables/reading.hpp>

namespace dlpp::tables {

struct Table {
  Array values;
  std::vector<std::string> remarks{};      ///< what was skipped or interpreted
  std::vector<std::string> ambiguities{};  ///< how else the file can be read
  std::string name = "the table";          ///< what a warning calls the file

  /// The ambiguities, each after the name of the file.
  std::vector<Warning> warnings() const;
};

/// Like parse_stream() and read_array(). With `lists`, a .npy array of one dimension is read too.
Table read_stream(std::istream& stream, const ReadOptions& options, bool lists);
Table read_path(const std::filesystem::path& path, const ReadOptions& options, bool lists);

}  // namespace dlpp::tables
