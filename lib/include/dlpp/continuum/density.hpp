// The macroscopic density ρ(s, t) of TASEP from the step, computed in the two ways of Section 1.2.
// A point (x, y) corresponds to the place s = x - y and the time t = U(x, y).
#pragma once

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

/// The interval [from, to] of the s axis, cut into equal cells.
struct Cells {
  double from = -1;
  double to = 1;
  Index count = 100;

  double width() const { return (to - from) / static_cast<double>(count); }
  double centre(Index cell) const { return from + (static_cast<double>(cell) + 0.5) * width(); }
};

/// Returns ρ = U_x/(U_x + U_y) of (1.28) at the centres of the cells. `value` is the result of
/// solve(medium). Throws InputError if the level set U = time leaves the box.
Vector density_from_value(const Medium& medium, const Grid& value, double time, const Cells& cells);

/// Returns the jump rate c(s, t) = 1/μ(x, y), as a field that takes s as x and t as y. It is
/// interpolated from the edges of `cells` and as many times from 0 to `horizon`. `value` is the
/// result of solve(medium). Throws InputError unless the medium is exponential with μ > 0.
Field jump_rate(const Medium& medium, const Grid& value, double horizon, const Cells& cells);

/// Returns the mean of ρ in each cell, by Godunov's scheme for ρ_t + (c ρ(1 - ρ))_s = 0, eq.
/// (1.15). The cells must cover every place where particles move before `time`. The rate c(s, t)
/// may be discontinuous. Throws InputError if it is negative or exceeds `max_rate`.
Vector godunov_density(const Field& rate, double max_rate, double time, const Cells& cells);

}  // namespace dlpp
