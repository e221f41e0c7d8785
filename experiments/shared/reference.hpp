// The values that the experiments measure against where there is no closed form.
#pragma once

#include <boost/math/tools/minima.hpp>

#include <dlpp/study.hpp>

namespace dlpp {

/// A number, and a bound on its error. A check that measures it adds the bound to its tolerance.
struct Known {
  double value = 0;
  double error = 0;

  Tolerance width() const { return {error, error > 0 ? "the width of the bracket" : ""}; }
  operator Measured() const {
    Measured measured = value;
    measured.bias = width();
    return measured;
  }
};

inline Known operator-(Known a, Known b) { return {a.value - b.value, a.error + b.error}; }
inline Known magnitude(Known a) { return {std::abs(a.value), a.error}; }

/// Returns W(from, end) as the middle of a bracket whose relative width should be at most `gap`.
inline Known bracketed(const Medium& medium, Point end, double gap, Point from = {}) {
  const Bracket found = bracket(medium, end, {.gap = gap, .from = from});
  // Its bounds hold up to a rounding of 1e-12.
  return {std::midpoint(found.lower, found.upper),
          (found.upper - found.lower) / 2 + 1e-12 * found.upper};
}

/// Returns the p for which first/second = factor^p, with the error that follows from their errors.
inline Known exponent_between(Known first, Known second, double factor) {
  const auto spread = [](Known a) { return -std::log1p(-a.error / a.value); };
  return {std::log(first.value / second.value) / std::log(factor),
          (spread(first) + spread(second)) / std::abs(std::log(factor))};
}

/// The place and the value of the maximum of a function with one peak.
inline std::pair<double, double> peak(const std::function<double(double)>& f, double from,
                                      double to, int bits = 26) {
  const auto [place, loss] =
      boost::math::tools::brent_find_minima([&](double t) { return -f(t); }, from, to, bits);
  return {place, -loss};
}

/// The points of a lattice with n sites per unit length, over a box.
inline std::vector<Point> lattice_points(Index n, Box box = {}) {
  const Lattice lattice(n, box);
  std::vector<Point> points;
  for (Index i = 0; i <= lattice.last().i; ++i) {
    for (Index j = 0; j <= lattice.last().j; ++j) points.push_back(lattice.point({i, j}));
  }
  return points;
}

}  // namespace dlpp
