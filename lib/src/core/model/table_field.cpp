// A table as a field: its values, and where they jump.
#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include <dlpp/model/field.hpp>
#include <dlpp/model/lattice.hpp>

#include "base/files.hpp"
#include "base/lanes.hpp"
#include "base/lazy.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// The cells that a patch meets along one axis, and the edge nearest to its centre.
struct CellRange {
  Index first;
  Index last;
  Cut cut{};
  bool seam = false;
};

/// The cell that holds a coordinate, and how far through that cell the coordinate lies.
struct TablePlace {
  Index cell = 0;
  double fraction = 0;
};

/// One direction of a table: `cells` equal cells over a length.
struct TableAxis {
  double length;
  Index cells;

  double position(double x) const {
    return std::clamp(x / length, 0.0, 1.0) * static_cast<double>(cells);
  }
  Index cell(double x) const { return place(x).cell; }
  double edge(Index k) const {
    return length * static_cast<double>(k) / static_cast<double>(cells);
  }
  TablePlace place(double x) const {
    const double at = position(x);
    const Index cell = std::min(guarded_floor(at), cells - 1);
    return {cell, std::max(0.0, at - static_cast<double>(cell))};
  }
  /// The same, but quicker if x is well inside the cell `guess`.
  TablePlace place(double x, Index guess) const {
    const double fraction = position(x) - static_cast<double>(guess);
    return fraction >= 0 && fraction < 0.999 ? TablePlace{guess, fraction} : place(x);
  }

  CellRange cells_of(Extent extent) const {
    const auto [centre, half] = extent;
    // This covers the guard of cell(), and the rounding of the patch.
    const double noise =
        half == 0 ? 0 : 6 * std::numeric_limits<double>::epsilon() * (centre + half);
    const CellRange range{cell(centre - half - noise), cell(centre + half + noise)};
    if (range.first == range.last) return range;
    const Index nearest =
        std::clamp<Index>(std::lround(position(centre)), range.first + 1, range.last);
    const double offset = edge(nearest) - centre;
    if (std::abs(offset) + half <= 3 * noise) return {nearest, nearest, {}, true};
    const auto at = [&](double x) { return std::clamp(x / extent.half, -1.0, 1.0); };
    return {range.first, range.last, {at(offset - 2 * noise), at(offset + 2 * noise)}};
  }
};

/// It is never moved. What only stores and the bracket need is put off until they ask.
struct Table {
  Array entry;
  bool on_nodes;
  TableAxis along_x;
  TableAxis along_y;
  std::function<const std::ranges::minmax_result<double>&()> extremes =
      lazily([this] { return std::ranges::minmax(entry.storage()); });

  std::string description() const {
    return fmt::format("table of {} x {} {} on [0, {}] x [0, {}], CRC-32 {:08x}", extent(entry, 0),
                       extent(entry, 1), on_nodes ? "nodes" : "cells", along_x.length,
                       along_y.length, checksum(bytes_of(entry.data(), entry.size())));
  }

  double between_nodes(Index i, Index j, double s, double t) const {
    if (s == 0 && t == 0) return entry(i, j);  // as on a lattice that matches the table
    return std::lerp(std::lerp(entry(i, j), entry(i + 1, j), s),
                     std::lerp(entry(i, j + 1), entry(i + 1, j + 1), s), t);
  }

  double at(TablePlace x, TablePlace y) const {
    return on_nodes ? between_nodes(x.cell, y.cell, x.fraction, y.fraction) : entry(x.cell, y.cell);
  }

  double operator()(double x, double y) const { return at(along_x.place(x), along_y.place(y)); }

  /// Successive points mostly share their cell, as those of a quadrature do.
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const {
    TablePlace column;
    TablePlace row;
    for (std::size_t k = 0; k < values.size(); ++k) {
      column = along_x.place(x[k], column.cell);
      row = along_y.place(y[k], row.cell);
      values[k] = at(column, row);
    }
  }

  Enclosure enclose(const Patch& patch) const {
    const CellRange x = along_x.cells_of(patch.x);
    const CellRange y = along_y.cells_of(patch.y);
    const bool one_cell = x.first == x.last && y.first == y.last;
    const double centre =
        one_cell && !on_nodes ? entry(x.first, y.first) : (*this)(patch.x.centre, patch.y.centre);
    const bool is_scanned = one_cell || patch.filled;  // a longer segment is about to be cut
    auto [low, high] = is_scanned ? std::ranges::minmax_result<double>{centre, centre} : extremes();
    if (is_scanned) {
      const Index more = on_nodes ? 1 : 0;
      for (Index i = x.first; i <= x.last + more; ++i) {
        for (Index j = y.first; j <= y.last + more; ++j) {
          low = std::min(low, entry(i, j));
          high = std::max(high, entry(i, j));
        }
      }
    }
    return {centre,          low, high, one_cell ? 0 : high - low, x.first < x.last ? x.cut : y.cut,
            x.seam || y.seam};
  }

