// What one more vertex, or one less, would do to the energy of a polygon.
#pragma once

#include <optional>

#include "variational/domain.hpp"

namespace dlpp::variational {

/// Two vertices to take the place of one, and what they gain.
struct Split {
  Point first{};
  Point second{};
  double gain = 0;
};

/// A vertex and its neighbours.
class Corner {
 public:
  Corner(Domain& domain, Point before, Point vertex, Point after)
      : domain_(&domain), before_(before), vertex_(vertex), after_(after) {}

  /// What the curve would lose without the vertex.
  double worth() const { return energy() - domain_->energy(before_, after_); }

  /// Whether the vertex is free, but so close to one on an interface that neither can move far.
  bool crowds() const;

  /// Sends two vertices out along two interfaces that meet here, by r or more, so that the curve
  /// cuts through the region between them, or runs along one.
  Split opened(double r) const;

  /// Cuts the corner as far as it can go before it meets a lighter region. Around a curved
  /// interface, that doubles the sides of a circumscribed polygon. A cut below `shortest` would
  /// only be a move.
  Split cut(double shortest) const;

 private:
  double energy() const;
  /// With the vertex moved these shares of the way to a, and to b.
  Split split(Point a, double to_a, Point b, double to_b) const;

  Domain* domain_;
  Point before_;
  Point vertex_;
  Point after_;
  mutable std::optional<double> energy_;
};

/// The best vertex, given twice, at about the fraction t of a segment.
Split bent(Domain& domain, const Segment& segment, double t);

}  // namespace dlpp::variational
