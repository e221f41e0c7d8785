// The two things that a sweep of the bracket keeps: cells, and upper bounds along their edges.
// A backward sweep is a forward one in the coordinates (-x, -y), so all of this knows one way only.
#pragma once

#include <array>
#include <cstdint>

#include "energy/segment.hpp"

namespace dlpp::variational {

/// A point, by axis.
using Pair = std::array<double, 2>;

/// A rectangle, and two upper bounds on the mean in it. Of its four edges, it holds those with the
/// smaller x and y.
struct MeanCell : Rectangle {
  double top = 0;    ///< a constant one
  double plane = 0;  ///< a linear one, by its value in the middle
  Pair slope{};
  double top_excess = 0;    ///< how far μ + σ may lie below the first
  double plane_excess = 0;  ///< and μ below the second; with its own σ, half of that for μ + σ
  float direction = 1;      ///< sqrt(dx/dy) of the best curve through it, in the last sweep
  std::uint8_t splits = 0;  ///< since it was last searched for straight lines
  bool is_rough = false;
  bool is_line = false;  ///< whether it is one double wide: then σ earns nothing, and sources count
};

/// The same two upper bounds, on the field that σ follows from: see model/bulk.hpp.
struct BasisBounds {
  double top = 0;
  double plane = 0;
  Pair slope{};
};

struct Cell : MeanCell {
  BasisBounds basis{};
};

/// The part of a cell that every medium needs. A sweep keeps the basis apart, to save memory.
inline const MeanCell& without_basis(const Cell& cell) { return cell; }

/// The cell of a medium in which σ follows from μ.
inline Cell with_mean_as_basis(const MeanCell& cell) {
  return {cell, {cell.top, cell.plane, cell.slope}};
}

/// The doubles that a cell holds.
inline Rectangle closed(const Cell& cell) {
  return {cell.low, {double_before(cell.high[0]), double_before(cell.high[1])}};
}

inline float direction_of(double dx, double dy) {
  return dx == dy ? 1 : static_cast<float>(std::sqrt(std::clamp(dx / dy, 1e-12, 1e12)));
}

/// A linear function on part of an edge, which lies above the energy of every curve that arrives
/// there and may still be best.
struct Chord {
  double from = 0;
  double to = 0;
  double first = 0;  ///< the value at `from`
  double last = 0;
  std::size_t cell = 0;  ///< the one that those curves leave

  double at(double t) const {
    return to > from ? first + (last - first) * ((t - from) / (to - from)) : first;
  }
  Chord between(double a, double b) const { return {a, b, at(a), at(b), cell}; }
};

}  // namespace dlpp::variational
