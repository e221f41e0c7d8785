// Ensembles on lattices of growing size, and what they say of the limit N → ∞.
#pragma once

#include <functional>
#include <vector>

#include <dlpp/ensemble/ensemble.hpp>
#include <dlpp/study/run.hpp>

namespace dlpp {

/// A ladder holds one ensemble for each of several lattice sizes N. Its constructor computes them.
class Ladder {
 public:
  /// Computes the ensemble for one size, with a row for each sample and a column for each quantity.
  using Sampler = std::function<Array(const EnsembleOptions&)>;

  /// Calls `sampler` for each size, with a fresh seed from the run. The largest size gets `samples`
  /// samples. Smaller sizes are cheaper and noisier, so they get more, in proportion to 1/N. Throws
  /// InputError unless there are at least two samples, and at least two whole sizes that rise.
  Ladder(Run& run, Samples sizes, Index samples, const Sampler& sampler);

  /// Builds a ladder whose quantities are L/N at the points, with one column for each point.
  Ladder(Run& run, Samples sizes, Index samples, const Medium& medium,
         const std::vector<Point>& points);

  const Samples& sizes() const { return sizes_; }

  /// Estimates the mean at each size, either of one column or of a function `of` a sample's row.
  std::vector<Estimate> means(Index column) const;
  std::vector<Estimate> means(const std::function<double(const Vector& sample)>& of) const;

  /// Estimates the variance of one column at each size. For L/N it is the variance of L over N².
  std::vector<Estimate> variances(Index column) const;

  /// Extrapolates the mean of one column to N = ∞ by fitting limit + a N^(-2/3), as for L/N in the
  /// bulk. The true exponent is 1/2 along a curved jump and 1 through a narrow channel, so the
  /// change that either would make becomes Measured::bias. That bias can be too small if terms of
  /// opposite signs cancel, as when two routes nearly tie.
  Measured limit(Index column) const;

 private:
  Samples sizes_;
  std::vector<Array> rungs_;
};

}  // namespace dlpp
