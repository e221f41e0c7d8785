// Names as people type them.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// With A to Z as a to z, in any locale.
std::string lower_case(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Whether a byte of UTF-8 is a later one of its character.
inline bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The characters of a text in UTF-8.
inline Index characters(std::string_view text) {
  return std::ssize(text) - std::ranges::count_if(text, continues_character);
}

/// " (did you mean X?)" for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

}  // namespace dlpp
