#include "tables/points.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <dlpp/model/geometry.hpp>

#include "base/nth.hpp"
#include "base/require.hpp"
#include "tables/tuning.hpp"

namespace dlpp::tables {
namespace {

/// The different values in a column. Those that differ by rounding alone count as one.
class Coordinates {
 public:
  Coordinates(const Body& body, Index column) : values_(static_cast<std::size_t>(body.rows())) {
    for (Index row = 0; double& value : values_) value = body(row++, column);
    std::ranges::sort(values_);
    const double rounding = 1e-9 * values_.back() - 1e-9 * values_.front();
    const auto twins =
        std::ranges::unique(values_, [&](double a, double b) { return b - a <= rounding; });
    values_ = std::vector(values_.begin(), twins.begin());
  }

  Index size() const { return std::ssize(values_); }
  double operator[](Index k) const { return nth(values_, k); }
  Index place_of(double value) const {
    return std::ranges::upper_bound(values_, value) - values_.begin() - 1;
  }

  /// Whether a value lies where even spacing puts it, within what a few printed digits can tell.
  bool is_even_at(Index k) const {
    const double step =
        (values_.back() - values_.front()) / static_cast<double>(std::max<Index>(1, size() - 1));
    return std::abs((*this)[k] - values_.front() - static_cast<double>(k) * step) <=
           tuning.unevenness * step;
  }

 private:
  std::vector<double> values_;
};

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
  if (body.columns() != 3 || body.layout.names.size() != 3) {
    body.place_of(0, 0).fail(
        fmt::format("a table with columns x and y needs exactly one more, for the value, but this "
                    "one has {} in all",
                    body.columns()));
  }
  const Coordinates x(body, columns[0]);
  const Coordinates y(body, columns[1]);
  const auto node_of = [&](Index row) {
    return x.place_of(body(row, columns[0])) * y.size() + y.place_of(body(row, columns[1]));
  };
  // Of a grid with more points than there are rows, a missing one is among the first.
  Array values = make_array(std::min(x.size(), body.rows() / y.size() + 1), y.size());
  values.fill(NAN);
  for (Index row = 0; row < body.rows(); ++row) {
    const Index node = node_of(row);
    if (const bool even = x.is_even_at(node / y.size()); !even || !y.is_even_at(node % y.size())) {
      const Index column = columns[even ? 1 : 0];
      body.place_of(row, column)
          .fail(fmt::format("the coordinates around {} are not evenly spaced", body(row, column)));
    }
    if (node >= std::ssize(values) ||
        std::isnan(std::exchange(values.data()[node], body(row, 3 - columns[0] - columns[1]))))
      continue;
    Index earlier = 0;
    while (node_of(earlier) != node) ++earlier;
    body.place_of(row, 0).fail(
        fmt::format("this point is also on line {}", body.place_of(earlier, 0).line));
  }
  const auto point = [&](Index node) {
    return to_string({x[node / y.size()], y[node % y.size()]});
  };
  for (Index node = 0; node < std::ssize(values); ++node) {
    if (std::isnan(values.data()[node]))
      refuse("no line has the point {} of the {} x {} grid", point(node), x.size(), y.size());
  }
  body.layout.remarks.push_back(fmt::format(
      "read a grid of {} x {} points from {} to {}; the coordinates only put them in order",
      x.size(), y.size(), point(0), point(body.rows() - 1)));
  return values;
}

double share_of_a_grid(const Body& body, Index column) {
  const Coordinates x(body, column);
  const Coordinates y(body, column + 1);
  if (x.size() < 2 || y.size() < 2 || x.size() * y.size() > 2 * body.rows()) return 0;
  std::vector<bool> seen(static_cast<std::size_t>(x.size() * y.size()));
  for (Index row = 0; row < body.rows(); ++row) {
    const Index node = x.place_of(body(row, column)) * y.size() + y.place_of(body(row, column + 1));
    nth(seen, node) = true;
  }
  return std::ranges::count(seen, true) < body.rows()
             ? 0
             : static_cast<double>(body.rows()) / static_cast<double>(seen.size());
}

}  // namespace dlpp::tables
