// The integer type of the public interface.
#pragma once

#include <cstddef>

namespace dlpp {

/// The type of every count and lattice coordinate. It is signed, so i - 1 and i - j are safe.
using Index = std::ptrdiff_t;

}  // namespace dlpp
