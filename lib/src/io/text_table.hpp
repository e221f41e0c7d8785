#pragma once

#include <string_view>

#include <dlpp/io/array_file.hpp>

namespace dlpp::text {

/// A matrix, or three columns x, y and a value, from the bytes of a text file.
ArrayFile parse_table(std::string_view bytes, const ReadOptions& options);

}  // namespace dlpp::text
