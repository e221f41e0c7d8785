// What a layer, a spot or a line may cost a mesh that is too coarse for it.
#pragma once

#include <optional>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/warning.hpp>

#include "variational/survey.hpp"

namespace dlpp {

struct Scrutiny {
  double tolerance = 0.006;  ///< the share of U that may be at stake; under 1%, as it is a model
  double sites = 64;         ///< a feature that is wider than this many cells is resolved
  Index scans = 200;
};

/// W across a frame, by the accurate method on about that many cells a side; 0 if one of them has
/// no valid mean.
double estimate_value(const Medium& medium, const Segment& frame, double cells);

/// The warning about the worst feature between options.from and a point, if any is bad enough.
std::optional<Warning> thin_feature(const Medium& medium, Point point, const SolveOptions& options,
                                    const Scrutiny& scrutiny);

}  // namespace dlpp
