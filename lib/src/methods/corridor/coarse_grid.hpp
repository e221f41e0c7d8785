// Scheme (S) on a coarse grid, for a medium that lies above or below that of a lattice.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

#include "sweep/means.hpp"

namespace dlpp {

/// Where a mean does things that a coarse grid could miss, and its bounds there.
struct RoughCell {
  Site first;  ///< a rectangle, both ends included
  Site last;
  double low = 0;
  double high = 0;
};

/// Cells of about one size, which cover every jump, kink, spike and sharp bend of μ on the sites up
/// to `end`. Their sides have up to h steps, those of the grid, unless that would cost much of a
/// sample's time.
std::vector<RoughCell> rough_cells(const Medium& medium, const Lattice& lattice, Site end, Index h);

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
