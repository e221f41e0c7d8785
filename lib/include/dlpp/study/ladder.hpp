// Ensembles on lattices of growing size, and what they say of the limit N → ∞.
#pragma once

#include <functional>
#include <vector>

#include <dlpp/study/run.hpp>

namespace dlpp {

class Ladder {
 public:
  /// Gives a row for each sample and a column for each quantity, with n sites per unit length.
  using Sampler = std::function<Array(Index n, std::uint64_t seed)>;

  /// Each size gets a fresh seed from the run.
  Ladder(Run& run, Samples sizes, const Sampler& sampler);

  /// The quantities are L/N at the points.
  Ladder(Run& run, Samples sizes, const Medium& medium, const std::vector<Point>& points,
         Index samples);

  const Samples& sizes() const { return sizes_; }

  /// The mean of a function of a sample's quantities, at each size.
  std::vector<Estimate> means(const std::function<double(const Vector& sample)>& of) const;

  /// The limit of the mean of one quantity, if that is limit + a N^(-2/3) + b/N with |b| at most
  /// `next_term`. For L/N, b is about what one more row and column add: 4σ.
  Extrapolation limit(Index column, double next_term) const;

 private:
  Samples sizes_;
  std::vector<Array> rungs_;
};

}  // namespace dlpp
