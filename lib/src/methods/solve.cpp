#include <dlpp/continuum/solve.hpp>

#include <algorithm>

#include <dlpp/variational/polish.hpp>

#include "accurate/method.hpp"
#include "base/nth.hpp"
#include "base/require.hpp"
#include "continuum/scheme.hpp"
#include "continuum/solution.hpp"
#include "energy/segment.hpp"

namespace dlpp {
namespace {

Vector on_mesh_at(const Medium& medium, const std::vector<Point>& points,
                  const SolveOptions& options) {
  const Lattice lattice(options.n, medium.box);
  return options.method == Method::paper
             ? scheme::at_points(medium, lattice, points, options)
             : accurate::at_points(medium, points, options.from, options.n);
}

Vector polished_at(const Medium& medium, const std::vector<Point>& points,
                   const SolveOptions& options) {
  Vector values = Vector::from_shape({points.size()});
  std::ranges::transform(points, values.begin(), [&](Point end) {
    return polish(medium, end, {options.n, options.from}).value();
  });
  return values;
}

}  // namespace

Grid solve(const Medium& medium, const SolveOptions& options) {
  if (options.method == Method::paper) return solve_with_scheme(medium, options);
  return solve_with(medium, options, [&](const Lattice& lattice) {
    require(
        options.method != Method::polished,
        "the polished method gives U at single points; for a whole lattice, use the accurate one");
    return accurate::on_lattice(medium, lattice, options.from, options.stride);
  });
}

Vector solve_at(const Medium& medium, const std::vector<Point>& points,
                const SolveOptions& options) {
  require_valid(medium, options);
  require(!points.empty(), "the list of points is empty");
  for (const Point point : points) frame_between(medium.box, options.from, point);
  Vector values = options.method == Method::polished ? polished_at(medium, points, options)
                                                     : on_mesh_at(medium, points, options);
  const auto largest = std::ranges::max_element(values.storage());
  require_no_underflow(*largest, nth(points, largest - values.storage().begin()));
  return values;
}

double solve_at(const Medium& medium, Point point, const SolveOptions& options) {
  return solve_at(medium, std::vector{point}, options)(0);
}

}  // namespace dlpp
