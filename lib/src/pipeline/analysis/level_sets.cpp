#include <dlpp/analysis/level_sets.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/require.hpp"

namespace dlpp {
namespace {

struct Fall {
  double from, to;
  Point place;
};

/// The first node whose value is below that of the node to its left or beneath it.
std::optional<Fall> first_fall(const Grid& grid) {
  const Array& v = grid.values;
  constexpr double rounding = 1e-12;
  require(v.size() > 0, "the grid is empty");
  for (Index a = 0; a < extent(v, 0); ++a) {
    for (Index b = 0; b < extent(v, 1); ++b) {
      const double before =
          std::max(v(std::max<Index>(a - 1, 0), b), v(a, std::max<Index>(b - 1, 0)));
      if (!(v(a, b) >= before - rounding * std::abs(before)))
        return Fall{before, v(a, b), grid.point(a, b)};
    }
  }
  return std::nullopt;
}

/// Marching squares: in each cell, segments that join the sides on which the level is crossed.
std::vector<Curve> crossings(const Grid& grid, double level) {
  const Array& v = grid.values;
  std::vector<Curve> segments{{}};
  for (Index a = 1; a < extent(v, 0); ++a) {
    for (Index b = 1; b < extent(v, 1); ++b) {
      Site from{a - 1, b};
      for (const Site to : {Site{a - 1, b - 1}, Site{a, b - 1}, Site{a, b}, from}) {
        const auto [start, end] = std::pair(v(from.i, from.j), v(to.i, to.j));
        if ((start > level) != (end > level)) {
          const double t = (level - start) / (end - start);
          const Point p = grid.point(from.i, from.j);
          const Point q = grid.point(to.i, to.j);
          segments.back().push_back({std::lerp(p.x, q.x, t), std::lerp(p.y, q.y, t)});
          if (segments.back().size() == 2) segments.emplace_back();
        }
        from = to;
      }
    }
  }
  segments.pop_back();
  return segments;
}

/// Walks down the staircase of nodes with value ≤ level, and marks each edge that leaves them.
Curve trace_level(const Grid& grid, double level) {
  const Array& v = grid.values;
  Curve curve;
  const auto cross = [&](Index a, Index b, Index next_a, Index next_b) {
    if (next_a == extent(v, 0) || next_b == extent(v, 1)) return;
    const double rise = v(next_a, next_b) - v(a, b);
    const double t = rise > 0 ? std::clamp((level - v(a, b)) / rise, 0.0, 1.0) : 0;
    const Point p = grid.point(a, b);
    const Point q = grid.point(next_a, next_b);
    curve.push_back({std::lerp(p.x, q.x, t), std::lerp(p.y, q.y, t)});
  };
  Index b = extent(v, 1) - 1;
  for (Index a = 0; a < extent(v, 0) && b >= 0; ++a) {
    for (; b >= 0 && v(a, b) > level; --b) {
      if (a > 0) cross(a - 1, b, a, b);
    }
    if (b >= 0) cross(a, b, a, b + 1);
  }
  return curve;
}

}  // namespace

std::vector<Curve> level_sets(const Grid& grid, const std::vector<double>& levels) {
  if (const auto fall = first_fall(grid)) {
    refuse(
        "level sets need a grid that never decreases, but this one falls from {} to {} at {}; use "
        "contours()",
        fall->from, fall->to, to_string(fall->place));
  }
  std::vector<Curve> curves;
  for (const double level : levels) {
    require(std::isfinite(level), "a level must be finite, not {}", level);
    curves.push_back(trace_level(grid, level));
  }
  return curves;
}

std::vector<Contour> contours(const Grid& grid, const std::vector<double>& levels) {
  const bool falls = first_fall(grid).has_value();
  std::vector<Contour> found;
  for (const double level : levels) {
    require(std::isfinite(level), "a level must be finite, not {}", level);
    found.push_back(falls ? crossings(grid, level) : Contour{trace_level(grid, level)});
    std::erase(found.back(), Curve{});
  }
  return found;
}

Curve level_set(const Grid& grid, double level) { return level_sets(grid, {level}).front(); }

std::vector<double> round_levels(const Grid& grid, Index most) {
  require(most >= 2, "at least 2 levels must be allowed, not {}", most);
  require(grid.values.size() > 0, "the grid is empty");
  const auto [least, top] = std::ranges::minmax(grid.values.storage());
  const double bottom = std::min(least, 0.0);
  if (!(top > bottom)) return {};
  const double finest = (top - bottom) / static_cast<double>(most + 1);
  const double decade = std::pow(10.0, std::floor(std::log10(finest)));
  double spacing = 0;
  for (const double factor : {10.0, 5.0, 2.5, 2.0, 1.0}) {
    if (factor * decade >= finest) spacing = factor * decade;
  }
  std::vector<double> levels;
  const double first = std::floor(bottom / spacing) + 1;
  for (int k = 0; (first + k) * spacing < top && k < most; ++k)
    levels.push_back((first + k) * spacing);
  return levels;
}

}  // namespace dlpp
