// The bytes of a file, and its text a block at a time, so that it is never all in memory.
#pragma once

#include <istream>
#include <string>
#include <string_view>

namespace dlpp::tables {

class Input {
 public:
  explicit Input(std::istream& stream) : stream_(&stream) {}

  /// The next bytes, as many as there are up to `count`. They stay to be taken.
  std::string_view peek(std::size_t count);

  /// The next block as UTF-8 with '\n' for every line ending, from UTF-8, UTF-16, UTF-32 or
  /// Windows-1252. It ends with a line, or after one of `stops`. At the end it is empty.
  std::string take_text(std::string_view stops = "");

 private:
  std::size_t block_size(std::string_view stops);
  std::string take_block(std::string_view stops);

  std::istream* stream_;
  std::string bytes_;
  std::size_t taken_ = 0;
  std::size_t unit_ = 1;  // the bytes of a code unit
  bool big_endian_ = false;
  std::ptrdiff_t lines_ = 0;
};

}  // namespace dlpp::tables
