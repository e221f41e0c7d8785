// Ensembles of any function of a sample.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <dlpp/discrete/passage.hpp>
#include <dlpp/ensemble/ensemble.hpp>

namespace dlpp {

struct LatticeModel;

/// One sample, as observe() hands it to a function. It is valid during that call, and computes what
/// it is asked for anew each time. Passage times are L, or ln Z/β, and are not divided by n.
class SampleView {
 public:
  SampleView(const LatticeModel& model, std::uint64_t seed, Index number)
      : model_(&model), seed_(seed), number_(number) {}

  Index number() const { return number_; }

  /// At some sites, in one sweep and O(n) memory.
  Vector passage_times(const std::vector<Site>& sites) const;

  /// At every site from the start on, which is the origin unless EnsembleOptions::from is given.
  Array passage_times() const;

  /// At every site of the box.
  Array weights() const;

  /// From the start to a site. Throws InputError at positive temperature.
  Geodesic geodesic(Site end) const;

  /// Draws from the polymer measure (1.3), as from polymer_paths(). At β = ∞ each is the geodesic.
  std::vector<Path> polymer_paths(Site end, Index draws = 1) const;

 private:
  const LatticeModel* model_;
  std::uint64_t seed_;
  Index number_;
};

/// Some numbers from a sample. It is called from several threads at once.
using Observable = std::function<std::vector<double>(const SampleView&)>;

/// A row for each sample, and a column for each name. A store knows the function by those names,
/// and computes a few of its samples again. That can miss a change, so rename what you change.
Array observe(const Medium& medium, const std::vector<std::string>& names,
              const Observable& observable, const EnsembleOptions& options);

}  // namespace dlpp
