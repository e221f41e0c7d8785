// The values and curves that the experiments measure against where there is no closed form.
#pragma once

#include <boost/math/tools/minima.hpp>

#include <dlpp/study.hpp>

namespace dlpp {

/// W(from, end), as the energy of the best curve.
inline double polished(const Medium& medium, Point end, Point from = {}) {
  return polish(medium, end, {.from = from}).value();
}

inline Tolerance polishing(double value) {
  return {1e-6 * value, "the accuracy of the polished method between curved or varying jumps"};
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

/// The medium without its sources: the one whose value is W.
inline Medium bulk_of(Medium medium) {
  medium.sources.clear();
  return medium;
}

/// The medium as seen backwards from the corner z of its box, whose U at z - x is W(x, z).
inline Medium turned(const Medium& medium) {
  return {medium.law,
          [mean = medium.mean, z = medium.box](double x, double y) {
            return mean({z.x - x, z.y - y});
          },
          {},
          medium.box};
}

/// Algorithm 1 with none of our additions, and with the exact U. The paper's weight of σ is 2.
inline Curve as_printed(const examples::Solved& example, Point x, double eps, double weight) {
  Curve curve{x};
  while (x.x > 0 && x.y > 0) {
    const double sigma = deviation(example.medium.law, example.medium.mean_at(x));
    const auto back = [&](double s) { return Point{x.x - (1 - s) * eps, x.y - s * eps}; };
    const auto gain = [&](double s) {
      return example.value(back(s)) + weight * sigma * eps * std::sqrt(s * (1 - s));
    };
    const Point to = back(peak(gain, std::max(0.0, 1 - x.x / eps), std::min(1.0, x.y / eps)).first);
    const auto landed = [&](double t) { return t < 1e-6 * eps ? 0 : t; };
    x = curve.emplace_back(Point{landed(to.x), landed(to.y)});
  }
  curve.emplace_back();
  std::ranges::reverse(curve);
  return curve;
}

}  // namespace dlpp
