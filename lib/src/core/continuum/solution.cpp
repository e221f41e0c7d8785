#include "continuum/solution.hpp"

#include <utility>

#include "base/require.hpp"
#include "continuum/scheme.hpp"

namespace dlpp {

void require_valid(const Medium& medium, const SolveOptions& options) {
  require_continuum_limit(medium);
  require_inside(medium.box, options.from);
  require(options.stride >= 1, "the stride must be at least 1, not {}", options.stride);
}

void require_no_underflow(double value, Point point) {
  constexpr double faintest = 1e-130;
  require(value == 0 || value >= faintest,
          "U{} is below {}, where the variance underflows; multiply the mean by a constant",
          to_string(point), faintest);
}

Grid solve_with(const Medium& medium, const SolveOptions& options,
                const std::function<Array(const Lattice&)>& method) {
  require_valid(medium, options);
  const Lattice lattice(options.n, medium.box);
  Array values = method(lattice);
  require_no_underflow(values.back(), medium.box.corner());
  return {std::move(values), options.n, lattice.site(options.from), options.stride};
}

Grid solve_with_scheme(const Medium& medium, const SolveOptions& options) {
  return solve_with(medium, options, [&](const Lattice& lattice) {
    return scheme::on_lattice(medium, lattice, options);
  });
}

}  // namespace dlpp
