// From the legs that a sweep traces, to a polygon that the ascent can work on.
#pragma once

#include "bracket/cell_sweep.hpp"
#include "energy/energy_meter.hpp"

namespace dlpp::variational {

/// The curve along legs that lead from start to end. One that runs along an edge stays on its own
/// cell's side of it. The lines of no width that it follows are added to `lines`.
Curve polygon_along(const Medium& medium, std::vector<Leg> legs, Positions& lines);

/// The legs from the other end.
std::vector<Leg> reversed(std::vector<Leg> legs);

/// With chords in place of the stretches that stay within `distance` of them, as a share of the
/// frame, unless that loses more than the share `loss` of their energy (after Douglas and Peucker).
Curve thinned(EnergyMeter& energy, const Curve& curve, double distance, double loss);

}  // namespace dlpp::variational
