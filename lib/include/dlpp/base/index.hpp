#pragma once

#include <cstddef>

namespace dlpp {

/// Every count and lattice coordinate. It is signed, so that i - 1 and i - j need no care.
using Index = std::ptrdiff_t;

}  // namespace dlpp
