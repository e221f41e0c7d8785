#include <dlpp/base/array.hpp>

#include "base/memory.hpp"
#include "base/require.hpp"

namespace dlpp {

Array make_array(Index rows, Index columns) {
  require(rows >= 0 && columns >= 0, "an array cannot be {} x {}", rows, columns);
  require_memory(static_cast<double>(rows) * static_cast<double>(columns) * sizeof(double),
                 fmt::format("an array of {} x {} values", rows, columns));
  return Array({static_cast<std::size_t>(rows), static_cast<std::size_t>(columns)}, 0.0);
}

}  // namespace dlpp
