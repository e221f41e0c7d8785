#include <dlpp/io/tables.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include <dlpp/analysis/level_sets.hpp>

#include "base/require.hpp"

namespace dlpp {
namespace {

void require_cells(Index cells) {
  require(cells >= 2, "a picture of the mean needs at least 2 cells a side, not {}", cells);
}

/// Finds the jumps of μ between the centres of the cells of a picture. Its points are measured in
/// cells, so the centre of cell (i, j) is (i + ½, j + ½).
class JumpFinder {
 public:
  JumpFinder(const Medium& medium, Index cells)
      : medium_(&medium), cells_(static_cast<double>(cells)) {
    double largest = 0;
    for (Index i = 0; i < cells; ++i) {
      for (Index j = 0; j < cells; ++j)
        largest = std::max(largest, std::abs(medium.mean_at(in_box(centre(i, j)))));
    }
    visible_ = largest / 50;
  }

  Point in_box(Point p) const {
    return {medium_->box.x * p.x / cells_, medium_->box.y * p.y / cells_};
  }
  double mean(Point p) const { return medium_->mean(in_box(p)); }

  /// The piece of a jump that crosses the square between the centres of cells (i, j) and
  /// (i + 1, j + 1). There is none if jumps meet there, or if one turns a corner.
  std::optional<std::array<Point, 2>> piece(Index i, Index j) const {
    Curve found;
    for (const auto& point : {crossing(centre(i, j), centre(i + 1, j)),
                              crossing(centre(i, j + 1), centre(i + 1, j + 1)),
                              crossing(centre(i, j), centre(i, j + 1)),
                              crossing(centre(i + 1, j), centre(i + 1, j + 1))}) {
      if (point) found.push_back(*point);
    }
    if (found.size() != 2) return std::nullopt;
    const Point a = found[0];
    const Point b = found[1];
    // A horizontal or vertical piece has no steps, and a very short one has no sure direction.
    if (a.x == b.x || a.y == b.y || std::hypot(b.x - a.x, b.y - a.y) < 0.02) return std::nullopt;
    // A piece that cuts a corner has no jump near its middle.
    if (!crossing(middle(beside(a, b, -0.1)), middle(beside(a, b, 0.1)))) return std::nullopt;
    return std::array{a, b};
  }

  /// The segment from a to b, moved to its left. It keeps a quarter of a cell from the sides of the
  /// box, so that the round ends of a stroke stay under the frame of the picture.
  std::array<Point, 2> beside(Point a, Point b, double distance) const {
    const double scale = distance / std::hypot(b.x - a.x, b.y - a.y);
    const auto moved = [&](Point p) {
      return Point{std::clamp(p.x - scale * (b.y - a.y), 0.25, cells_ - 0.25),
                   std::clamp(p.y + scale * (b.x - a.x), 0.25, cells_ - 0.25)};
    };
    return {moved(a), moved(b)};
  }

  static Point middle(const std::array<Point, 2>& ends) {
    return {(ends[0].x + ends[1].x) / 2, (ends[0].y + ends[1].y) / 2};
  }

 private:
  static Point centre(Index i, Index j) {
    return {static_cast<double>(i) + 0.5, static_cast<double>(j) + 0.5};
  }

  /// Bisects towards the larger change of μ. Only at a jump does the change stay visible.
  std::optional<Point> crossing(Point a, Point b) const {
    double at_a = mean(a);
    double at_b = mean(b);
    for (int halvings = 0; std::abs(at_b - at_a) > visible_; ++halvings) {
      const Point half = middle({a, b});
      if (halvings == 12) return half;
      const double at_half = mean(half);
      if (std::abs(at_half - at_a) > std::abs(at_b - at_half)) {
        b = half;
        at_b = at_half;
      } else {
        a = half;
        at_a = at_half;
      }
    }
    return std::nullopt;
  }

  const Medium* medium_;
  double cells_;
  double visible_ = 0;  ///< a smaller jump does not show in the shading
};

}  // namespace

CsvTable mean_table(const Medium& medium, Index cells) {
  require_cells(cells);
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

CsvTable edge_table(const Medium& medium, Index cells) {
  require_cells(cells);
  const JumpFinder jumps(medium, cells);
  CsvTable table({"x", "y", "dx", "dy", "mean"});
  for (Index i = 0; i + 1 < cells; ++i) {
    for (Index j = 0; j + 1 < cells; ++j) {
      const auto piece = jumps.piece(i, j);
      if (!piece) continue;
      for (const double distance : {-0.5, 0.5}) {
        const auto stroke = jumps.beside(piece->front(), piece->back(), distance);
        const Point from = jumps.in_box(stroke.front());
        const Point to = jumps.in_box(stroke.back());
        table.add(
            {from.x, from.y, to.x - from.x, to.y - from.y, jumps.mean(JumpFinder::middle(stroke))});
      }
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

CsvTable power_law_table(const std::vector<NamedEstimates>& series) {
  require(!series.empty(), "a table of power laws needs at least one series");
  CsvTable table(
      {"curve", "name", "x", "y", "stderr", "fit", "exponent", "exponent_stderr", "prefactor"});
  for (Index curve = 0; const NamedEstimates& one : series) {
    require(one.name.find_first_of(",\"\\\r\n") == std::string::npos,
            "gnuplot cannot read the name '{}': leave out commas, double quotes, backslashes and "
            "line breaks",
            one.name);
    const PowerLawFit law = naming(one.name, [&] { return fit_power_law(one.x, one.y); });
    for (std::size_t k = 0; k < one.x.size(); ++k) {
      table.add({curve, one.name, one.x[k], one.y[k].value, one.y[k].standard_error, law(one.x[k]),
                 law.exponent.value, law.exponent.standard_error, law.prefactor.value});
    }
    table.end_curve();
    ++curve;
  }
  return table;
}

}  // namespace dlpp
