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

/// Returns the characteristics from the origin to `end`, by decreasing energy, so that the first
/// has the energy U(end). Throws InputError if `end` is on an axis, the medium has sources, or σ
/// vanishes on the way. The medium must also be smooth.
///
/// The search shoots a fan of `rays` rays from the origin, so it can miss two characteristics that
/// start very close together. The mean is read up to 1e-5 beyond the box, for its derivative.
std::vector<Characteristic> characteristics(const Medium& medium, Point end, Index rays = 400);

}  // namespace dlpp
