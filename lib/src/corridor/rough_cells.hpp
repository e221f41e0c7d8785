// Where a mean does things that a coarse grid could miss, and its bounds there.
#pragma once

#include <vector>

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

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

}  // namespace dlpp
