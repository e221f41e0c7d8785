// Memory that vector kernels may read and write a whole vector at a time.
#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// The doubles in the widest vector.
constexpr Index max_lanes = 8;

/// The least count from `count` on that fills its last vector.
constexpr Index whole_vectors(Index count) {
  return (count + max_lanes - 1) / max_lanes * max_lanes;
}

/// No kernel touches more than this many values past the end of its run.
constexpr Index overrun = 4 * max_lanes;

/// An aligned array with room for the overrun of a kernel.
template <class Value = double>
class Buffer {
 public:
  explicit Buffer(Index size, Value fill = {})
      : values_(static_cast<std::size_t>(size + overrun), fill) {}

  Value* data() { return values_.data(); }
  const Value* data() const { return values_.data(); }
  Value& operator[](Index k) { return data()[k]; }
  const Value& operator[](Index k) const { return data()[k]; }

 private:
  std::vector<Value, boost::alignment::aligned_allocator<Value, max_lanes * sizeof(double)>>
      values_;
};

}  // namespace dlpp
