#pragma once

#include <cstddef>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// values[k] for an Index, which is signed while the standard containers want an unsigned one.
constexpr decltype(auto) nth(auto& values, Index k) { return values[static_cast<std::size_t>(k)]; }

}  // namespace dlpp
