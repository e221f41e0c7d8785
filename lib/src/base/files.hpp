// Reading files, and writing them so that they appear whole or not at all.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace dlpp {

/// Throws Error with the text of errno: "cannot <verb> '<path>': <reason>".
[[noreturn]] void fail_on(std::string_view verb, const std::filesystem::path& path);

/// An open file descriptor, whose every failure is an exception.
class OpenFile {
 public:
  /// `flags` are those of open(2). Errors speak of `name`, which defaults to the path.
  OpenFile(const std::filesystem::path& path, int flags, const std::filesystem::path& name = {});
  ~OpenFile();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }
  void write(std::string_view bytes);
  /// Waits until what was written is on the disk.
  void sync();

 private:
  std::filesystem::path name_;
  int descriptor_;
};

/// A file that is written under a hidden name and takes the place of `path` on commit().
/// Until then, and for good if commit() is never reached, an earlier file stays as it was.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes) { file_.write(bytes); }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;  // empty for a device or a pipe, which is written directly
  OpenFile file_;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// All of a file or pipe. Throws InputError if it is unreadable or larger than 2 GiB.
std::string read_file(const std::filesystem::path& path);

/// The extension of a file name, in lower case. Throws InputError unless it is one of `formats`.
std::string format_of(const std::filesystem::path& path,
                      const std::vector<std::string_view>& formats);

/// Creates a directory and its parents, unless they exist.
void make_directory(const std::filesystem::path& path);

/// The CRC-32 of zlib.
std::uint32_t checksum(std::string_view bytes);

/// The bytes of `count` values.
template <class Value>
std::string_view bytes_of(const Value* values, std::size_t count) {
  return {reinterpret_cast<const char*>(values), count * sizeof(Value)};
}

}  // namespace dlpp
