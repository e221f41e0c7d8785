// Ensembles of any quantity that a function of your own computes from each sample.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <dlpp/discrete/passage.hpp>
#include <dlpp/ensemble/ensemble.hpp>

namespace dlpp {

struct LatticeModel;

/// One sample, as observe() passes it to your function. The view is valid only during that call,
/// and it caches nothing. Passage times are L, or ln Z/β at a finite β, and are not divided by n.
class SampleView {
 public:
  SampleView(const LatticeModel& model, std::uint64_t seed, Index number)
      : model_(&model), seed_(seed), number_(number) {}

  Index number() const { return number_; }

  /// Returns the passage times to the given sites, in one sweep and O(n) memory. Throws InputError
  /// if a site is outside the box or cannot be reached from the start.
  Vector passage_times(const std::vector<Site>& sites) const;

  /// Returns the passage times at all sites between EnsembleOptions::from and the far corner.
  Array passage_times() const;

  /// Returns the weights at every site of the box.
  Array weights() const;

  /// Returns the geodesic from the start to `end`. Throws InputError if β is finite.
  Geodesic geodesic(Site end) const;

  /// Draws paths to `end` from the polymer measure (1.3). At β = ∞ each is the geodesic.
  std::vector<Path> polymer_paths(Site end, Index draws = 1) const;

 private:
  const LatticeModel* model_;
  std::uint64_t seed_;
  Index number_;
};

/// A function that computes some numbers from a sample. It is called from several threads at once.
using Observable = std::function<std::vector<double>(const SampleView&)>;

/// Calls `observable` on each sample, and returns a row for each sample and a column for each name.
/// Throws InputError unless the function returns one number for each name.
///
/// A store recognises the function by the names, and by recomputing a few samples. That test can
/// miss a change, so change the names whenever you change the function.
Array observe(const Medium& medium, const std::vector<std::string>& names,
              const Observable& observable, const EnsembleOptions& options);

}  // namespace dlpp
