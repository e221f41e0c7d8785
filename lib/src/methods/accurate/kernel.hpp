// The update of the accurate method; method.cpp has the mathematics.
#pragma once

#include <vector>

#include "accurate/tuning.hpp"
#include "base/lanes.hpp"
#include "sweep/kernels.hpp"

namespace dlpp::accurate {

/// A site holds U, its trend along x and its trend along y.
constexpr Index accurate_depth = 3;

/// After a step d, the trend t becomes g d + ρ(g d - t), and d - t is a second-order difference
/// for this g = (1 + ρ)/(3 + ρ).
constexpr double trend_gain = (1 + tuning.trend_memory) / (3 + tuning.trend_memory);

/// The cell that ends at a node of an axis.
template <class Value>
struct Cell {
  Value width;        ///< the first-order difference of x
  Value spread;       ///< 2ξ times that of ξ
  Value fine_width;   ///< the second-order difference of x
  Value fine_spread;  ///< 2ξ times that of ξ
  Value gain;         ///< g
  Value memory;       ///< ρ
};
using CellWeights = Cell<double>;

/// The cells of an axis, with each of their numbers in an array of its own.
class CellTable {
 public:
  explicit CellTable(const std::vector<CellWeights>& cells);
  Cell<const double*> from(Index node) const;

 private:
  Index pitch_;
  Buffer<> numbers_;
};

/// Here stencil.count counts values, `accurate_depth` to a site. The second-order update stands
/// where it differs from the monotone one by less than `tolerance` times the step's energy.
void accurate_step(const sweep::Stencil& stencil, sweep::Means means,
                   const Cell<const double*>& along_x, const Cell<const double*>& along_y,
                   double tolerance);

}  // namespace dlpp::accurate
