// The characteristics of (P): the curves on which the energy J is stationary. They give U for a
// smooth medium without any grid, so they are an independent check on the solvers.
#pragma once

#include <vector>

#include <dlpp/model/medium.hpp>

namespace dlpp {

struct Characteristic {
  double energy = 0;
  Curve curve;
};

/// The characteristics from the origin to a point off the axes, by decreasing energy: the first
/// has the energy U(end). The medium must be smooth and positive, and have no sources.
///
/// They are found between neighbours of a fan of `rays` rays, so two that start very close
/// together can be missed. The mean is read up to 1e-5 beyond the box, for its derivative.
std::vector<Characteristic> characteristics(const Medium& medium, Point end, Index rays = 400);

}  // namespace dlpp
