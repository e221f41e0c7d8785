#include "tables/input.hpp"

#include <uchardet/uchardet.h>

#include <bit>
#include <utility>

#include "base/files.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp::tables {
namespace {

constexpr std::size_t block_size = 1U << 18U;

std::string encoding_of(std::string_view bytes) {
  // uchardet does not know UTF-16 without a byte-order mark, where a digit has one byte of zero.
  if (bytes.size() > 1 && (bytes[0] == 0) != (bytes[1] == 0))
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

}  // namespace

std::string_view Input::peek(std::size_t count) {
  while (bytes_.size() < count && read_more(*stream_, bytes_))
    require(decoded_ + bytes_.size() <= max_file_size,
            "the file is larger than the limit of 2 GiB");
  return std::string_view(bytes_).substr(0, count);
}

bool Input::decode_more() {
  std::size_t left = peek(block_size).size();
  if (left == 0) return false;
  if (encoding_ == "ASCII") {
    // The sample must not end within its only character outside ASCII.
    while (left < block_size + 3 && peek(left + 1).size() > left &&
           continues_character(bytes_[left]))
      ++left;
    encoding_ = encoding_of(peek(left));
    auto* const converter = iconv_open("UTF-8", encoding_.c_str());
    const bool is_open = std::bit_cast<std::intptr_t>(converter) != -1;
    if (is_open) converter_.reset(converter, iconv_close);
    require(is_open && !encoding_.empty(),
            "the encoding is not recognised; save the file as UTF-8 with a byte-order mark");
  }
  std::string utf8(4 * left, '\0');
  char* from = bytes_.data();
  char* to = utf8.data();
  std::size_t room = utf8.size();
  iconv(converter_.get(), &from, &left, &to, &room);
  append({utf8.data(), to});
  // A character that the block cuts in two stays for the next call. A faulty one stays for good.
  const auto used = static_cast<std::size_t>(from - bytes_.data());
  require(used > 0,
          "line {}: the file is truncated or damaged, or its encoding is not {}, as it seemed to "
          "be; save it as UTF-8 with a byte-order mark",
          line_, encoding_);
  decoded_ += used;
  bytes_.erase(0, used);
  return true;
}

void Input::append(std::string_view utf8) {
  while (utf8.starts_with("\uFEFF")) utf8.remove_prefix(3);
  if (utf8.ends_with('\x1A')) utf8.remove_suffix(1);  // the end-of-file mark of DOS
  for (const char c : utf8) {
    if (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r')
      refuse("line {}: control character {}; the file is neither a text table nor .npy", line_, +c);
    if (std::exchange(previous_, c) == '\r' && c == '\n') continue;
    text_ += c == '\r' ? '\n' : c;
    line_ += text_.back() == '\n' ? 1U : 0U;
  }
}

std::string_view Input::peek_text(std::string_view stops) {
  std::size_t end = block_size;
  while (text_.find_first_of(stops, end) == std::string::npos) {
    end = std::max(end, text_.size());
    if (!decode_more()) return text_;
  }
  return std::string_view(text_).substr(0, text_.find_first_of(stops, end) + 1);
}

std::string Input::take_text(std::string_view stops) {
  std::string text(peek_text(stops));
  text_.erase(0, text.size());
  return text;
}

}  // namespace dlpp::tables
