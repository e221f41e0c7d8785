// A medium as the kernels see it: checked means, one run of an anti-diagonal at a time.
#pragma once

#include <span>
#include <vector>

#include <dlpp/model/lattice.hpp>
#include <dlpp/model/medium.hpp>

#include "base/lanes.hpp"
#include "base/nth.hpp"
#include "model/bulk.hpp"
#include "sweep/recurrence.hpp"

namespace dlpp::sweep {

/// A medium laid on the sites (x[i], y[j]).
struct Mesh {
  /// The sites of a lattice, up to `last`.
  Mesh(const Medium& laid, const Lattice& lattice, Site last);

  /// Any sites. `nodes` has the row or column of each source of the medium.
  Mesh(Medium laid, std::vector<double> xs, std::vector<double> ys, std::vector<Index> nodes);

  Site last() const { return {std::ssize(x) - 1, std::ssize(y_reversed) - 1}; }

  Point point(Site site) const { return {nth(x, site.i), nth(y_reversed, last().j - site.j)}; }

  /// Whether every site has the same law.
  bool is_uniform() const {
    return medium.mean.constant() && sigma_basis(medium).constant() && medium.sources.empty();
  }

  Medium medium;
  std::vector<double> x;
  std::vector<double> y_reversed;  ///< so that an anti-diagonal reads it forwards
  std::vector<Index> source_nodes;
};

/// The coordinates of a tile's columns and rows, as Runs take them.
struct Window {
  Window(const Mesh& mesh, const Tile& tile);

  /// The values of `runs`, which was made for x and y, on a run of sites.
  template <class Runs>
  const double* read(Runs& runs, const Diagonal& diagonal) const {
    const Site first = diagonal.site(0);
    return runs(first.i - corner.i, corner.j - first.j, diagonal.count);
  }

  Site corner;  ///< the first column and the last row
  std::span<const double> x;
  std::span<const double> y;
};

/// Reads the means of a mesh. It holds scratch space, so each tile has its own.
class MeanReader {
 public:
  /// For the runs of one tile. The mesh must outlive the reader.
  MeanReader(const Mesh& mesh, const Tile& tile);

  /// Throws InputError, naming the point, for an invalid mean or σ.
  Means read(const Diagonal& diagonal);

  bool is_uniform() const { return mesh_->is_uniform(); }

 private:
  const double* checked(BulkField part, Runs& runs, const Diagonal& diagonal) const;
  void add_sources(const Diagonal& diagonal);

  const Mesh* mesh_;
  Window window_;
  Runs bulk_;
  Runs sigma_;  // if the medium has its own
  Buffer<> source_;
  std::vector<Index> sourced_;  // where source_ is not 0
};

/// The rule of a tile that calls update(diagonal, stencil, means). The mesh must outlive it.
template <class Update>
Rule reading_means(const Mesh& mesh, const Tile& tile, Update update) {
  return [update = std::move(update), means = MeanReader(mesh, tile)](
             const Diagonal& diagonal, const Stencil& stencil) mutable {
    update(diagonal, stencil, means.read(diagonal));
  };
}

}  // namespace dlpp::sweep
