// Ensembles on lattices of growing size, and what they say of the limit N → ∞.
#pragma once

#include <functional>
#include <vector>

#include <dlpp/ensemble/ensemble.hpp>
#include <dlpp/study/run.hpp>

namespace dlpp {

class Ladder {
 public:
  /// Gives a row for each sample and a column for each quantity.
  using Sampler = std::function<Array(const EnsembleOptions&)>;

  /// The sizes must rise. The largest gets `samples` samples. The others are cheaper and noisier,
  /// and get more in proportion to 1/N. Each gets a fresh seed from the run.
  Ladder(Run& run, Samples sizes, Index samples, const Sampler& sampler);

  /// The quantities are L/N at the points.
  Ladder(Run& run, Samples sizes, Index samples, const Medium& medium,
         const std::vector<Point>& points);

  const Samples& sizes() const { return sizes_; }

  /// The mean at each size: of one quantity, or of a function of a sample's quantities.
  std::vector<Estimate> means(Index column) const;
  std::vector<Estimate> means(const std::function<double(const Vector& sample)>& of) const;

  /// The variance of one quantity at each size. That of L/N is the variance of L divided by N².
  std::vector<Estimate> variances(Index column) const;

  /// The limit of the mean of one quantity, if that is limit + a N^(-2/3), as for L/N in the bulk.
  /// Along a curved jump the exponent is 1/2, and through a narrow channel it is 1. What either
  /// would change joins the tolerance. That misses terms of opposite signs, as when two routes
  /// nearly tie.
  Measured limit(Index column) const;

 private:
  Samples sizes_;
  std::vector<Array> rungs_;
};

}  // namespace dlpp
