// Raises the energy of a polygon to a local maximum.
#pragma once

#include "ascent/search_space.hpp"

namespace dlpp::variational {

/// Moves the inner vertices by steps from `largest` down to `smallest`. It goes on with one size of
/// step for as long as that gains more than `enough`.
void move_vertices(SearchSpace& space, Curve& curve, double largest, double smallest,
                   double enough);

struct LocalMaximum {
  Curve curve;
  double energy = 0;
  double possible_gain = 0;  ///< what further polishing might add to it
  Index work = 0;
  bool is_finished = true;  ///< false if the budget ran out
};

/// Moves, adds and removes vertices. They may begin up to `offset` away from their route.
LocalMaximum ascend(SearchSpace space, Curve curve, double offset, Accuracy accuracy);

}  // namespace dlpp::variational
