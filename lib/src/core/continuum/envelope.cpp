#include <dlpp/continuum/envelope.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include <dlpp/model/lattice.hpp>

#include "base/parallel.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// sign × (the sup-convolution of sign × f), at the nodes of a lattice.
Array convolved(const std::function<double(Point)>& f, double k, const Lattice& lattice,
                double sign) {
  const Site last = lattice.last();
  Array values = make_array(last.i + 1, last.j + 1);
  for (Index i = 0; i <= last.i; ++i) {
    for (Index j = 0; j <= last.j; ++j) values(i, j) = sign * f(lattice.point({i, j}));
  }

  // A node further off than range/k cannot raise the envelope.
  const auto [low, high] = std::ranges::minmax(values.storage());
  Array upper = values;
  in_parallel(0, last.i + 1, [&, range = high - low](Index i) {
    double* const row = &upper(i, 0);
    for (Index other = 0; other <= last.i; ++other) {
      const double* const source = &values(other, 0);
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
  return upper;
}

Medium envelope(const Medium& medium, double k, Index n, double sign) {
  require(k > 0 && std::isfinite(k), "the Lipschitz constant must be positive and finite, not {}",
          k);
  const Lattice lattice(n, medium.box);
  const Point corner = lattice.point(lattice.last());
  require(corner.x > 0 && corner.y > 0, "n = {} leaves a side of the box without a cell", n);
  const auto joined = [&](Array nodes) {
    return table_field(std::move(nodes), {corner.x, corner.y}, Interpolation::nodes);
  };
  Medium result = medium;
  result.mean = joined(convolved([&](Point p) { return medium.mean_at(p); }, k, lattice, sign));
  if (!medium.sigma) return result;
  Array sigma =
      convolved([&](Point p) { return std::pow(medium.sigma_at(p), 2); }, k, lattice, sign);
  for (double& value : sigma.storage()) value = std::sqrt(value);
  result.sigma = joined(std::move(sigma));
  return result;
}

}  // namespace

Medium sup_convolution(const Medium& medium, double k, Index n) {
  return envelope(medium, k, n, 1);
}

Medium inf_convolution(const Medium& medium, double k, Index n) {
  return envelope(medium, k, n, -1);
}

}  // namespace dlpp
