// The Hamiltonian of (P), and the hypothesis (H3) on it.
#pragma once

#include "reference.hpp"

namespace dlpp {

using Slope = Point;

struct Moments {
  double mean = 0;
  double variance = 0;
};

/// The coefficients μ and σ² of (P) on a box. They come from a medium, or are given as constants.
struct Equation {
  Equation(const Medium& medium)
      : at([medium](Point x) {
          const double mean = medium.mean_at(x);
          return Moments{mean, variance(medium.law, mean)};
        }),
        box(medium.box) {}
  explicit Equation(Moments constant) : at([=](Point) { return constant; }) {}

  std::function<Moments(Point)> at;
  Box box;
};

/// H(x, p) = (p₁ - μ)₊ (p₂ - μ)₊ - σ².
inline double hamiltonian(Moments at_x, Slope p) {
  return std::max(p.x - at_x.mean, 0.0) * std::max(p.y - at_x.mean, 0.0) - at_x.variance;
}

/// The largest (H(y, p) - H(y + εv, p))/(|p|ε + ε) for y at and near ξ, ε from 1e-2 down to 1e-6, v
/// within 0.3 of the given direction, and p up to (64, 64). (H3) holds at ξ if it stays bounded.
inline double one_sided_slope(const Equation& equation, Point xi, Point direction) {
  const std::vector<Slope> slopes = {{-1, 3}, {0.8, 0.8}, {1.1, 2}, {5, 1.5},
                                     {4, 4},  {1, 64},    {64, 64}};
  double most = 0;
  for (const double eps : {1e-2, 1e-4, 1e-6}) {
    for (const Point shift : lattice_points(2, {4, 4})) {
      const Point near{xi.x + eps * (shift.x - 2), xi.y + eps * (shift.y - 2)};
      for (const double turn : {-0.3, 0.0, 0.3}) {
        const double angle = std::atan2(direction.y, direction.x) + turn;
        const auto moved = [&](double by) {
          return Point{near.x + by * std::cos(angle), near.y + by * std::sin(angle)};
        };
        // Either end of the step may lie exactly on an interface.
        for (const auto& [y, to] : {std::pair{near, moved(eps)}, {moved(-eps), near}}) {
          for (const Slope p : slopes) {
            most =
                std::max(most, (hamiltonian(equation.at(y), p) - hamiltonian(equation.at(to), p)) /
                                   (eps * (std::hypot(p.x, p.y) + 1)));
          }
        }
      }
    }
  }
  return most;
}

}  // namespace dlpp
