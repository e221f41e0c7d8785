// Checks that a function which is smooth between kinks is a viscosity solution of (P), in the sense
// of Definition 1.
#pragma once

#include <numbers>

#include "hamiltonian.hpp"

namespace dlpp {

using Function = std::function<double(Point)>;

/// A function near a point: its values and gradients on a tiny ring around it.
class Germ {
 public:
  static constexpr double radius = 1e-6;
  /// How far from linear a smooth piece may be, per unit of the radius.
  static constexpr double bend = 1e-4;

  Germ(const Function& v, Point x) : centre_(x) {
    constexpr double step = radius / 50;
    for (int k = 0; k < 72; ++k) {
      // The ring has a point on the axes and diagonals, and gradients are taken between them.
      const double angle = k * std::numbers::pi / 36;
      const Point y{x.x + radius * std::cos(angle), x.y + radius * std::sin(angle)};
      ring_.push_back(y);
      rises_.push_back(v(y) - v(x));
      if (k % 18 != 3) continue;
      gradients_.push_back({(v({y.x + step, y.y}) - v({y.x - step, y.y})) / (2 * step),
                            (v({y.x, y.y + step}) - v({y.x, y.y - step})) / (2 * step)});
    }
  }

  /// Slopes in the superdifferential (side = 1) or subdifferential (side = -1). They are sought
  /// between the gradients of the smooth pieces.
  std::vector<Slope> differential(double side) const {
    std::vector<Slope> slopes;
    for (const Slope a : gradients_) {
      for (const Slope b : gradients_) {
        for (int k = 0; k <= 8; ++k) {
          const Slope p{std::lerp(a.x, b.x, k / 16.0), std::lerp(a.y, b.y, k / 16.0)};
          if (touches(p, side)) slopes.push_back(p);
        }
      }
    }
    return slopes;
  }

  /// Returns the least and the largest μ near the point, each with its σ². These are the
  /// semicontinuous envelopes. H falls as μ and σ² rise, so they give H^* and H_*.
  std::ranges::minmax_result<Moments> envelopes(const Equation& equation) const {
    std::vector<Moments> near{equation.at(centre_)};
    for (const Point y : ring_) near.push_back(equation.at(y));
    return std::ranges::minmax(near, {}, &Moments::mean);
  }

 private:
  bool touches(Slope p, double side) const {
    for (std::size_t k = 0; k < ring_.size(); ++k) {
      const double plane = p.x * (ring_[k].x - centre_.x) + p.y * (ring_[k].y - centre_.y);
      if (side * (rises_[k] - plane) > bend * radius) return false;
    }
    return true;
  }

  Point centre_;
  std::vector<Point> ring_;
  std::vector<double> rises_;
  std::vector<Slope> gradients_;
};

struct Residuals {
  /// The largest H_*(x, p) over p in D⁺v(x): at most 0 for a subsolution.
  double sub = -HUGE_VAL;
  /// The least H^*(x, p) over p in D⁻v(x): at least 0 for a supersolution.
  double super = HUGE_VAL;
  /// The least min(p₁, p₂) - μ over p in D⁻v(x).
  double slope = HUGE_VAL;
};

/// Returns the residuals of v over a lattice of spacing 1/20, at the points of the box above and to
/// the right of z. The kinks and jumps of our examples pass through such points.
inline Residuals residuals(const Equation& equation, const Function& v, Point z = {}) {
  Residuals found;
  for (const Point x : lattice_points(20, equation.box)) {
    if (x.x <= z.x || x.y <= z.y) continue;
    const Germ germ(v, x);
    const auto [lowest, highest] = germ.envelopes(equation);
    for (const Slope p : germ.differential(1))
      found.sub = std::max(found.sub, hamiltonian(highest, p));
    for (const Slope p : germ.differential(-1)) {
      found.super = std::min(found.super, hamiltonian(lowest, p));
      found.slope = std::min(found.slope, std::min(p.x, p.y) - equation.at(x).mean);
    }
  }
  return found;
}

inline Tolerance touching() {
  return {10 * Germ::bend,
          "slopes that are known to 1e-4, times a bound of 10 on the gradient of H"};
}

inline Claim& expect_subsolution(Claim& claim, const std::string& name, const Residuals& found) {
  return claim.expect_at_most("largest H on the superdifferentials of " + name, found.sub, 0,
                              touching());
}

inline Claim& expect_supersolution(Claim& claim, const std::string& name, const Residuals& found) {
  return claim.expect_at_least("least H on the subdifferentials of " + name, found.super, 0,
                               touching());
}

/// The ξ-truncation of Definition 2.
inline Function truncated(Function v, Point xi) {
  return [v = std::move(v), xi](Point x) { return v({std::min(x.x, xi.x), std::min(x.y, xi.y)}); };
}

/// Checks that v is still a subsolution when truncated at a point on, above or below the diagonal.
inline void expect_truncatable(Claim& claim, const Equation& equation, const Function& v,
                               Point z = {}) {
  for (const Point xi : {Point{0.6, 0.6}, Point{0.4, 0.8}, Point{0.85, 0.35}})
    expect_subsolution(claim, "the truncation at " + to_string(xi),
                       residuals(equation, truncated(v, xi), z));
}

}  // namespace dlpp
