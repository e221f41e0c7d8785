// The coefficients of the error of scheme (S), from the medium and its maximiser alone.
//
// A backward difference is short of the slope by h/2 times the second derivative. So (S) behaves
// like (P) with a small diffusion, and its error at a point is what that diffusion adds up to along
// the maximiser. These arguments are formal, and the experiment `convergence` tests them.
#pragma once

#include <boost/math/quadrature/gauss.hpp>

#include "media.hpp"

namespace dlpp {

/// The coefficient of h ln(1/h), if the maximiser starts at a corner, where σ has the given value,
/// and leaves it with the given slope. The second derivatives of U fall like the inverse of the
/// distance from the corner, and their integral from h to 1 is the logarithm.
inline double from_corner(double sigma, double slope) {
  return -sigma * (std::sqrt(slope) + 1 / std::sqrt(slope)) / 4;
}

/// The coefficient of h ln(1/h) from from_corner(), for a maximiser that leaves the origin.
inline double from_origin(const Medium& medium, const Curve& maximiser) {
  return from_corner(deviation(medium.law, medium.mean_at({})), maximiser[1].y / maximiser[1].x);
}

/// The coefficient of h ln(1/h), if the maximiser starts along an axis, on which U has the slope
/// μ + μₛ. At the k-th node of the axis, (S) adds σ²h²/U = σ²h/(k(μ + μₛ)) to the sum (5.3).
inline double along_axis(double sigma, double slope) { return sigma * sigma / slope; }

/// The coefficient of h^(2/3), along a source of this strength on y = α > 0, for mean 1.
inline double along_source(double alpha, double strength) {
  return excess_along_source(alpha, strength, 1);
}

/// The coefficient of h^(2/3), if the maximiser runs along the upper side of a curved jump
/// y = f(x), in an exponential medium.
///
/// Let m = f'. At a height z above the jump, a curve loses Fz per unit of x, where F is the
/// residual of the Euler-Lagrange equation along the jump. The error w of (S) then solves
///
///     w_x = D w_zz + κ w_z² - Fz,    with D = h m(1 + m)/2 and κ = m^(3/2)/σ.
///
/// For exp(κw/D) that is Airy's equation, so w falls at the rate airy_zero × (D²F²/κ)^(1/3).
inline double along_curved_jump(const Medium& medium, const Formula& f, const Curve& maximiser) {
  constexpr double step = 1e-4;  // of the differences
  const auto slope = [&](double x) { return (f({x + step}) - f({x - step})) / (2 * step); };
  const auto mean = [&](double x, double z) { return medium.mean_at({x, f({x}) + z}); };
  // The energy per unit of x is μ(1 + √m)², and this is its derivative in m.
  const auto momentum = [&](double x) { return mean(x, step) * (1 + 1 / std::sqrt(slope(x))); };
  const auto rate = [&](double x) {
    const double m = slope(x);
    const double force = (momentum(x + step) - momentum(x - step)) / (2 * step) -
                         (mean(x, 2 * step) - mean(x, step)) / step * std::pow(1 + std::sqrt(m), 2);
    return std::cbrt(std::pow(m * (1 + m) / 2 * force, 2) * mean(x, step) / std::pow(m, 1.5));
  };

  Samples contacts;  // the polished curve is a polygon, whose vertices only come close to the jump
  for (const Point p : maximiser) {
    if (std::abs(p.y - f({p.x})) < 1e-6) contacts.push_back(p.x);
  }
  if (contacts.empty()) throw Error("the maximiser does not run along the jump y = " + f.text());
  return -airy_zero * boost::math::quadrature::gauss<double, 7>::integrate(rate, contacts.front(),
                                                                           contacts.back());
}

}  // namespace dlpp
