#pragma once

#include <filesystem>
#include <memory>

#include <dlpp/ensemble/simulate_at.hpp>

namespace dlpp {

class AtomicFile;

/// A CSV file with the columns sample, point, draw, i and j. Paths go to the disk as they come, but
/// the file appears only on commit(), whole.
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
