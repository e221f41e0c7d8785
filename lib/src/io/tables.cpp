#include <dlpp/io/tables.hpp>

#include <algorithm>

#include <dlpp/analysis/level_sets.hpp>

#include "base/require.hpp"

namespace dlpp {

CsvTable mean_table(const Medium& medium, Index cells) {
  require(cells >= 2, "a picture of the mean needs at least 2 cells a side, not {}", cells);
  const auto centre = [&](Index cell, double side) {
    return side * static_cast<double>(2 * cell + 1) / static_cast<double>(2 * cells);
  };
  CsvTable table({"x", "y", "mean"});
  for (Index i = 0; i < cells; ++i) {
    for (Index j = 0; j < cells; ++j) {
      const Point point{centre(i, medium.box.x), centre(j, medium.box.y)};
      table.add({point.x, point.y, medium.mean_at(point)});
    }
  }
  return table;
}

CsvTable curve_table(const std::vector<Curve>& curves) {
  CsvTable table({"curve", "x", "y"});
  for (std::size_t k = 0; k < curves.size(); ++k) {
    for (const auto [x, y] : curves[k]) table.add({k, x, y});
    table.end_curve();
  }
  return table;
}

CsvTable source_table(const Medium& medium) {
  const auto [width, height] = medium.box;
  const double side = std::min(width, height);
  std::vector<Curve> lines;
  for (const auto& [line, at, strength] : medium.sources) {
    if (line == Line::horizontal) lines.push_back({{0, at}, {width, at}});
    if (line == Line::vertical) lines.push_back({{at, 0}, {at, height}});
    if (line == Line::diagonal) lines.push_back({{0, 0}, {side, side}});
  }
  return curve_table(lines);
}

CsvTable geodesic_table(const Medium& medium, const std::vector<Point>& ends, SampleOptions options,
                        Index samples) {
  require(samples >= 1, "the number of samples must be at least 1, not {}", samples);
  std::vector<Curve> curves;
  for (Index k = 0; k < samples; ++k, ++options.sample) {
    for (const std::vector<Path>& draws : polymer_paths(medium, ends, options)) {
      const Path& path = draws.front();
      constexpr Index points_that_show = 800;
      curves.push_back(
          to_curve(path, options.n, std::max<Index>(1, std::ssize(path) / points_that_show)));
    }
  }
  return curve_table(curves);
}

CsvTable level_table(const Grid& grid, const std::vector<double>& levels) {
  CsvTable table({"level", "x", "y"});
  const auto found = contours(grid, levels);
  for (std::size_t k = 0; k < levels.size(); ++k) {
    for (const Curve& curve : found[k]) {
      for (const auto [x, y] : curve) table.add({levels[k], x, y});
      table.end_curve();
    }
  }
  return table;
}

}  // namespace dlpp
