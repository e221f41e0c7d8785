// Level sets of a grid, as curves to draw.
#pragma once

#include <dlpp/model/grid.hpp>

namespace dlpp {

/// Returns the curve that bounds {value ≤ level} in a grid that never decreases up or to the right,
/// such as U or L/n. The curve runs from upper left to lower right, and is linear between nodes. It
/// is empty if the grid does not cross the level. Throws InputError if the grid decreases.
Curve level_set(const Grid& grid, double level);

/// Returns level_set() for each of the levels.
std::vector<Curve> level_sets(const Grid& grid, const std::vector<double>& levels);

/// The pieces of one level set.
using Contour = std::vector<Curve>;

/// Returns the level sets of a grid that may decrease, such as L/n under negative weights. If the
/// grid decreases anywhere, each level set comes as short segments, and otherwise as one curve.
std::vector<Contour> contours(const Grid& grid, const std::vector<double>& levels);

/// Chooses at most `most` levels to draw. They are the multiples of a round spacing (1, 2, 2.5 or 5
/// times a power of ten) that lie strictly between min(0, the grid's least value) and its largest.
std::vector<double> round_levels(const Grid& grid, Index most = 16);

}  // namespace dlpp
