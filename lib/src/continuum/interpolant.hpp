#pragma once

#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Reads U between the nodes, bilinearly, but never across the jump at a source line.
class Interpolant {
 public:
  /// `value` must be solve(medium), from the origin and with stride 1, and must outlive this.
  Interpolant(const Medium& medium, const Grid& value);

  double operator()(Point point) const;

 private:
  struct Place {
    Index low;
    Index high;
    double fraction;
  };
  Place place(double x, Line across, Index last) const;

  const Grid* value_;
  std::vector<LineSource> sources_;
};

}  // namespace dlpp
