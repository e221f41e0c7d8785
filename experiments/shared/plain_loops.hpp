// The paper in plain loops: the passage time, scheme (S) and Algorithm 1.
//
// This file is for reading and copying. The library computes the same things with vector kernels,
// and the unit tests compare those kernels with these loops.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include <dlpp/base/array.hpp>
#include <dlpp/base/error.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp::plain {

/// A function on the plane, such as μ, σ or U. A Field and a Grid are such functions too.
using Function = std::function<double(Point)>;

/// The last passage time (1.1) from the origin to every site, given the weights X:
///
///     L(i, j) = X(i, j) + max(L(i - 1, j), L(i, j - 1)).
inline Array passage_times(const Array& weights) {
  Array times = weights;
  for (Index i = 0; i < extent(times, 0); ++i) {
    for (Index j = 0; j < extent(times, 1); ++j) {
      const double west = i > 0 ? times(i - 1, j) : -HUGE_VAL;
      const double south = j > 0 ? times(i, j - 1) : -HUGE_VAL;
      if (i > 0 || j > 0) times(i, j) += std::max(west, south);
    }
  }
  return times;
}

/// The path that earns L(end), traced back through the passage times. In a tie it steps south.
inline Path geodesic(const Array& times, Site end) {
  Path path{end};
  for (auto [i, j] = end; i > 0 || j > 0; path.push_back({i, j})) {
    if (j == 0 || (i > 0 && times(i - 1, j) > times(i, j - 1))) {
      --i;
    } else {
      --j;
    }
  }
  std::ranges::reverse(path);
  return path;
}

/// The values f(hi, hj) with h = 1/n, on the sites from the origin to `last`.
inline Array on_grid(const Function& f, Index n, Site last) {
  const auto at = [n](Index k) { return static_cast<double>(k) / static_cast<double>(n); };
  Array values = make_array(last.i + 1, last.j + 1);
  for (Index i = 0; i <= last.i; ++i) {
    for (Index j = 0; j <= last.j; ++j) values(i, j) = f({at(i), at(j)});
  }
  return values;
}

/// The formula (5.2) for U(i, j), from a = U(i - 1, j), b = U(i, j - 1), μ and σ².
inline double update(double a, double b, double h, double mu, double sigma2) {
  return (a + b) / 2 + h * mu + std::sqrt((a - b) * (a - b) + 4 * h * h * sigma2) / 2;
}

/// The type of update(), so that you can pass a formula of your own to scheme().
using Update = std::function<double(double a, double b, double h, double mu, double sigma2)>;

/// Scheme (S), given μ and σ² at every site. U is 0 outside the quadrant. As in (5.1), a source μₛ
/// adds to `mu` and leaves `sigma2` alone.
inline Array scheme(const Array& mu, const Array& sigma2, double h,
                    const Update& formula = update) {
  if (mu.shape() != sigma2.shape()) throw InputError("μ and σ² must have the same shape");
  Array u = make_array(extent(mu, 0), extent(mu, 1));
  for (Index i = 0; i < extent(u, 0); ++i) {
    for (Index j = 0; j < extent(u, 1); ++j) {
      const double a = i > 0 ? u(i - 1, j) : 0;
      const double b = j > 0 ? u(i, j - 1) : 0;
      u(i, j) = formula(a, b, h, mu(i, j), sigma2(i, j));
    }
  }
  return u;
}

/// Algorithm 1: a curve from the origin to `end`. It steps back from x by (1 - s, s) ε, with the s
/// among 0, 0.01, ..., 1 that maximises
///
///     U(x - (1 - s, s) ε) + 2σ(x) ε sqrt(s(1 - s)).                                     (5.20)
///
/// U is 0 outside the quadrant. In a tie the larger s wins.
inline Curve algorithm_one(const Function& u, const Function& sigma, Point end, double eps) {
  Curve curve{end};
  for (Point x = end; x.x > 0 && x.y > 0; curve.push_back(x)) {
    Point best_step;
    double best = -HUGE_VAL;
    for (int k = 0; k <= 100; ++k) {
      const double s = k / 100.0;
      const Point y{x.x - (1 - s) * eps, x.y - s * eps};
      const double before = y.x >= 0 && y.y >= 0 ? u(y) : 0;
      const double value = before + 2 * sigma(x) * eps * std::sqrt(s * (1 - s));
      if (value >= best) {
        best = value;
        best_step = y;
      }
    }
    x = {std::max(best_step.x, 0.0), std::max(best_step.y, 0.0)};  // (5.21)
  }
  if (curve.back() != Point{0, 0}) curve.push_back({0, 0});
  std::ranges::reverse(curve);
  return curve;
}

}  // namespace dlpp::plain
