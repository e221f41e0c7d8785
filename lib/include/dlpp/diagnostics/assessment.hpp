// Values together with a bracket, which is an interval that contains U and so bounds their error. A
// value from a solver that comes without a warning is within 1% of U.
#pragma once

#include <optional>
#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/variational/bracket.hpp>
#include <dlpp/variational/polish.hpp>

namespace dlpp {

/// The relative error that a value may have without a warning.
constexpr double allowed_error = 0.01;

struct Assessment {
  double value = 0;
  /// Bounds on U. They are [0, ∞] if the medium has no continuum limit, or if the mean is invalid
  /// at a point that the method did not read.
  Bracket bracket{.upper = HUGE_VAL};
  std::vector<Warning> warnings{};
  std::vector<Maximiser> maximisers{};  ///< filled only by the polished method

  /// The most by which `value` can differ from U.
  double error() const { return bracket.error_of(value); }
};

/// Returns the value of solve_at() at each point, with its bracket and warnings. If `gap` is given,
/// each bracket is narrowed towards that relative width. Otherwise the brackets get about 50 ms of
/// work in all, or about a second while it is unclear whether a value is within 1%. Many points
/// share a few seconds. Throws InputError as solve_at() does.
std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SolveOptions& options = {}, std::optional<double> gap = {});

/// Compares `values`, which holds L/n at each point, with the limit U. Samples are always right for
/// their own lattice, so a warning here means that the lattice does not resolve the medium.
/// A lattice with n up to 10 is taken to be small on purpose, and gets no such warning.
std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SampleOptions& options, const Vector& values);

}  // namespace dlpp
