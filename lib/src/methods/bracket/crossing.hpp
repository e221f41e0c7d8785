// The dynamic programming principle (Proposition 1) in one cell: from upper bounds on the two edges
// by which curves enter, to upper bounds on an edge by which they leave.
//
// In the coordinates of a Chart the best curves are straight. One that enters with the value v, at
// the place u along the far edge and the depth e before it, brings v + 2s sqrt((t - u) e) to the
// place t. Let g(t) be the most that any brings.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bracket/chart.hpp"

namespace dlpp::variational {

/// For each axis, the chords on an edge along it, in order.
using Edges = std::array<std::vector<Chord>, 2>;

/// The chords that lie above W on an edge, in order. The last sweep has dropped the parts that they
/// leave out. An edge that the last sweep did not have has no such bound.
using Onward = std::optional<std::span<const Chord>>;

/// The point of an edge with the greatest U + W, and the direction in which curves arrive there.
struct Peak {
  double through = -HUGE_VAL;
  Pair point{};
  float direction = 1;
};

/// What a sweep asks of the chords that it makes.
struct ChordLimits {
  double tolerance = HUGE_VAL;  ///< how far they may lie above g
  double floor = 0;             ///< no best curve passes where U + W is below this
};

class Crossing {
 public:
  /// Takes up a cell. It and the chords on its near edges must last until the next one.
  void enter(const Cell& cell, Law law, const Edges& inputs, ChordLimits limits);

  /// Appends chords that lie above U on the far edge along an axis, except where `onward` shows
  /// that no best curve passes. Without `onward`, the peak has no point, and is at the floor.
  Peak leave(Axis axis, Onward onward, std::vector<Chord>& outputs);

  /// The bound on U at a point of the cell, and where the curve that attains it enters.
  struct Arrival {
    double value;
    Pair entry;
    std::size_t cell;  ///< which it comes from
  };
  Arrival arrive(Pair point);

  Index work = 0;

 private:
  /// A chord in the chart, less Φ, as seen from the far edge.
  struct Inflow {
    Pair place;
    Pair depth;
    Pair value;
    double aim;  ///< the best run along the chord, for a unit of run across it
    const Chord* chord;
  };
  struct Step {
    double value;
    double run;
    double depth;
  };
  /// g at a place, and the inflow that attains it.
  struct Node {
    double x;
    double t;
    double g;
    std::size_t inflow;
  };
  /// A chord that lies above g + Φ between two nodes.
  struct Cap {
    Chord chord;
    double start = 0;     ///< its value at the first node, less Φ
    double rounding = 0;  ///< how much of its height is the allowance for rounding
  };

  void add_inflow(Axis axis, const Chord& part, const Chord& whole);
  void face(Axis axis, double level);
  Step best_step(const Inflow& inflow, double t) const;
  Node node(double x, std::size_t first, std::size_t last);
  double lift(const Node& a, const Node& b, double slope) const;
  bool can_halve(const Node& a, const Node& b) const;
  Cap cap_over(const Node& a, const Node& b) const;
  bool is_loose(const Cap& cap, const Node& a, const Node& middle) const;
  void move_peak(double through, double x, const Node& near);
  void cover(const Node& a, const Node& b, Onward onward, std::vector<Chord>& outputs);

  const Cell* cell_ = nullptr;
  Chart chart_{{}, Law::exponential};
  ChordLimits limits_;
  Peak peak_;
  std::array<std::vector<Inflow>, 2> mapped_;  // by the axis that they lie along
  std::vector<Inflow> inflows_;                // down the side, and then along the bottom
  Axis axis_ = 0;
  double level_ = 0;
};

}  // namespace dlpp::variational
