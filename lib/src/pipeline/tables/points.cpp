// Tables that list one point in each row, in the columns x, y and a value.
#include <set>

#include "tables/body.hpp"

namespace dlpp::tables {
namespace {

/// The different values in a column, in order. Those that differ by rounding alone count as one.
std::vector<double> axis_of(const Body& body, Index column) {
  std::vector<double> values = body.line(false, column);
  std::ranges::sort(values);
  const double rounding = 1e-9 * values.back() - 1e-9 * values.front();
  const auto twins =
      std::ranges::unique(values, [&](double a, double b) { return b - a <= rounding; });
  return {values.begin(), twins.begin()};
}

/// The share of a grid's points that a column and the next list, or 0 if they repeat one.
double share_of_a_grid(const Body& body, Index column) {
  const auto [x, y] = std::pair(axis_of(body, column), axis_of(body, column + 1));
  if (x.size() < 2 || y.size() < 2 || std::ssize(x) * std::ssize(y) > 2 * body.rows()) return 0;
  std::set<std::pair<double, double>> points;
  for (Index k = 0; k < body.rows(); ++k) points.emplace(body(k, column), body(k, column + 1));
  if (std::ssize(points) < body.rows()) return 0;
  return static_cast<double>(points.size()) / static_cast<double>(x.size() * y.size());
}

}  // namespace

std::optional<std::array<Index, 2>> find_columns(const std::vector<std::string>& names) {
  const auto place = [&](const char* name) {
    return std::ranges::find(names, name) - names.begin();
  };
  for (const auto& [x, y] : {std::pair{"x", "y"}, {"x1", "x2"}, {"i", "j"}}) {
    if (std::max(place(x), place(y)) == std::ssize(names)) continue;
    // The columns of a plain matrix may be called X1, X2, X3, ... or i, j, k, ....
    const bool in_a_series =
        names.size() != 3 || std::min({place("x0"), place("x3"), place("k")}) < 3;
    if (std::string_view(x) == "x" || !in_a_series) return std::array{place(x), place(y)};
  }
  return std::nullopt;
}

Array grid_from_columns(Body& body, std::array<Index, 2> columns) {
  require(body.columns() == 3 && body.layout.names.size() == 3,
          "a table with columns x and y needs exactly one more, but this one has {} in all",
          body.columns());
  const std::vector<double> x = axis_of(body, columns[0]);
  const std::vector<double> y = axis_of(body, columns[1]);
  const auto place = [&](const std::vector<double>& axis, Index row, Index column) {
    const Index k = std::ranges::upper_bound(axis, body(row, column)) - axis.begin() - 1;
    const double step = (axis.back() - axis[0]) / static_cast<double>(axis.size() - 1);
    if (k > 0 &&
        std::abs(nth(axis, k) - axis[0] - static_cast<double>(k) * step) > unevenness * step)
      body.place_of(row, column)
          .fail("the coordinates around {} are not evenly spaced", nth(axis, k));
    return k;
  };
  // Of a grid with more points than there are rows, a missing one is among the first.
  const Index width = std::ssize(y);
  Array values = make_array(std::min(std::ssize(x), body.rows() / width + 1), width);
  values.fill(NAN);
  for (Index row = 0; row < body.rows(); ++row) {
    const auto [i, j] = std::array{place(x, row, columns[0]), place(y, row, columns[1])};
    const double value = body(row, 3 - columns[0] - columns[1]);
    if (i < extent(values, 0) && !std::isnan(std::exchange(values(i, j), value)))
      body.place_of(row, 0).fail("this point is also on an earlier line");
  }
  for (Index k = 0; k < std::ssize(values); ++k) {
    if (std::isnan(values.data()[k]))
      refuse("no line has the point ({}, {}) of the grid", nth(x, k / width), nth(y, k % width));
  }
  body.layout.remark(
      "read a grid of {} x {} points from ({}, {}) to ({}, {}); coordinates only give the order",
      x.size(), width, x[0], y[0], x.back(), y.back());
  return values;
}

bool warn_of_points(Body& body) {
  constexpr Index widest = 8;
  constexpr Index shortest = 6;  // to tell a part of a grid from a small matrix of whole numbers
  constexpr const char* doubt =
      "two columns look like the coordinates of points; give a full grid in three columns headed "
      "x, y and value, or say --index no if all are data";
  if (body.layout.options.index || body.columns() <= 2 || body.columns() > widest) return false;
  const double share = share_of_a_grid(body, 0);
  if (share == 1 && body.columns() == 3) body.place_of(0, 0).fail(doubt);
  if (share < 1 && (body.rows() < shortest || share + share_of_a_grid(body, 1) == 0)) return false;
  body.layout.warn(doubt);
  return true;
}

}  // namespace dlpp::tables
