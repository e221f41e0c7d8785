// A medium on a lattice, ready to be sampled.
#pragma once

#include <optional>

#include <dlpp/discrete/passage.hpp>
#include <dlpp/model/grid.hpp>

#include "formula/program.hpp"
#include "sweep/means.hpp"
#include "sweep/randomness.hpp"
#include "sweep/sweep.hpp"

namespace dlpp {

/// It must outlive the recurrences that it gives.
struct LatticeModel {
  /// Up to the furthest of the points. Throws InputError unless a path leads from `from` to each.
  LatticeModel(const Medium& medium, Index n, const std::vector<Point>& points, Point from = {});

  /// The recurrence of L up to `last`, for a batch of samples that share each evaluation of the
  /// medium. Under a formula for the law, a batch is one sample.
  sweep::Recurrence passage(sweep::Batch batch, Site last) const;

  /// The recurrence whose values are the weights, from the origin on.
  sweep::Recurrence weights(sweep::Batch batch) const;

  /// Of one sample. Throws InputError at positive temperature.
  std::vector<Geodesic> geodesics(sweep::Batch batch, const std::vector<Site>& ends) const;

  /// Of one sample, at any temperature: result[end][draw].
  std::vector<std::vector<Path>> paths(sweep::Batch batch, const std::vector<Site>& ends,
                                       Index draws) const;

  /// L/n on a lattice, from a snapshot of L.
  Grid scaled(Array snapshot, Index stride) const;

  /// The sites that a sample sweeps.
  double sites() const;

  Lattice lattice;
  Site first;  ///< where paths start
  sweep::Mesh mesh;
  std::optional<formula::Program> law;
};

}  // namespace dlpp
