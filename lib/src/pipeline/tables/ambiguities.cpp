// Numbers that were read as data, and may be something else.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "tables/body.hpp"
#include "tables/points.hpp"
#include "tables/tuning.hpp"

namespace dlpp::tables {
namespace {

using Numbers = std::vector<double>;

/// The start of row k or of column k, from an entry on. It is empty if there is none.
Numbers line_of(const Body& body, bool is_row, Index k, Index from) {
  Numbers line;
  const auto [lines, length] =
      is_row ? Shape{body.rows(), body.columns()} : Shape{body.columns(), body.rows()};
  for (Index at = from; k < lines && at < std::min(length, tuning.entries_of_axis); ++at)
    line.push_back(is_row ? body(k, at) : body(at, k));
  return line;
}

/// How much a line looks like an axis: 3 if it is evenly spaced, as far as a few printed digits
/// tell; 2 if it rises or falls for longer than chance explains; 1 if it does so at all.
int order_of(const Numbers& line) {
  if (line.size() < 3) return 0;
  const double gap = (line.back() - line.front()) / static_cast<double>(line.size() - 1);
  const double printed =
      line.size() < tuning.short_below ? tuning.unevenness_if_short : tuning.unevenness;
  bool even = true;
  for (std::size_t k = 1; k < line.size(); ++k) {
    if (!((line[k] - line[k - 1]) / gap > 0)) return 0;
    even = even && std::abs((line[k] - line[0]) / gap - static_cast<double>(k)) <= printed;
  }
  return even ? 3 : line.size() >= tuning.long_rise ? 2 : 1;
}

/// Whether the first row, or column, is more like an axis than the second, and than `least`. In a
/// smooth table the first three lie close together instead.
bool stands_out(const Body& body, bool is_row, Index from, int least = 1) {
  const auto line = [&](Index k) { return line_of(body, is_row, k, from); };
  if (order_of(line(0)) <= std::max(least, order_of(line(1)))) return false;
  const auto apart = [](const Numbers& a, const Numbers& b) {
    return std::inner_product(b.begin(), b.end(), a.begin(), 0.0, std::plus{},
                              [](double s, double t) { return std::abs(s - t); }) /
           static_cast<double>(b.size());
  };
  const double next = apart(line(1), line(2));
  return !(apart(line(0), line(1)) <= tuning.smooth_distance * next &&
           next < tuning.smooth_share * std::abs(line(0).back() - line(0).front()));
}

/// Whether one pair of rows lies further apart in the file than another. A spreadsheet saves an
/// empty cell of a single column as an empty line.
bool has_uneven_lines(const Body& body) {
  const auto step = [&](Index row) {
    return body.place_of(row, 0).line - body.place_of(row - 1, 0).line;
  };
  for (Index row = 2; row < body.rows(); ++row) {
    if (step(row) != step(1)) return true;
  }
  return false;
}

/// Whether the last row, or column, is the sum of the others. One sum of two numbers does not
/// count, since chance gives that.
bool ends_in_sums(const Body& body, bool is_row) {
  const auto [lines, length] =
      is_row ? Shape{body.rows(), body.columns()} : Shape{body.columns(), body.rows()};
  Index additions = 0;
  for (Index at = 0; at < length; ++at) {
    const auto value = [&](Index k) { return is_row ? body(k, at) : body(at, k); };
    double sum = 0;
    for (Index k = 0; k + 1 < lines; sum += value(k++))
      additions += sum != 0 && value(k) != 0 ? 1 : 0;
    if (std::abs(sum - value(lines - 1)) > tuning.error_of_totals * std::abs(sum)) return false;
  }
  return additions > 1;
}

void warn_of_totals(Body& body) {
  const auto warn = [&](const char* kind, Index number) {
    body.layout.warnings.push_back(fmt::format(
        "{} {} looks like totals, and is read as data; delete it if it is not data", kind, number));
  };
  if (body.named_total || ends_in_sums(body, true))
    warn("the row on line", body.place_of(body.named_total.value_or(body.rows() - 1), 0).line);
  const Index named =
      std::ranges::find_if(body.layout.names,
                           [](const std::string& name) { return Cell({}, name).names_a_total(); }) -
      body.layout.names.begin();
  const bool is_named =
      body.columns() > 2 && named < std::min(std::ssize(body.layout.names), body.columns());
  if (is_named || ends_in_sums(body, false))
    warn("column", body.place_of(0, is_named ? named : body.columns() - 1).column);
}

/// Whether the first row and column look like coordinates. In gnuplot's nonuniform matrix the
/// corner counts the columns, and then less will do: two columns of data have too few coordinates
/// to stand out.
bool has_axes(const Body& body, bool corner_counts) {
  if (!corner_counts) return stands_out(body, true, 1) && stands_out(body, false, 1);
  if (body.columns() != 3) return stands_out(body, true, 1, 0);
  return body.rows() > 2 && body(0, 1) < body(0, 2) &&
         (body.rows() == 3 ? body(1, 0) < body(2, 0) : order_of(line_of(body, false, 0, 1)) > 0);
}

/// Whether the table looks like a list of points. Throws InputError if it is three columns that
/// list a whole grid.
bool lists_points(const Body& body) {
  if (body.layout.options.index || body.columns() <= 2 || body.columns() > tuning.widest_list)
    return false;
  const double share = share_of_a_grid(body, 0);
  if (share == 1 && body.columns() == 3) {
    body.place_of(0, 0).fail(
        "the first two columns could be the coordinates of a grid; head the three columns x, y and "
        "value, or say --index no if all are data");
  }
  return share == 1 ||
         (body.rows() >= tuning.shortest_list && std::max(share, share_of_a_grid(body, 1)) > 0);
}

/// Whether the first row is two numbers that give the size of the rest, in either order.
bool begins_with_its_size(const Body& body) {
  const auto [rows, columns] = std::pair<double, double>(body.rows() - 1, body.columns());
  return columns == 2 && std::minmax({body(0, 0), body(0, 1)}) == std::minmax({rows, columns});
}

/// Whether the first column of data looks like an axis, by its numbers or by its name.
bool first_column_stands_out(const Body& body) {
  constexpr std::array axis_names{"t",      "time",  "times", "year", "day", "date",    "step",
                                  "sample", "depth", "lat",   "lon",  "n",   "variable"};
  const auto& names = body.layout.names;
  const bool is_named_as_axis = !names.empty() && std::ranges::count(axis_names, names[0]) > 0;
  return body.columns() > 1 && (is_named_as_axis || stands_out(body, false, 0));
}

/// The warning for the first sign that the first row or column of data holds something else.
std::optional<std::string_view> doubt_about_labels(const Body& body) {
  const Layout& layout = body.layout;
  const bool headed = !layout.names.empty();
  // Neither the options nor the file have settled these.
  const bool may_be_header = !layout.options.header && !headed && !layout.shape && body.rows() > 1;
  const bool may_be_index = !layout.options.index && !layout.has_index && body.columns() > 1;
  const std::string other_columns = fmt::to_string(static_cast<double>(body.columns() - 1));

  if (may_be_header && begins_with_its_size(body))
    return "the first row looks like the size of the table, and is read as data; --header yes "
           "would skip it";
  if (may_be_header && may_be_index && has_axes(body, fmt::to_string(body(0, 0)) == other_columns))
    return "the first row and column look like coordinates, and are read as data; --header yes "
           "--index yes would skip them";
  if (may_be_header && stands_out(body, true, 0))
    return "the first row looks like labels, and is read as data; --header yes would skip it";
  const bool corner_counts = headed && layout.names[0] == other_columns;
  if (may_be_index && (corner_counts || first_column_stands_out(body)))
    return "the first column looks like labels, and is read as data; --index yes would skip it";
  if (layout.has_index && first_column_stands_out(body))
    return "the column after the index looks like labels too, and is read as data; delete it if it "
           "is not";
  if (headed && body.columns() > 3 && stands_out(body, true, 0))
    return "the row after the header looks like labels too, and is read as data; delete it if it "
           "is not";
  return std::nullopt;
}

}  // namespace

void warn_of_ambiguities(Body& body) {
  warn_of_totals(body);
  std::vector<std::string>& warnings = body.layout.warnings;
  if (body.columns() == 1 && has_uneven_lines(body)) {
    warnings.emplace_back(
        "a line within the column has no number, and is skipped; if a value is missing there, all "
        "later ones have moved up");
  } else if (lists_points(body)) {
    warnings.emplace_back(
        "two columns look like the coordinates of points, but all is read as a matrix; give a full "
        "grid in three columns headed x, y and value, or say --index no if all are data");
  } else if (const auto doubt = doubt_about_labels(body)) {
    warnings.emplace_back(*doubt);
  }
}

}  // namespace dlpp::tables
