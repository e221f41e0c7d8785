#include "variational/routes.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>
#include <ranges>
#include <tuple>

#include "variational/sheet.hpp"

namespace dlpp::variational {
namespace {

/// Adds the vertices after `first` that keep a polygon within a cell of the path (Douglas-Peucker).
void thin(const Sheet& sheet, Path::const_iterator first, Path::const_iterator last, Curve& curve) {
  const Site chord{last->i - first->i, last->j - first->j};
  const auto offset = [&](Site site) {
    return std::abs((site.i - first->i) * chord.j - (site.j - first->j) * chord.i);
  };
  const auto furthest = std::ranges::max_element(first, last + 1, {}, offset);
  if (offset(*furthest) <= chord.i + chord.j) {
    curve.push_back(sheet.corner(*last));
    return;
  }
  thin(sheet, first, furthest, curve);
  thin(sheet, furthest, last, curve);
}

/// U + W on each anti-diagonal of a sheet, and the routes along its ridges.
class Landscape {
 public:
  explicit Landscape(const Sheet& sheet) : sheet_(&sheet), u_(sheet, 1), w_(sheet, -1) {
    tbb::parallel_invoke([&] { u_.run(); }, [&] { w_.run(); });
    levels_.resize(static_cast<std::size_t>(sheet.x.cells() + sheet.y.cells() - 1));
    for (Index i = 0; i < sheet.x.cells(); ++i) {
      for (Index j = 0; j < sheet.y.cells(); ++j)
        levels_.begin()[i + j].push_back(u_({i, j}) + w_({sheet.x.after(i), sheet.y.after(j)}));
    }
    // The error of U + W drifts along a curve, so each level has its own top.
    for (auto& level : levels_) {
      const double top = std::ranges::max(level);
      for (double& value : level) value = top > 0 ? 1 - value / top : 0;
    }
  }

  void add_routes(double tolerance, double doubt, std::size_t most,
                  std::vector<Route>& routes) const {
    // Two maxima can be too close for the grid to part them, so the outermost curves set out too.
    for (const double part : {0.25, 0.5, 0.75}) {
      const auto sum = static_cast<Index>(part * static_cast<double>(levels_.size()));
      const auto& level = levels_[static_cast<std::size_t>(sum)];
      const auto near = [&](double deficit) { return deficit <= tolerance / 8; };
      const auto first = std::ranges::find_if(level, near);
      const auto last = std::ranges::find_if(level | std::views::reverse, near);
      for (const auto at : {first, last.base() - 1})
        routes.push_back({*at, doubt, polygon(path_through(cell_at(sum, at - level.begin())))});
    }

    std::vector<std::tuple<double, Index, Index>> summits;
    std::vector<std::vector<bool>> passed;
    for (Index sum = 0; const auto& level : levels_) {
      passed.emplace_back(level.size());
      for (Index k = 0; k < std::ssize(level); ++k) {
        const Site cell = cell_at(sum, k);
        if (level.begin()[k] <= tolerance && sheet_->mean(cell.i, cell.j) > 0 &&
            uphill(sum, k) == k)
          summits.emplace_back(level.begin()[k], sum, k);
      }
      ++sum;
    }
    std::ranges::sort(summits);
    for (const auto& [deficit, sum, k] : summits) {
      if (passed.begin()[sum].begin()[k] || most == 0) continue;
      --most;
      const Path path = path_through(cell_at(sum, k));
      routes.push_back({deficit, doubt, polygon(path)});
      for (const auto [i, j] : path) {
        if (i == sheet_->x.cells() || j == sheet_->y.cells()) continue;
        Index at = i - cell_at(i + j, 0).i;
        while (uphill(i + j, at) != at) at = uphill(i + j, at);
        passed.begin()[i + j].begin()[at] = true;
      }
    }
  }

  /// The best curve through a point, with a vertex exactly there.
  Curve through(Point point) const {
    Curve curve = polygon(path_through({sheet_->x.cell_of(point.x), sheet_->y.cell_of(point.y)}));
    std::erase_if(curve, [&](Point vertex) {
      return !Segment{vertex, point}.is_monotone() && !Segment{point, vertex}.is_monotone();
    });
    curve.insert(std::ranges::find_if(curve.begin() + 1, curve.end() - 1,
                                      [&](Point vertex) {
                                        return Segment{point, vertex}.is_monotone();
                                      }),
                 point);
    return curve;
  }

 private:
  Site cell_at(Index sum, Index k) const {
    const Index i = std::max<Index>(0, sum - sheet_->y.cells() + 1) + k;
    return {i, sum - i};
  }

  /// The best place within two cells, which looks past the raggedness of an interface.
  Index uphill(Index sum, Index k) const {
    const auto& level = levels_.begin()[sum];
    return std::min_element(level.begin() + std::max<Index>(0, k - 2),
                            level.begin() + std::min(std::ssize(level), k + 3)) -
           level.begin();
  }

