// An ensemble, with more of one sample, in as few sites and sweeps as will do.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include <dlpp/base/binding.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/ensemble/ensemble.hpp>

namespace dlpp {

struct Extras {
  /// Sweep only where the continuum limit lets a geodesic be. The bits are those of the full sweep
  /// unless one leaves that corridor unnoticed, which is rare but possible: see docs/corridor.md.
  bool corridor = false;
  /// The loss that the corridor allows, as a multiple of the usual one. Below 1 it misses geodesics
  /// on purpose, so a store is refused.
  double corridor_width = 1;

  Index sample = 0;     ///< the sample that the next two are of
  bool grid = false;    ///< L/n from the start to the far corner, for which every site is swept
  Index geodesics = 0;  ///< to so many of the points, from the first on
};

struct Simulation {
  Array samples;  ///< as from ensemble()
  Grid grid;
  std::vector<Geodesic> geodesics;
  double share = 1;  ///< of the sites up to the points, those that a sample sweeps at first
  std::string why_everything;  ///< if a corridor was asked for and none was used

  /// How many samples failed the corridor's check and were swept again in a wider one, and how many
  /// of those then needed every site. Only the samples that this call swept on this rank count.
  Index swept_again = 0;
  Index swept_in_full = 0;

  DLPP_BINDS(samples, grid, geodesics, share, why_everything)
};

Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras = {});

/// A path of an ensemble. All three numbers count from 0.
struct DrawnPath {
  Index sample = 0;
  Index point = 0;
  Index draw = 0;
  Path path;  ///< as from polymer_paths(): the geodesic, or at a finite β a draw from (1.3)
};

/// Where the paths of an ensemble go, so that they need not be kept.
struct PathSink {
  /// It is called in the order of sample, point and draw, by one thread of rank 0.
  std::function<void(const DrawnPath&)> take;
  Index draws = 1;                                    ///< to each point of each sample
  Index samples = std::numeric_limits<Index>::max();  ///< of so many samples, from the first on
};

/// The same, with paths from the sweeps that give the values. Samples that have paths are swept
/// even if a store has their values, and MPI ranks do not share them.
Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras, const PathSink& sink);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::Simulation, 5);
