#include <dlpp/base/array.hpp>

#include <algorithm>

#include "base/interruption.hpp"
#include "base/memory.hpp"
#include "base/require.hpp"

namespace dlpp {

Array make_array(Index rows, Index columns) {
  require(rows >= 0 && columns >= 0, "an array cannot be {} x {}", rows, columns);
  require_memory(static_cast<double>(rows) * static_cast<double>(columns) * sizeof(double),
                 fmt::format("an array of {} x {} values", rows, columns));
  Array array =
      Array::from_shape({static_cast<std::size_t>(rows), static_cast<std::size_t>(columns)});
  constexpr std::size_t block = 1'000'000;
  for (std::size_t done = 0; done < array.size(); done += block) {
    check_interruption();
    std::fill_n(array.data() + done, std::min(block, array.size() - done), 0.0);
  }
  return array;
}

}  // namespace dlpp
