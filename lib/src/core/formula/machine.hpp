// A program at work on the runs of one tile.
#pragma once

#include <span>

#include "base/lanes.hpp"
#include "formula/program.hpp"

namespace dlpp::formula {

class Machine {
 public:
  /// Computes all that depends on one variable, for these x and y. The program must outlive it.
  Machine(const Program& program, std::span<const double> x, std::span<const double> y);

  /// Where a law's u or mu is to be put before each run.
  double* input(Index slot) { return memory_at(0, 0)[{both, slot}]; }

  /// The values at (x[a + k], y[b + k]) for k < count, until the next call. Throws InputError if
  /// one of them needs an entry that lies outside its array.
  const double* operator()(Index a, Index b, Index count);

 private:
  Index start_of(Variables bank) const;
  Memory memory_at(Index a, Index b);

  const Program* program_;
  std::array<Index, 4> pitches_;
  Buffer<> values_;
  bool missed_ = false;
};

}  // namespace dlpp::formula
