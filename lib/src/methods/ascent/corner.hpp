// What one more vertex, or one less, would do to the energy of a polygon.
#pragma once

#include <optional>

#include "ascent/search_space.hpp"

namespace dlpp::variational {

/// Two vertices to take the place of one, and what they gain.
struct Replacement {
  Point first{};
  Point second{};
  double gain = 0;
};

/// A vertex and its neighbours.
class Corner {
 public:
  Corner(SearchSpace& space, Point before, Point vertex, Point after)
      : space_(&space), before_(before), vertex_(vertex), after_(after) {}

  /// What the curve would lose without the vertex.
  double worth() const { return energy() - space_->energy(before_, after_); }

  /// Whether the straight way between the neighbours is another route: it is far from the vertex,
  /// and some way between the two earns less than this one, by more than `least`.
  bool is_route_apart(double least) const;

  /// Whether the vertex is free, but so close to one on an interface that neither can move far.
  bool crowds() const;

  /// Sends two vertices out along two interfaces that meet here, by r or more, so that the curve
  /// cuts through the region between them, or runs along one.
  Replacement opened(double r) const;

  /// Cuts the corner as far as it can go before it meets a lighter region. Around a curved
  /// interface, that doubles the sides of a circumscribed polygon. A cut below `shortest` would
  /// only be a move.
  Replacement cut(double shortest) const;

 private:
  double energy() const;
  /// With the vertex moved these shares of the way to a, and to b.
  Replacement replaced(Point a, double to_a, Point b, double to_b) const;

  SearchSpace* space_;
  Point before_;
  Point vertex_;
  Point after_;
  mutable std::optional<double> energy_;
};

/// The best vertex, given twice, at about the fraction t of a segment.
Replacement bent(SearchSpace& space, const Segment& segment, double t);

/// The best vertex, given twice, that makes a segment follow an interface through `end`, which is
/// one of its two ends. The vertex lies r or more from that end.
Replacement along_interface(SearchSpace& space, const Segment& segment, Point end, double r);

}  // namespace dlpp::variational
