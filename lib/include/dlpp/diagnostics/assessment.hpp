// Values, each with a bracket that says how wrong it can be. One without a warning is within 1% of
// U.
#pragma once

#include <optional>
#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/variational/bracket.hpp>
#include <dlpp/variational/polish.hpp>

namespace dlpp {

/// The share of U by which a value may be off without a warning.
constexpr double allowed_error = 0.01;

struct Assessment {
  double value = 0;
  /// It is [0, ∞] if there is no limit, or if the mean is invalid where the method did not look.
  Bracket bracket{.upper = HUGE_VAL};
  std::vector<Warning> warnings{};
  std::vector<Maximiser> maximisers{};  ///< with the polished method

  double error() const { return bracket.error_of(value); }
};

/// What solve_at() gives at each point, assessed. The brackets get about 50 ms of work between
/// them, and about a second while the 1% is in doubt; or else the work that `gap` takes. Many
/// points share a few seconds, and the easy ones pass their unused work on to the hard ones.
std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SolveOptions& options = {}, std::optional<double> gap = {});

/// Values of L/n at some points, beside their limit. They are right for their own lattice, so a
/// warning says that this lattice does not show the medium. A lattice with n up to 10 is taken to
/// be small on purpose, and gets no such warning.
std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SampleOptions& options, const Vector& values);

}  // namespace dlpp
