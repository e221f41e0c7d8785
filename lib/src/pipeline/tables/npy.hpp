// NumPy's .npy format, versions 1 to 3. xtensor's reader takes a truncated file for a whole one,
// and its writer either ignores a full disk or holds two more copies of the array, so neither is
// used.
#pragma once

#include <string>

#include <dlpp/base/array.hpp>

namespace dlpp::npy {

constexpr std::string_view magic = "\x93NUMPY";

/// Finite floats, integers or booleans, in any byte order and layout. A list gives a column.
Array parse(std::string_view bytes);

/// What comes before the array's own bytes.
std::string header(const Array& array);

}  // namespace dlpp::npy
