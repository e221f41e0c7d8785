// The media of the paper, and others whose value U is known in closed form.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <dlpp/model/medium.hpp>

namespace dlpp::examples {

/// The time constant μ(x + y) + 2σ sqrt(xy) of a constant medium, eq. (1.6).
double time_constant(Law law, double mean, Point point);

/// A medium together with the closed form of its limit U.
struct Solved {
  std::string name;
  Medium medium;
  std::function<double(Point)> value;  ///< U
};

Solved constant(Law law = Law::exponential, double mean = 1);

/// Mean 0 on [0, ½)² and 1 elsewhere: λ1 of (5.13) or, under the geometric law, q of (5.16).
Solved empty_corner(Law law = Law::exponential);

/// Mean 0 for x < ½ and 1 elsewhere: Remark 2.
Solved empty_half();

/// Mean 1, and a source of 2 on y = α: Figure 6.
Solved horizontal_source(double alpha);

/// Mean 1, and a source of 1 on both axes: the stationary model.
Solved axis_sources();

/// TASEP with the rate c1 to the left of the origin and c2 ≤ c1 to the right: mean 1/c1 on x < y.
Solved two_phases(double c1, double c2);

/// Mean 1, and a larger `mean` on low ≤ y < high.
Solved heavy_layer(double low, double high, double mean);

/// Mean 1, and mean 0 on a disc that does not touch the axes. U is known only at points above and
/// to the right of the whole disc; elsewhere `value` throws InputError.
Solved empty_disc(Point centre, double radius);

/// An exponential medium, with sources on both axes, that is constructed from the function
///
///     g = ax + by + x(x + 2y)/4 + kink · min(0, 0.2 + 0.6x - y):
///
/// Its mean is g_x g_y/(g_x + g_y), which jumps where g has its kink. `value` is g. This equals U
/// provided that g is a viscosity subsolution on the kink too, which holds if a ≥ b > kink ≥ 0.
Solved made_to_fit(double a, double b, double kink);

/// The medium λ2 of (5.14). Its U has no closed form, but characteristics() computes it.
Medium two_bumps(Law law = Law::exponential);

/// The medium λ3 of (5.15). The diagonal misses both discs, so U(t, t) = 4t.
Medium two_discs();

/// A medium with straight jumps and no symmetry. A heavy band rises from the y axis between two
/// lighter regions, and part of the x axis has a source. The medium meets (F1)-(F3), except that it
/// has no set Ω, which Section 6 allows.
Medium slanted_band(Law law = Law::exponential);

/// A medium that meets (F1)-(F3) with every feature of Figure 1: mean 0 on Ω, under the decreasing
/// curve Γ, and a jump across each of the increasing curves Γ_i.
struct Domain {
  Medium medium;
  Formula boundary;                 ///< Γ, as y in terms of x, for x in [0, 1]
  std::vector<Formula> interfaces;  ///< each Γ_i as y in terms of x, from the top down
};
Domain figure_one();

}  // namespace dlpp::examples
