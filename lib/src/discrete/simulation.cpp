#include <dlpp/discrete/simulation.hpp>

#include <utility>

#include "base/require.hpp"
#include "discrete/passage_kernel.hpp"
#include "discrete/sampling.hpp"

namespace dlpp {
namespace {

class SampledPassage : public sweep::Rule {
 public:
  SampledPassage(const sweep::Mesh& mesh, sweep::Batch batch, const sweep::Tile& tile)
      : law_(mesh.medium.law),
        depth_(batch.count),
        means_(mesh, tile),
        units_(batch, tile.columns(), tile.end_column),
        scales_(tile.columns()) {
    if (!means_.is_uniform()) return;
    const sweep::Diagonal last_site{tile.end_sum - 1, tile.end_column - 1, 1};
    weight_scales(means_.read(last_site), law_, scales_.data(), tile.columns());
  }

  void apply(const sweep::Diagonal& diagonal, const sweep::Stencil& stencil) override {
    if (!means_.is_uniform())
      weight_scales(means_.read(diagonal), law_, scales_.data(), diagonal.count);
    passage_step(stencil, {scales_.data(), units_.read(diagonal), depth_, law_});
  }

 private:
  Law law_;
  Index depth_;
  sweep::MeanReader means_;
  sweep::UnitReader units_;
  Buffer<> scales_;
};

/// A weight is the passage time of a site whose neighbours are 0.
class SampledWeights : public SampledPassage {
 public:
  SampledWeights(const sweep::Mesh& mesh, sweep::Batch batch, const sweep::Tile& tile)
      : SampledPassage(mesh, batch, tile), zeros_(tile.columns()) {}

  void apply(const sweep::Diagonal& diagonal, const sweep::Stencil& stencil) override {
    SampledPassage::apply(diagonal, {zeros_.data(), zeros_.data(), stencil.here, stencil.count});
  }

 private:
  Buffer<> zeros_;
};

template <class Rule>
sweep::Recurrence recurrence_of(const sweep::Mesh& mesh, sweep::Batch batch) {
  return {.first = {},
          .last = mesh.last(),
          .rule_for =
              [&mesh, batch](const sweep::Tile& tile) {
                return std::make_unique<Rule>(mesh, batch, tile);
              },
          .depth = batch.count};
}

template <class Rule>
Array snapshot_of(const Medium& medium, const SampleOptions& options) {
  const Lattice lattice(options.n, medium.box);
  const sweep::Mesh mesh(medium, lattice, lattice.last());
  return snapshot(recurrence_of<Rule>(mesh, {options.seed, options.sample}), options.stride);
}

}  // namespace

sweep::Recurrence sampled_passage(const sweep::Mesh& mesh, sweep::Batch batch) {
  return recurrence_of<SampledPassage>(mesh, batch);
}

Array sample_weights(const Medium& medium, const SampleOptions& options) {
  return snapshot_of<SampledWeights>(medium, options);
}

Grid simulate(const Medium& medium, const SampleOptions& options) {
  Array values = snapshot_of<SampledPassage>(medium, options);
  for (double& value : values.storage()) value /= static_cast<double>(options.n);
  return {.values = std::move(values), .n = options.n, .stride = options.stride};
}

std::vector<Geodesic> geodesics(const Medium& medium, const std::vector<Point>& ends,
                                const SampleOptions& options) {
  const Lattice lattice(options.n, medium.box);
  const auto sites = lattice.sites(ends);
  const sweep::Mesh mesh(medium, lattice, sweep::bounding_corner(sites));
  std::vector<Geodesic> result;
  for (auto& trace : trace_back(sampled_passage(mesh, {options.seed, options.sample}), sites)) {
    result.push_back({trace.value, std::move(trace.path)});
  }
  return result;
}

Curve to_curve(const Path& path, Index n, Index stride) {
  require(n >= 1 && stride >= 1, "n and the stride must be at least 1, not {} and {}", n, stride);
  const auto scale = static_cast<double>(n);
  Curve curve;
  for (Index k = 0; const Site site : path) {
    if (k++ % stride == 0 || site == path.back()) {
      curve.push_back({static_cast<double>(site.i) / scale, static_cast<double>(site.j) / scale});
    }
  }
  return curve;
}

}  // namespace dlpp
