// Checks the modulus of continuity of a value function against Theorem 2. Every value comes from a
// bracket, so its error is known.
#pragma once

#include "media.hpp"
#include "reference.hpp"

namespace dlpp {

/// W or U, as a function of the end that moves.
struct Surface {
  std::function<Known(Point, double gap)> at;
  Grid grid;  ///< a mesh solution, used only to find where the function is steepest

  /// W(from, ·), which is U if `from` is the origin.
  static Surface of_end(const Medium& medium, Point from = {}) {
    return {[=](Point x, double gap) { return bracketed(medium, x, gap, from); },
            solve(medium, {1000, Method::accurate, from})};
  }

  /// W(z - ·, z), where z is the far corner of the box.
  static Surface of_start(const Medium& medium) {
    return {[=, z = medium.box.corner()](Point x, double gap) {
              return bracketed(medium, z, gap, {z.x - x.x, z.y - x.y});
            },
            solve(turned(medium), {1000, Method::accurate})};
  }

  /// The two neighbouring nodes between which the grid rises most.
  std::pair<Point, Point> steepest_step() const {
    std::pair<Point, Point> step;
    double most = 0;
    for (const auto [di, dj] : {Site{1, 0}, Site{0, 1}}) {
      for (Index i = di; i < extent(grid.values, 0); ++i) {
        for (Index j = dj; j < extent(grid.values, 1); ++j) {
          const double rise = grid.values(i, j) - grid.values(i - di, j - dj);
          if (rise > most) step = {grid.point(i - di, j - dj), grid.point(i, j)};
          most = std::max(most, rise);
        }
      }
    }
    return step;
  }
};

/// What the bound of Theorem 2 depends on, in a box with sides of at most 1.
struct Roughness {
  double mean = 1;                      ///< the largest μ
  double sigma = 1;                     ///< the largest σ
  double linear = 0;                    ///< C_lip, plus the largest source
  double curves = 1;                    ///< how many of Γ and the Γᵢ there are
  std::function<double(double)> omega;  ///< their modulus of continuity, over either axis
  double theta = 0;                     ///< the width of the tubes in (F1*)

  /// The right side of (2.15), with the constants that its proof gives.
  double bound(double delta) const {
    return 2 * sigma * std::sqrt(delta) + (3 * mean + 2 * sigma + linear) * delta +
           2 * curves * mean * (omega(delta) + 2 * (omega(theta) + theta));
  }
};

/// Checks that the change of `w` between the two points of `step` is within the bound of Theorem 2.
inline void expect_bound(Claim& claim, const Surface& w, const Roughness& roughness,
                         std::pair<Point, Point> step) {
  const auto [x, y] = step;
  const double delta = std::hypot(y.x - x.x, y.y - x.y);
  claim
      .expect_at_most(
          fmt::format("change over a distance of {:.1g}, against the proof's bound", delta),
          w.at(y, 1e-3) - w.at(x, 1e-3), roughness.bound(delta))
      .named("bound");
}

/// Checks that W has the Hölder exponent ½ at the edge of its quadrant. There W rises like a√δ +
/// bδ, as in a constant medium. The coefficient a is 2(∫σ²)^½ along the edge, and is at least 1.5.
/// The coefficient b comes from the mean, the jumps and a source, and is at most 3.
inline void expect_square_root(Claim& claim, const Surface& w, Point on_edge) {
  const Known base = w.at(on_edge, 1e-8);
  const auto rise = [&](double delta) { return w.at({on_edge.x, on_edge.y + delta}, 1e-8) - base; };
  claim
      .expect_near(
          "Hölder exponent at the edge, from δ = 10⁻⁴ to 10⁻⁶",
          exponent_between(rise(1e-4), rise(1e-6), 100), 0.5,
          {2 * std::sqrt(1e-4) / std::log(100), "the next term, which is at most 2√δ of the first"})
      .control("the measured Hölder exponent is 0.51 and not ½", 0.51);
}

/// The interface y = ½ + 16(x - ½)⁵ rises strictly, and has the exponent 1/5 over the y axis.
inline double quintic_modulus(double delta) { return std::max(5 * delta, std::pow(delta, 0.2)); }

/// Checks for the Hölder exponent 1/5 at (½, ½) on the interface of quintic_modulus(). `centre` is
/// that point in the coordinates of `w`. The best curve follows the interface up to it. If the end
/// drops by δ, the curve loses the last d = (δ/16)^(1/5) of the interface, and so an energy of d +
/// δ + 2√80 d³/3.
inline void expect_fifth_root(Claim& claim, const Surface& w, Point centre) {
  const Known top = w.at(centre, 1e-3);
  const auto drop = [&](double delta) { return top - w.at({centre.x, centre.y - delta}, 1e-3); };
  const double d = std::pow(1e-4 / 16, 0.2);
  const double rest = 1e-4 / d + 2 * std::sqrt(80) / 3 * d * d;
  const Known far = drop(1e-4);
  claim
      .expect_near("Hölder exponent at (½, ½), from δ = 10⁻⁴ to 10⁻⁷",
                   exponent_between(far, drop(1e-7), 1000), 0.2,
                   {std::log1p(rest) / std::log(1000), "the next terms of the closed form"})
      .named("exponent")
      .control("the measured Hölder exponent is ¼ and not 1/5", 0.25)
      .control("the measured Hölder exponent is 1/6 and not 1/5", 1.0 / 6)
      .expect_near("change over a distance of 0.0001, against the closed form", far, d * (1 + rest))
      .expect_at_most("the same, against the proof's bound", far,
                      Roughness{.omega = quintic_modulus}.bound(1e-4))
      .control("the bound without ω(δ)",
               Roughness{.omega = [](double) { return 0.0; }}.bound(1e-4));
}

}  // namespace dlpp
