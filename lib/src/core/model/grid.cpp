#include <dlpp/model/grid.hpp>

#include <dlpp/model/lattice.hpp>

#include "base/require.hpp"

namespace dlpp {

Point Grid::point(Index a, Index b) const {
  const auto scale = static_cast<double>(n);
  return {static_cast<double>(first.i + stride * a) / scale,
          static_cast<double>(first.j + stride * b) / scale};
}

double Grid::operator()(Point point) const {
  const auto index = [&](double x, Index origin, std::size_t axis) {
    const double t = static_cast<double>(n) * x;
    const Index offset = t >= 0 && t <= 2 * max_side ? guarded_floor(t) - origin : -1;
    if (offset >= 0 && offset / stride < extent(values, axis)) return offset / stride;
    refuse("the point {} lies outside the grid, which reaches from {} to {}", to_string(point),
           to_string(this->point(0, 0)),
           to_string(this->point(extent(values, 0) - 1, extent(values, 1) - 1)));
  };
  return values(index(point.x, first.i, 0), index(point.y, first.j, 1));
}

}  // namespace dlpp
