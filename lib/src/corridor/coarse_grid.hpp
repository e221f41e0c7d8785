// Scheme (S) on a coarse grid, for a medium that lies above or below that of a lattice.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "corridor/rough_cells.hpp"
#include "sweep/means.hpp"

namespace dlpp {

/// The part of a lattice that is to be solved.
struct LatticePart {
  Medium medium;
  Lattice lattice;
  Site end;
  std::vector<RoughCell> rough;
};

enum class Bound : std::uint8_t { lower, upper };

/// Forwards the scheme gives U. Backwards, node 0 is the end, and it gives W.
enum class Heading : std::uint8_t { forwards, backwards };

/// Sees the means and the values of every run of nodes. The runs of one anti-diagonal come in turn.
using RunVisitor = std::function<void(const sweep::Diagonal&, sweep::Means, const double* values)>;

/// The value at the last of `steps` nodes, in the units of L. Sources lie on multiples of `stride`.
double solve_bound(const LatticePart& part, Site steps, Index stride, Bound bound, Heading heading,
                   const RunVisitor& visit);

}  // namespace dlpp
