// The routes that may be best: one through each part of the live cells of a bracket.
//
// U(p) + W(p, end) is the energy of the best curve through p. One more sweep through the same cells
// gives bounds on both, and so that curve for any p.
#pragma once

#include <optional>

#include "bracket/refinement.hpp"

namespace dlpp::variational {

class Routes {
 public:
  /// The refinement must outlive this, and make no more sweeps while it does.
  explicit Routes(Refinement& refinement);

  /// The bracket's own curve first, and then the best that is clear of all before it, if any is.
  /// Among rivals, the second route is the straight line.
  std::optional<Route> next();

  /// False if the live cells take too much memory for a second sweep. The bracket's own curve is
  /// then the only route.
  bool has_all() const { return has_all_; }

  /// Asks for more room between routes, since one has led to a curve that was known.
  void widen();

 private:
  /// A point of a cell that a route is to pass.
  struct Waypoint {
    Point point;
    std::size_t cell = 0;
    std::size_t earlier_cell = 0;
    bool is_exit = false;
  };

  bool is_clear(Point place);

  Refinement* refinement_;
  bool has_all_;
  bool has_tried_chord_ = false;
  std::optional<CellSweep> forward_;
  std::vector<Waypoint> waypoints_;
  std::size_t next_waypoint_ = 0;
  std::vector<Curve> traces_;
  double clearance_;  // as a share of the frame
};

}  // namespace dlpp::variational
