// What the ranks of a Cluster tell each other. Every rank must make the same calls.
#pragma once

#include <span>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// Overwrites `values` with those of the rank `from`.
void broadcast(std::span<double> values, int from);

/// The count that rank 0 gave.
inline Index from_rank_zero(Index count) {
  auto value = static_cast<double>(count);
  broadcast({&value, 1}, 0);
  return static_cast<Index>(value);
}

}  // namespace dlpp
