// Raises the energy of a polygon to a local maximum.
#pragma once

#include "variational/search_space.hpp"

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

/// The relative errors to aim for.
struct Accuracy {
  double straight = 0;       ///< if the best curve is a polygon
  double smooth = 0;         ///< if it bends in a smooth medium
  double arc = 0;            ///< if it runs along a curved interface
  double enough = HUGE_VAL;  ///< an energy at which to stop in any case

  double of(bool on_arc, bool bends) const { return on_arc ? arc : bends ? smooth : straight; }
};

/// Moves, adds and removes vertices. They may begin up to `offset` away from their route.
LocalMaximum ascend(SearchSpace space, Curve curve, double offset, Accuracy accuracy);

}  // namespace dlpp::variational
