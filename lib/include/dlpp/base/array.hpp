// The array types of the public interface.
#pragma once

#include <cstddef>

#if __has_include(<xtensor/containers/xtensor.hpp>)  // xtensor 0.26 and later
#include <xtensor/containers/xtensor.hpp>
#include <xtensor/views/xview.hpp>
#else
#include <xtensor/xtensor.hpp>
#include <xtensor/xview.hpp>
#endif

#include <dlpp/base/index.hpp>

namespace dlpp {

/// Values on a lattice, indexed (i, j) with x first, or a table indexed (row, column).
using Array = xt::xtensor<double, 2>;
using Vector = xt::xtensor<double, 1>;

/// Returns an array of zeros. Throws InputError, before allocating, if it would not fit in memory.
Array make_array(Index rows, Index columns);

/// The length of an array along axis 0 or 1, as a signed number.
inline Index extent(const Array& array, std::size_t axis) {
  return static_cast<Index>(array.shape()[axis]);
}

}  // namespace dlpp
