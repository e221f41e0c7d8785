// Reading files, and writing them so that they appear whole or not at all.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/interruption.hpp"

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
  /// Fills `bytes`, unless the file ends first, and returns how many were read.
  std::size_t read(std::span<char> bytes);
  void seek(std::int64_t offset);
  void truncate(std::int64_t size);
  /// Waits until what was written is on the disk.
  void sync();
  /// Locks the file for as long as it is open here, and gives false if it is locked already.
  bool try_lock();

 private:
  std::filesystem::path name_;
  int descriptor_;
  pid_t locker_ = 0;  // the process that took the lock
};

/// A short, hidden name. It is random, since threads and containers share their process ids.
std::string draft_name();

/// A file that is written under a hidden name and takes the place of `path` on commit().
/// Until then, and for good if commit() is never reached, an earlier file stays as it was.
/// The new file has its mode.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;     // empty for a device or a pipe, which is written directly
  std::optional<Tidying> tidying_;  // while there is a draft
  OpenFile file_;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

constexpr std::size_t max_file_size = std::size_t{1} << 31U;

/// Throws InputError if the file is unreadable or larger than max_file_size.
std::ifstream open_to_read(const std::filesystem::path& path);

/// Appends the next block of a stream. It gives false at the end.
bool read_more(std::istream& stream, std::string& bytes);

/// All of a file or pipe.
std::string read_file(const std::filesystem::path& path);

/// The extension of a file name, in lower case. Throws InputError unless it is one of `formats`.
std::string format_of(const std::filesystem::path& path,
                      const std::vector<std::string_view>& formats);

/// Creates a directory and its parents, unless they exist.
void make_directory(const std::filesystem::path& path);

/// The CRC-32 of zlib.
std::uint32_t checksum(std::string_view bytes);

/// The number in up to eight bytes.
inline std::uint64_t whole_number(std::string_view bytes, bool big_endian) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k)
    bits = bits << 8U | static_cast<unsigned char>(bytes[big_endian ? k : bytes.size() - 1 - k]);
  return bits;
}

/// The bytes of `count` values.
template <class Value>
std::string_view bytes_of(const Value* values, std::size_t count) {
  return {reinterpret_cast<const char*>(values), count * sizeof(Value)};
}

}  // namespace dlpp
