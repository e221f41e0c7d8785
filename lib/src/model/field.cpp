#include <dlpp/model/field.hpp>

#include <algorithm>
#include <cmath>
#include <memory>

#include <dlpp/model/lattice.hpp>

#include "base/files.hpp"
#include "base/lanes.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// One direction of a table: `cells` equal cells over a length.
struct TableAxis {
  double length;
  Index cells;

  double position(double x) const {
    return std::clamp(x / length, 0.0, 1.0) * static_cast<double>(cells);
  }
  Index cell(double x) const { return std::min(guarded_floor(position(x)), cells - 1); }
  double fraction(double x) const {
    return std::max(0.0, position(x) - static_cast<double>(cell(x)));
  }
};

}  // namespace

Field::Field(double value)
    : Field([value](auto, auto, std::span<double> values) { std::ranges::fill(values, value); },
            fmt::format("{}", value), value) {}

Field::Field(const Formula& formula)
    : Field([formula](auto x, auto y, auto values) { formula.evaluate(x, y, values); },
            formula.constant() ? fmt::format("{}", formula(Point{})) : formula.text(),
            formula.constant()) {
  formula_ = formula;
}

double Field::operator()(Point point) const {
  if (constant_) return *constant_;
  double value = 0;
  evaluate({&point.x, 1}, {&point.y, 1}, {&value, 1});
  return value;
}

Runs Field::runs(std::span<const double> x, std::span<const double> y) const {
  if (formula_) return formula_->runs(x, y);
  return [this, x, y, values = Buffer<>(std::ssize(x), constant_.value_or(0))](
             Index a, Index b, Index count) mutable {
    const auto size = static_cast<std::size_t>(count);
    if (!constant_) evaluate({x.begin() + a, size}, {y.begin() + b, size}, {values.data(), size});
    return values.data();
  };
}

Field table_field(Array table, Box box, Interpolation interpolation) {
  validate(box);
  const bool on_nodes = interpolation == Interpolation::nodes;
  const TableAxis along_x{box.x, extent(table, 0) - (on_nodes ? 1 : 0)};
  const TableAxis along_y{box.y, extent(table, 1) - (on_nodes ? 1 : 0)};
  require(along_x.cells > 0 && along_y.cells > 0, "a table of {} x {} is too small: {}",
          extent(table, 0), extent(table, 1),
          on_nodes ? "interpolation between nodes needs 2 x 2" : "it is empty");
  const std::string description = fmt::format(
      "table of {} x {} {} on [0, {}] x [0, {}], CRC-32 {:08x}", extent(table, 0), extent(table, 1),
      on_nodes ? "nodes" : "cells", box.x, box.y, checksum(bytes_of(table.data(), table.size())));

  const auto evaluate = [=, shared = std::make_shared<const Array>(std::move(table))](
                            auto x, auto y, std::span<double> values) {
    const Array& entry = *shared;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Index i = along_x.cell(x[k]);
      const Index j = along_y.cell(y[k]);
      if (!on_nodes) {
        values[k] = entry(i, j);
        continue;
      }
      const double s = along_x.fraction(x[k]);
      values[k] =
          std::lerp(std::lerp(entry(i, j), entry(i + 1, j), s),
                    std::lerp(entry(i, j + 1), entry(i + 1, j + 1), s), along_y.fraction(y[k]));
    }
  };
  return {evaluate, description};
}

}  // namespace dlpp
