// A medium as the kernels see it: checked means, one run of an anti-diagonal at a time.
#pragma once

#include <vector>

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

#include "base/lanes.hpp"
#include "sweep/kernels.hpp"
#include "sweep/tiles.hpp"

namespace dlpp::sweep {

/// A medium laid on the sites (x[i], y[j]).
struct Mesh {
  /// The sites of a lattice, up to `last`.
  Mesh(const Medium& laid, const Lattice& lattice, Site last);

  /// Any sites. `nodes` has the row or column of each source of the medium.
  Mesh(Medium laid, std::vector<double> xs, std::vector<double> ys, std::vector<Index> nodes);

  Site last() const { return {std::ssize(x) - 1, std::ssize(y_reversed) - 1}; }

  Point point(Site site) const { return {x.begin()[site.i], y_reversed.rbegin()[site.j]}; }

  Medium medium;
  std::vector<double> x;
  std::vector<double> y_reversed;  ///< so that an anti-diagonal reads it forwards
  std::vector<Index> source_nodes;
};

/// Reads the means of a mesh. It holds scratch space, so each tile has its own.
class MeanReader {
 public:
  /// For the runs of one tile. The mesh must outlive the reader.
  MeanReader(const Mesh& mesh, const Tile& tile);

  /// Throws InputError, naming the point, for an invalid mean.
  Means read(const Diagonal& diagonal);

  /// Whether every run has the same means.
  bool is_uniform() const { return mesh_->medium.mean.constant() && mesh_->medium.sources.empty(); }

 private:
  void add_sources(const Diagonal& diagonal);

  const Mesh* mesh_;
  Site corner_;  // the first column and the last row of the tile
  Runs bulk_;
  Buffer<> source_;
  std::vector<Index> sourced_;  // where source_ is not 0
};

}  // namespace dlpp::sweep
