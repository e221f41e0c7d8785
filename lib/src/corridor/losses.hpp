// The corridor of a geodesic, from the limit U + W of the best path through each site.
#pragma once

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

#include "corridor/corridor.hpp"

namespace dlpp {

/// The medium must have a continuum limit.
Corridor corridor_to(const Medium& medium, const Lattice& lattice, Site end);

/// The nodes that corridor_to() solves the equation on.
double corridor_nodes(Site end);

}  // namespace dlpp
