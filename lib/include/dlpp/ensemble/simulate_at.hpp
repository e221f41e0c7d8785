// An ensemble together with a grid, geodesics or polymer paths, in as few sweeps as possible.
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
  /// Computes only the sites in a corridor around the maximisers of the continuum limit. The result
  /// is exactly that of the full lattice, unless a geodesic leaves the corridor unnoticed. That is
  /// rare but possible: see docs/internals/corridor.md.
  bool corridor = false;
  /// Scales the loss of energy that the corridor allows, and so its width. Below 1 the corridor
  /// misses geodesics on purpose, and simulate_at() throws InputError if a store is given.
  double corridor_width = 1;

  Index sample = 0;     ///< the sample to which `grid` and `geodesics` refer
  bool grid = false;    ///< whether to return L/n at every site, which needs a full sweep
  Index geodesics = 0;  ///< how many of the points, counted from the first, get a geodesic
};

struct Simulation {
  Array samples;  ///< the values of ensemble()
  Grid grid;      ///< filled if Extras::grid is set
  std::vector<Geodesic> geodesics;
  double share = 1;  ///< the fraction of the sites before the points in the first corridor
  std::string why_everything;  ///< the reason, if a corridor was asked for but not used

  /// How many samples failed the corridor's check and were swept again in a wider one, and how many
  /// of those then needed every site. Only the samples that this call swept on this rank count.
  Index swept_again = 0;
  Index swept_in_full = 0;

  DLPP_BINDS(samples, grid, geodesics, share, why_everything)
};

/// Computes ensemble(medium, points, options), and whatever else `extras` asks for.
Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras = {});

/// One path of an ensemble. The numbers of its sample, its end point and its draw count from 0.
struct DrawnPath {
  Index sample = 0;
  Index point = 0;
  Index draw = 0;
  Path path;  ///< as from polymer_paths(): the geodesic, or at a finite β a draw from (1.3)
};

/// Receives the paths of an ensemble one at a time, so that they need not be kept in memory.
struct PathSink {
  /// Called for each path, in the order of sample, point and draw, by one thread of MPI rank 0.
  std::function<void(const DrawnPath&)> take;
  Index draws = 1;                                    ///< paths for each point and sample
  Index samples = std::numeric_limits<Index>::max();  ///< only this many samples give paths
};

/// Computes the ensemble and its extras, and also passes paths to `sink`. A sample that gives paths
/// is computed even if a store has its values, and MPI ranks do not share that work.
Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras, const PathSink& sink);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::Simulation, 5);
