#include <dlpp/continuum/envelope.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include <dlpp/model/lattice.hpp>

#include "base/parallel.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// sign × (the sup-convolution of sign × μ).
Medium envelope(Medium medium, double k, Index n, double sign) {
  require(k > 0 && std::isfinite(k), "the Lipschitz constant must be positive and finite, not {}",
          k);
  const Lattice lattice(n, medium.box);
  const Site last = lattice.last();
  require(last.i > 0 && last.j > 0, "n = {} leaves a side of the box without a cell", n);
  Array mean = make_array(last.i + 1, last.j + 1);
  for (Index i = 0; i <= last.i; ++i) {
    for (Index j = 0; j <= last.j; ++j) mean(i, j) = sign * medium.mean_at(lattice.point({i, j}));
  }

  // A node further off than range/k cannot raise the envelope.
  const auto [low, high] = std::ranges::minmax(mean.storage());
  Array upper = mean;
  in_parallel(0, last.i + 1, [&, range = high - low](Index i) {
    double* const row = &upper(i, 0);
    for (Index other = 0; other <= last.i; ++other) {
      const double* const source = &mean(other, 0);
      for (Index shift = 0; shift <= last.j; ++shift) {
        const double cost =
            k * std::hypot(lattice.coordinate(i - other), lattice.coordinate(shift));
        if (cost >= range) break;
        for (Index j = shift; j <= last.j; ++j) row[j] = std::max(row[j], source[j - shift] - cost);
        for (Index j = shift; j <= last.j; ++j)
          row[j - shift] = std::max(row[j - shift], source[j] - cost);
      }
    }
  });
  for (double& value : upper.storage()) value *= sign;
  const Point corner = lattice.point(last);
  medium.mean = table_field(std::move(upper), {corner.x, corner.y}, Interpolation::nodes);
  return medium;
}

}  // namespace

Medium sup_convolution(const Medium& medium, double k, Index n) {
  return envelope(medium, k, n, 1);
}

Medium inf_convolution(const Medium& medium, double k, Index n) {
  return envelope(medium, k, n, -1);
}

}  // namespace dlpp
