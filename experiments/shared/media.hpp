// Media that several experiments share, beside those of dlpp::examples.
#pragma once

#include <numbers>

#include <dlpp/study.hpp>

namespace dlpp {

/// Returns the medium without its sources, whose value function is the paper's W.
inline Medium bulk_of(Medium medium) {
  medium.sources.clear();
  return medium;
}

/// Returns the medium rotated by half a turn, without its sources. If z is the far corner of the
/// box, then U of the result at z - x is W(x, z).
inline Medium turned(const Medium& medium) {
  const auto backwards = [z = medium.box](const Field& field) -> Field {
    return [=](double x, double y) { return field({z.x - x, z.y - y}); };
  };
  Medium seen{medium.law, backwards(medium.mean), {}, medium.box};
  if (medium.sigma) seen.sigma = backwards(*medium.sigma);
  return seen;
}

/// Mean 0 on the triangle Ω = {x + y < 1}, as (F1) asks, and the given mean beyond it.
inline Medium beyond_triangle(const std::string& mean) {
  return {.mean = Formula("x + y < 1 ? 0 : " + mean), .box = {1.6, 1.4}};
}

/// U for beyond_triangle("1"). The best curve leaves the triangle at (a, 1 - a), and goes straight.
inline double from_triangle(Point x) {
  if (x.x + x.y <= 1) return 0;
  const double a = std::clamp((1 + x.x - x.y) / 2, 0.0, 1.0);
  return examples::time_constant(Law::exponential, 1, {x.x - a, x.y - (1 - a)});
}

/// The best energy of a curve that rides the diagonal from (t, t) with mean 1, and then goes
/// straight to x with mean ½. It is 0 if there is no such curve.
inline double ride_from(double t, Point x) {
  static const auto phases = examples::two_phases(2, 1).value;
  const auto [low, high] = std::minmax(x.x, x.y);
  return low < t ? 0 : phases({low - t, high - t});
}

/// The simplest medium that meets all of (F1): beyond the triangle, mean 1 on x ≥ y and ½ above.
inline examples::Solved wedge() {
  return {"the wedge", beyond_triangle("x >= y ? 1 : 0.5"), [](Point x) {
            return x.x >= x.y ? from_triangle(x)
                              : std::max(from_triangle(x) / 2, ride_from(0.5, x));
          }};
}

enum class Side : std::uint8_t { light, heavy };

/// The wedge with each jump replaced by a ramp of this width. Ramps on the heavy side lower the
/// mean, and those on the light side raise it. Either way it stays between the wedge and the wedge
/// moved by √2 widths along x. Its slope along either axis is at most 1.07/width.
inline Medium ramped_wedge(double width, Side side) {
  const auto ramp = [&](const char* across) {
    return fmt::format("min(1, max(0, {} + ({})/{}))", side == Side::light ? 1 : 0, across,
                       std::numbers::sqrt2 * width);
  };
  return {.mean = Formula(fmt::format("{}*(1 + {})/2", ramp("x + y - 1"), ramp("x - y")))};
}

/// The name that reports give to examples::horizontal_source(alpha).
inline std::string source_name(double alpha) { return fmt::format("a source on x₂ = {}", alpha); }

/// The absolute value of the first zero of the Airy function Ai.
constexpr double airy_zero = 2.338107410459767;

/// Returns the leading error of (S) along a source of strength s on y = α > 0, for mean 1.
///
/// Under (S), the jump of U across the line grows like J' = κt + h/J, at a distance t beyond the
/// place where the best curve joins it; κ = s³/(2α). That is Airy's equation in disguise, and J
/// ends up too high by 2^(1/3) airy_zero κ^(-1/3) h^(2/3).
inline double excess_along_source(double alpha, double strength, double n) {
  return airy_zero * std::cbrt(4 * alpha / (n * n)) / strength;
}

}  // namespace dlpp