  /// The corners of the best curve through the far corner of a cell.
  Path path_through(Site cell) const {
    Path path = u_.trace(cell);
    std::ranges::reverse(path);
    const Path onward = w_.trace({sheet_->x.after(cell.i), sheet_->y.after(cell.j)});
    path.insert(path.end(), onward.begin(), onward.end());
    return path;
  }

  Curve polygon(const Path& path) const {
    Curve curve{sheet_->corner(path.front())};
    // Where the path joins a rail or leaves it, the polygon has a vertex, however short the run.
    const auto runs = [&](Path::const_iterator step) {
      const Point from = sheet_->corner(step[0]);
      const Point to = sheet_->corner(step[1]);
      const auto on_rail = [](const Partition& cells, Index edge) {
        return (edge > 0 && cells.width(edge - 1) == 0) ||
               (edge < cells.cells() && cells.width(edge) == 0);
      };
      return (from.x < to.x && on_rail(sheet_->y, step->j)) ||
             (from.y < to.y && on_rail(sheet_->x, step->i));
    };
    for (auto first = path.begin(); first + 1 != path.end();) {
      auto last = first + 1;
      while (last + 1 != path.end() && runs(last) == runs(first)) ++last;
      thin(*sheet_, first, last, curve);
      first = last;
    }
    return curve;
  }

  const Sheet* sheet_;
  Sweep u_;
  Sweep w_;
  std::vector<std::vector<double>> levels_;  // the deficits, by i + j and then by i
};

/// The thin heavy slabs whose edges are not those of cells, the heaviest first.
std::vector<Slab> unresolved(const Survey& survey) {
  std::vector<Slab> slabs;
  for (const Axis axis : {0U, 1U}) {
    for (const auto& scan : survey.slabs[axis]) {
      std::ranges::copy_if(scan, std::back_inserter(slabs), [](const Slab& slab) {
        return slab.mean > slab.beside && !slab.is_line && !slab.is_straight;
      });
    }
  }
  std::ranges::stable_sort(slabs, std::greater{}, &Slab::mean);
  return slabs;
}

/// Widens a slab until the mesh cannot miss it.
void exaggerate(const Slab& slab, Point reach, Sheet& sheet) {
  const auto [x, y] = slab.span.at(0.5);
  for (Index i = sheet.x.cell_of(x - reach.x); i <= sheet.x.cell_of(x + reach.x); ++i) {
    for (Index j = sheet.y.cell_of(y - reach.y); j <= sheet.y.cell_of(y + reach.y); ++j)
      sheet.mean(i, j) = std::max(sheet.mean(i, j), slab.mean);
  }
}

}  // namespace

Routes find_routes(const Medium& medium, const Segment& frame, Index n, double tolerance,
                   std::size_t most) {
  const double cell = 1 / static_cast<double>(n);
  const SurveyOptions options{.widest = {3 * cell * frame.dx(), 3 * cell * frame.dy()},
                              .most_jumps = most_jumps(n)};
  const Survey seen = survey(medium, frame, options);
  Routes routes;
  const auto partition = [&](Axis axis) {
    const double from = coordinate(frame.from, axis);
    const double to = coordinate(frame.to, axis);
    std::vector<double> jumps;
    for (const StraightJump& jump : seen.jumps[axis])
      (jump.is_ridge ? routes.rails[axis] : jumps).push_back(jump.at);
    for (const double position : source_positions(medium, axis)) {
      if (position >= from && position <= to) routes.rails[axis].push_back(position);
    }
    return Partition(from, to, n, jumps, routes.rails[axis]);
  };
  Sheet sheet(medium, partition(0), partition(1));
  const std::vector<Slab> thin = unresolved(seen);
  {
    const Landscape landscape(sheet);
    landscape.add_routes(tolerance, 3 * cell, most, routes.found);
    // A spot is too small for a polygon to find by itself.
    for (std::size_t k = 0; k < std::min<std::size_t>(thin.size(), 4); ++k)
      routes.found.push_back(
          {0, extent(thin[k].span, 0) / frame.dx() + extent(thin[k].span, 1) / frame.dy(),
           landscape.through(thin[k].span.at(0.5))});
  }
  const double spacing = 1 / static_cast<double>(options.scans);
  for (const Slab& slab : thin)
    exaggerate(slab, {spacing * frame.dx(), spacing * frame.dy()}, sheet);
  if (!thin.empty())
    Landscape(sheet).add_routes(tolerance, 3 * cell + 2 * spacing, most, routes.found);
  std::ranges::stable_sort(routes.found, {}, &Route::deficit);
  return routes;
}

}  // namespace dlpp::variational
