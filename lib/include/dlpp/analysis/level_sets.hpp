#pragma once

#include <dlpp/model/grid.hpp>

namespace dlpp {

/// The level set of a grid that never decreases up or to the right, such as U or L/n: the one curve
/// that bounds {value ≤ level}, from upper left to lower right, linear between nodes. It is empty
/// if the grid does not cross the level. Throws InputError, naming the point, if the grid
/// decreases.
Curve level_set(const Grid& grid, double level);

/// The level sets for several levels.
std::vector<Curve> level_sets(const Grid& grid, const std::vector<double>& levels);

/// The pieces of one level set.
using Contour = std::vector<Curve>;

/// The level sets of any grid, such as L/n under negative weights. Unless the grid never decreases,
/// each comes as separate segments.
std::vector<Contour> contours(const Grid& grid, const std::vector<double>& levels);

/// The multiples of a round spacing (1, 2, 2.5 or 5 times a power of ten) that lie strictly between
/// 0, or the grid's least value if that is negative, and its largest: as many as possible, up to
/// `most`.
std::vector<double> round_levels(const Grid& grid, Index most = 16);

}  // namespace dlpp
