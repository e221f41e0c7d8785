// Scheme (S), exactly as printed. With a = U(i - 1, j), b = U(i, j - 1), and U = 0 outside:
//
//     U(i, j) = (a + b)/2 + h(μ + μ_s) + sqrt((a - b)² + 4h²σ²)/2.                       (5.2)
#include "continuum/scheme.hpp"
#include "sweep/means.hpp"
#include "sweep/sweep.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "continuum/scheme.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

void scheme_step(const sweep::Stencil& stencil, sweep::Means means, double h) {
  const auto [west, south, here, count] = stencil;
  for (Index k = 0; k < count; k += lanes) {
    const Reals a = load(west + k);
    const Reals b = load(south + k);
    const Reals mean = load(means.bulk + k);
    const Reals basis = load(means.basis + k);
    const Reals variance = basis * (all(means.offset) + basis);
    store(all(0.5) * (a + b) + all(h) * (mean + load(means.source + k)) +
              all(0.5) * hn::Sqrt((a - b) * (a - b) + all(4 * h * h) * variance),
          here + k);
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp::scheme {
namespace {

HWY_EXPORT(scheme_step);

sweep::Recurrence recurrence(const sweep::Mesh& mesh, const Lattice& lattice, Point from) {
  const auto update = [h = lattice.coordinate(1)](const sweep::Diagonal&,
                                                  const sweep::Stencil& stencil,
                                                  sweep::Means means) { step(stencil, means, h); };
  return {.first = lattice.site(from),
          .last = mesh.last(),
          .rule_for = [&mesh, update](const sweep::Tile& tile) {
            return reading_means(mesh, tile, update);
          }};
}

}  // namespace

void step(const sweep::Stencil& stencil, sweep::Means means, double h) {
  HWY_DYNAMIC_DISPATCH(scheme_step)(stencil, means, h);
}

Array on_lattice(const Medium& medium, const Lattice& lattice, const SolveOptions& options) {
  const sweep::Mesh mesh(medium, lattice, lattice.last());
  return snapshot(recurrence(mesh, lattice, options.from), options.stride);
}

Vector at_points(const Medium& medium, const Lattice& lattice, const std::vector<Point>& points,
                 const SolveOptions& options) {
  const auto sites = lattice.sites(points);
  const sweep::Mesh mesh(medium, lattice, sweep::bounding_corner(sites));
  return xt::col(values_at(recurrence(mesh, lattice, options.from), sites), 0);
}

}  // namespace dlpp::scheme
#endif
