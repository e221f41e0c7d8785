// The bytes of a file, and its text a block at a time, so that it is never all in memory.
#pragma once

#include <iconv.h>

#include <istream>
#include <memory>
#include <string>

namespace dlpp::tables {

class Input {
 public:
  explicit Input(std::istream& stream) : stream_(&stream) {}

  /// The next bytes, as many as there are up to `count`. They stay to be taken.
  std::string_view peek(std::size_t count);

  /// The next block as UTF-8, with '\n' for every line ending. It ends after one of `stops`, and at
  /// the end of the file it is empty. A block that is peeked at stays to be taken.
  std::string_view peek_text(std::string_view stops);
  std::string take_text(std::string_view stops = "\n");

 private:
  bool decode_more();
  void append(std::string_view utf8);

  std::istream* stream_;
  std::string bytes_;
  std::string text_;
  std::string encoding_ = "ASCII";  // until a block shows otherwise
  std::shared_ptr<std::remove_pointer_t<iconv_t>> converter_;
  std::size_t decoded_ = 0;
  std::size_t line_ = 1;
  char previous_ = '\n';
};

}  // namespace dlpp::tables
