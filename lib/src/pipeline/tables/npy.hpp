// NumPy's .npy format, versions 1 to 3. xtensor's reader takes a truncated file for a whole one,
// and its writer either ignores a full disk or holds two more copies of the array, so neither is
// used.
#pragma once

#include <string>
#include <string_view>

#include <dlpp/base/array.hpp>

namespace dlpp::npy {

bool recognises(std::string_view bytes);

/// A two-dimensional array of finite floats, integers or booleans, in either byte order and layout.
/// If `lists` is set, one of one dimension is read too, as a column.
Array parse(std::string_view bytes, bool lists = false);

/// What comes before the array's own bytes.
std::string header(const Array& array);

}  // namespace dlpp::npy
