// The medium on a mesh whose lines follow its straight jumps, and scheme (S) on that mesh.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <dlpp/base/array.hpp>

#include "variational/energy_meter.hpp"

namespace dlpp::variational {

/// The cells along an axis. A rail and both ends are cells too, of no width.
struct Partition {
  /// No cell holds one of the `jumps`. A piece gets cells by the root of its length, as a thin
  /// layer earns by the root of its width.
  Partition(double from, double to, Index n, std::vector<double> jumps,
            const std::vector<double>& rails) {
    jumps.insert(jumps.end(), rails.begin(), rails.end());
    jumps.insert(jumps.end(), {from, to});
    std::ranges::sort(jumps);
    jumps.erase(std::ranges::unique(jumps).begin(), jumps.end());
    double total = 0;
    for (std::size_t k = 1; k < jumps.size(); ++k) total += std::sqrt(jumps[k] - jumps[k - 1]);
    edges = {from, from};
    for (std::size_t k = 1; k < jumps.size(); ++k) {
      const double cells =
          std::ceil(static_cast<double>(n) * std::sqrt(jumps[k] - jumps[k - 1]) / total);
      for (double cell = 1; cell <= cells; ++cell)
        edges.push_back(std::lerp(jumps[k - 1], jumps[k], cell / cells));
      if (jumps[k] == to || std::ranges::count(rails, jumps[k]) > 0) edges.push_back(jumps[k]);
    }
  }

  Index cells() const { return std::ssize(edges) - 1; }
  double edge(Index k) const { return edges.begin()[k]; }
  double width(Index cell) const { return edge(cell + 1) - edge(cell); }
  double centre(Index cell) const { return edge(cell) + width(cell) / 2; }
  /// The first cell of a curve that sets out from the far edge of this one.
  Index after(Index cell) const { return width(cell) == 0 ? cell : cell + 1; }
  Index cell_of(double x) const {
    return std::clamp<Index>(std::ranges::upper_bound(edges, x) - edges.begin() - 1, 0,
                             cells() - 1);
  }

  std::vector<double> edges;
};

/// The medium on a mesh. Only cells of no area hold sources, so σ follows from the mean.
struct Sheet {
  Sheet(const Medium& medium, Partition along_x, Partition along_y)
      : law(medium.law),
        x(std::move(along_x)),
        y(std::move(along_y)),
        mean(make_array(x.cells(), y.cells())) {
    std::vector<double> xs(y.edges.size() - 1);
    std::vector<double> ys(xs.size());
    for (Index j = 0; j < y.cells(); ++j) ys.begin()[j] = y.centre(j);
    EnergyMeter energy(medium);
    for (Index i = 0; i < x.cells(); ++i) {
      std::ranges::fill(xs, x.centre(i));
      medium.mean.evaluate(xs, ys, {&mean(i, 0), ys.size()});
      for (Index j = 0; j < y.cells(); ++j) {
        if (!is_valid_mean(mean(i, j))) require_valid_mean(mean(i, j), {x.centre(i), y.centre(j)});
        // A rail has its average, so that no short stretch of a source falls between centres.
        const double length = x.width(i) + y.width(j);
        if (is_rail({i, j}) && length > 0)
          mean(i, j) = energy(corner({i, j}), corner({i + 1, j + 1})) / length;
      }
    }
  }

  bool is_rail(Site cell) const { return x.width(cell.i) == 0 || y.width(cell.j) == 0; }
  Point corner(Site site) const { return {x.edge(site.i), y.edge(site.j)}; }

  Law law;
  Partition x;
  Partition y;
  Array mean;
};

/// U at the far corner of each cell, by the update of (S); or W from the near one, backwards.
class Sweep {
 public:
  /// `way` is 1 for U and -1 for W.
  Sweep(const Sheet& sheet, Index way)
      : sheet_(&sheet), way_(way), values_(make_array(sheet.x.cells() + 2, sheet.y.cells() + 2)) {}

  void run() {
    const Site first = start();
    for (Index i = first.i; i >= 0 && i < sheet_->x.cells(); i += way_) {
      for (Index j = first.j; j >= 0 && j < sheet_->y.cells(); j += way_) {
        const auto [a, b] = offers({i, j});
        const double spread =
            sheet_->x.width(i) * sheet_->y.width(j) * variance(sheet_->law, sheet_->mean(i, j));
        values_(i + 1, j + 1) = (a + b + std::sqrt((a - b) * (a - b) + 4 * spread)) / 2;
      }
    }
  }

  double operator()(Site cell) const { return values_(cell.i + 1, cell.j + 1); }

  /// The cells of the best curve, from this one to where the sweep began. The update mixes its
  /// two neighbours in the proportions of the curve's direction, and the steps follow them.
  Path trace(Site cell) const {
    Path path{cell};
    for (double owed = 0; cell != start(); path.push_back(cell)) {
      const auto [a, b] = offers(cell);
      const double sum = 2 * (*this)(cell)-a - b;
      const double share = sum > 0 ? ((*this)(cell)-b) / sum : 0.5;
      const bool along_x = cell.j == start().j || (cell.i != start().i && owed + share >= 0.5);
      owed = std::clamp(owed + share - (along_x ? 1 : 0), -0.499, 0.499);
      (along_x ? cell.i : cell.j) -= way_;
    }
    return path;
  }

 private:
  Site start() const {
    return way_ > 0 ? Site{} : Site{sheet_->x.cells() - 1, sheet_->y.cells() - 1};
  }

  /// What a cell would have if it were crossed along x, or along y.
  std::pair<double, double> offers(Site cell) const {
    const double mean = sheet_->mean(cell.i, cell.j);
    return {(*this)({cell.i - way_, cell.j}) + sheet_->x.width(cell.i) * mean,
            (*this)({cell.i, cell.j - way_}) + sheet_->y.width(cell.j) * mean};
  }

  const Sheet* sheet_;
  Index way_;
  Array values_;  // with a border of zeros
};

}  // namespace dlpp::variational