  /// Between nodes, a table less a plane is bilinear in each cell, so its extremes are at corners.
  Bounds bounds(const Rectangle& area) const {
    const Site first{along_x.cell(area.low[0]), along_y.cell(area.low[1])};
    const Site last{along_x.cell(area.high[0]), along_y.cell(area.high[1])};
    const Index cells = (last.i - first.i + 1) * (last.j - first.j + 1);
    const double centre = (*this)(area.middle(0), area.middle(1));
    Bounds found{centre, centre, cells > 1, centre, {}, 0, 4 + (on_nodes ? 4 * cells : cells / 8)};
    const auto include = [&](double value) {
      found.low = std::min(found.low, value);
      found.high = std::max(found.high, value);
    };
    if (!on_nodes) {
      for (Index i = first.i; i <= last.i; ++i)
        std::for_each(&entry(i, first.j), &entry(i, last.j) + 1, include);
      found.rest = found.high - found.low;
      return found;
    }
    const auto slope = [](double low, double high, double side) {
      return side > 0 ? (high - low) / side : 0;
    };
    const auto [x, y] = Point{area.middle(0), area.middle(1)};
    found.slope = {slope((*this)(area.low[0], y), (*this)(area.high[0], y), area.side(0)),
                   slope((*this)(x, area.low[1]), (*this)(x, area.high[1]), area.side(1))};
    for (Index i = first.i; i <= last.i + 1; ++i) {
      for (Index j = first.j; j <= last.j + 1; ++j) {
        const Point corner{std::clamp(along_x.edge(i), area.low[0], area.high[0]),
                           std::clamp(along_y.edge(j), area.low[1], area.high[1])};
        const double value = (*this)(corner.x, corner.y);
        include(value);
        found.rest =
            std::max(found.rest, std::abs(value - centre - found.slope[0] * (corner.x - x) -
                                          found.slope[1] * (corner.y - y)));
      }
    }
    return found;
  }
};

/// A table on a tile, whose columns and rows are each placed in it once.
class TableRuns {
 public:
  TableRuns(const Table& table, std::span<const double> x, std::span<const double> y)
      : table_(&table), x_(table.along_x, x), y_(table.along_y, y), values_(x_.size) {
    for (Index row = 0; row < y_.size; ++row) {
      if (row + 1 == y_.size || y_.cells[row] != y_.cells[row + 1]) edges_.push_back(row);
    }
  }

  const double* operator()(Index a, Index b, Index count) {
    const Index shift = b - a;
    const Index first = std::max<Index>(0, shift);
    const Index end = std::min(y_.size, x_.size + shift);
    const auto read_cell = [&](Index row) {
      values_[row - shift] = table_->entry(x_.cells[row - shift], y_.cells[row]);
    };
    if (table_->on_nodes) {
      for (Index k = a; k < a + count; ++k)
        values_[k] = table_->between_nodes(x_.cells[k], y_.cells[k + shift], x_.fractions[k],
                                           y_.fractions[k + shift]);
    } else if (shift_ == shift + 1) {  // one step on, a column's value changes only at an edge
      std::for_each(std::ranges::lower_bound(edges_, first), std::ranges::lower_bound(edges_, end),
                    read_cell);
    } else {
      for (Index row = first; row < end; ++row) read_cell(row);
    }
    shift_ = shift;
    return &values_[a];
  }

 private:
  struct Places {
    Places(TableAxis axis, std::span<const double> coordinates)
        : size(std::ssize(coordinates)), cells(size), fractions(size) {
      std::ranges::transform(coordinates, cells.data(), [=](double x) { return axis.cell(x); });
      std::ranges::transform(coordinates, fractions.data(),
                             [=](double x) { return axis.place(x).fraction; });
    }
    Index size;
    Buffer<Index> cells;
    Buffer<> fractions;
  };

  const Table* table_;
  Places x_;
  Places y_;
  std::vector<Index> edges_;    // the rows whose cell is not that of the next
  std::optional<Index> shift_;  // values_[k] belongs to the column k and the row k + shift_
  Buffer<> values_;
};

}  // namespace

Field table_field(Array table, Box box, Interpolation interpolation) {
  validate(box);
  const bool on_nodes = interpolation == Interpolation::nodes;
  const TableAxis along_x{box.x, extent(table, 0) - (on_nodes ? 1 : 0)};
  const TableAxis along_y{box.y, extent(table, 1) - (on_nodes ? 1 : 0)};
  require(along_x.cells > 0 && along_y.cells > 0, "a table of {} x {} is too small: {}",
          extent(table, 0), extent(table, 1),
          on_nodes ? "interpolation between nodes needs 2 x 2" : "it is empty");
  const auto shared = std::make_shared<const Table>(std::move(table), on_nodes, along_x, along_y);
  const auto evaluate = [shared](auto x, auto y, std::span<double> values) {
    shared->evaluate(x, y, values);
  };
  return Field(evaluate, "")
      .described_by([shared] { return shared->description(); })
      .enclosed_by([shared](const Patch& patch) { return shared->enclose(patch); },
                   [shared](const Rectangle& rectangle) { return shared->bounds(rectangle); })
      .run_by([shared](auto x, auto y) { return TableRuns(*shared, x, y); });
}

}  // namespace dlpp
