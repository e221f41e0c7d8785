#include "tables/input.hpp"

#include <boost/locale/encoding_utf.hpp>

#include "base/files.hpp"
#include "base/require.hpp"

namespace dlpp::tables {
namespace {

using namespace std::string_view_literals;
namespace conv = boost::locale::conv;

template <class Unit>
std::string from_units(std::string_view bytes, bool big_endian) {
  constexpr std::size_t size = sizeof(Unit);
  require(bytes.size() % size == 0, "the file is truncated: it ends within a UTF-{} character",
          8 * size);
  std::basic_string<Unit> units;
  for (std::size_t k = 0; k < bytes.size(); k += size)
    units += static_cast<Unit>(whole_number(bytes.substr(k, size), big_endian));
  try {
    return conv::utf_to_utf<char>(units, conv::stop);
  } catch (const conv::conversion_error&) {
    require(size == 1, "the file begins as UTF-{}, but is damaged", 8 * size);
  }
  // Of Windows-1252, only the no-break space and the en dash can touch a number. Other letters can
  // be only in text that is skipped, so Latin-1 serves for them.
  std::u32string letters;
  for (const char byte : bytes) letters += byte == '\x96' ? U'–' : static_cast<unsigned char>(byte);
  return conv::utf_to_utf<char>(letters);
}

}  // namespace

std::string_view Input::peek(std::size_t count) {
  while (bytes_.size() < count && read_more(*stream_, bytes_))
    require(taken_ + bytes_.size() <= max_file_size, "the file is larger than the limit of 2 GiB");
  return std::string_view(bytes_).substr(0, count);
}

std::size_t Input::block_size(std::string_view stops) {
  const auto is_among = [&](std::size_t at, std::string_view marks) {
    const auto code = whole_number(peek(at + unit_).substr(at), big_endian_);
    return code < 128 && marks.find(static_cast<char>(code)) != std::string_view::npos;
  };
  std::size_t end = 1U << 18U;
  while (peek(end + 1).size() > end && !is_among(end - unit_, "\n") &&
         !is_among(end - unit_, stops) && (!is_among(end - unit_, "\r") || is_among(end, "\n")))
    end += unit_;
  return peek(end).size();
}

std::string Input::take_block(std::string_view stops) {
  if (const std::string_view start = peek(4); taken_ == 0) {
    big_endian_ = start.starts_with("\xFE\xFF") || start.starts_with('\0');
    if (big_endian_ || start.starts_with("\xFF\xFE") || start.find('\0') == 1) unit_ = 2;
    if (start == "\xFF\xFE\0\0"sv || start == "\0\0\xFE\xFF"sv) unit_ = 4;
  }
  const std::size_t size = block_size(stops);
  std::string_view bytes = peek(size);
  while (taken_ == 0 && bytes.starts_with("\uFEFF")) bytes.remove_prefix(3);
  std::string utf8 = (unit_ == 1   ? from_units<char>
                      : unit_ == 2 ? from_units<char16_t>
                                   : from_units<char32_t>)(bytes, big_endian_);
  taken_ += size;
  bytes_.erase(0, size);
  return utf8;
}

std::string Input::take_text(std::string_view stops) {
  const std::string utf8 = take_block(stops);
  std::string_view rest = utf8;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // the end-of-file mark of DOS
  std::string text;
  for (std::size_t k = 0; k < rest.size(); ++k) {
    const auto code = static_cast<unsigned char>(rest[k]);
    if (code < ' ' && code != '\t' && code != '\n' && code != '\r')
      refuse("line {}: control character {}; the file is neither a text table nor .npy", lines_ + 1,
             int{code});
    if (code == '\r' && rest.substr(k + 1).starts_with('\n')) continue;
    text += code == '\r' ? '\n' : rest[k];
    lines_ += text.back() == '\n' ? 1 : 0;
  }
  return text;
}

}  // namespace dlpp::tables
