// Functions that build the CSV tables from which gnuplot draws the figures.
#pragma once

#include <string>
#include <vector>

#include <dlpp/analysis/statistics.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/io/csv.hpp>
#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

/// Tabulates μ in the columns x, y and mean, at the centres of `cells` × `cells` cells.
CsvTable mean_table(const Medium& medium, Index cells = 200);

/// Tabulates strokes that hide the staircase which a curved or slanting jump of μ makes in a
/// picture of mean_table(). The columns are x, y, dx, dy and mean. A stroke runs from (x, y) to (x
/// + dx, y + dy), half a cell to one side of the jump. Draw it one cell wide, in the shade of
/// `mean`, which is μ at its middle. Horizontal and vertical jumps need no strokes.
CsvTable edge_table(const Medium& medium, Index cells = 200);

/// Tabulates the vertices of the curves, in the columns curve, x and y. Curves are numbered from 0.
CsvTable curve_table(const std::vector<Curve>& curves);

/// Returns a curve_table() of the lines that carry the medium's sources.
CsvTable source_table(const Medium& medium);

/// Returns a curve_table() of the geodesics to each end, in `samples` samples that are numbered
/// from `options.sample`. At a finite β, each sample gives one draw from (1.3) instead.
CsvTable geodesic_table(const Medium& medium, const std::vector<Point>& ends, SampleOptions options,
                        Index samples);

/// Tabulates the level sets of a grid, in the columns level, x and y.
CsvTable level_table(const Grid& grid, const std::vector<double>& levels);

/// One series of a figure: the estimates y at the values x, and the name that the legend shows.
struct NamedEstimates {
  std::string name;
  Samples x;
  std::vector<Estimate> y;
};

/// Tabulates each series with its fit_power_law(), for figures/style/power_laws.gp. The columns are
/// curve, name, x, y, stderr, fit, exponent, exponent_stderr and prefactor.
CsvTable power_law_table(const std::vector<NamedEstimates>& series);

}  // namespace dlpp
