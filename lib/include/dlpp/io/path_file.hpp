// Writing the paths of an ensemble to a file, without keeping them in memory.
#pragma once

#include <filesystem>
#include <memory>

#include <dlpp/ensemble/simulate_at.hpp>

namespace dlpp {

class AtomicFile;

/// A CSV file with the columns sample, point, draw, i and j, and a row for each site of a path.
/// add() writes paths as they come, but the file appears under its name only when you call
/// commit().
class PathFile {
 public:
  explicit PathFile(const std::filesystem::path& file);
  ~PathFile();
  PathFile(const PathFile&) = delete;
  PathFile& operator=(const PathFile&) = delete;

  void add(const DrawnPath& drawn);
  void commit();

 private:
  std::unique_ptr<AtomicFile> file_;
  std::string lines_;
};

}  // namespace dlpp
