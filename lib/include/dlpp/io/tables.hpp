// The tables that pictures are drawn from.
#pragma once

#include <string>
#include <vector>

#include <dlpp/analysis/statistics.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/io/csv.hpp>
#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Columns x, y, mean: μ at the centres of a grid of cells over the box.
CsvTable mean_table(const Medium& medium, Index cells = 200);

/// Columns x, y, dx, dy, mean: strokes that hide the steps which a curved or slanting jump of μ has
/// in a picture of mean_table(). A stroke runs from (x, y) to (x + dx, y + dy), half a cell to one
/// side of the jump. It is to be drawn one cell wide, in the shade of `mean`, which is μ at its
/// middle. Horizontal and vertical jumps have no steps, and so they get no strokes.
CsvTable edge_table(const Medium& medium, Index cells = 200);

/// Columns curve, x, y: the curves, numbered from 0.
CsvTable curve_table(const std::vector<Curve>& curves);

/// The same, for the lines that carry the medium's sources.
CsvTable source_table(const Medium& medium);

/// The same, for the geodesics to each end in so many samples, from options.sample on. At a finite
/// β, each sample gives one draw from (1.3) instead.
CsvTable geodesic_table(const Medium& medium, const std::vector<Point>& ends, SampleOptions options,
                        Index samples);

/// Columns level, x, y: the level sets of a grid.
CsvTable level_table(const Grid& grid, const std::vector<double>& levels);

/// Estimates y at some x, and their name in the key of a figure.
struct NamedEstimates {
  std::string name;
  Samples x;
  std::vector<Estimate> y;
};

/// Columns curve, name, x, y, stderr, fit, exponent, exponent_stderr, prefactor: each series with
/// its fit_power_law(), for figures/style/power_laws.gp.
CsvTable power_law_table(const std::vector<NamedEstimates>& series);

}  // namespace dlpp
