#include <dlpp/discrete/simulation.hpp>

#include "base/require.hpp"
#include "discrete/sampling.hpp"

namespace dlpp {

Array sample_weights(const Medium& medium, const SampleOptions& options) {
  const LatticeModel model(medium, options.n, {medium.box.corner()});
  return snapshot(model.weights({options.seed, options.sample}), options.stride);
}

Grid simulate(const Medium& medium, const SampleOptions& options) {
  const LatticeModel model(medium, options.n, {medium.box.corner()}, options.from);
  const auto recurrence = model.passage({options.seed, options.sample}, model.mesh.last());
  return model.scaled(snapshot(recurrence, options.stride), options.stride);
}

std::vector<Geodesic> geodesics(const Medium& medium, const std::vector<Point>& ends,
                                const SampleOptions& options) {
  const LatticeModel model(medium, options.n, ends, options.from);
  return model.geodesics({options.seed, options.sample}, model.lattice.sites(ends));
}

std::vector<std::vector<Path>> polymer_paths(const Medium& medium, const std::vector<Point>& ends,
                                             const SampleOptions& options, Index draws) {
  const LatticeModel model(medium, options.n, ends, options.from);
  return model.paths({options.seed, options.sample}, model.lattice.sites(ends), draws);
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
