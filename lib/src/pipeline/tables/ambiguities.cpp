// Numbers that were read as data, and may be labels or totals. Each rule serves rows and columns.
#include <boost/algorithm/string/trim.hpp>
#include <numeric>

#include "base/spelling.hpp"
#include "tables/body.hpp"

namespace dlpp::tables {
namespace {

using Numbers = std::vector<double>;

/// Looser numbers warn of more ordinary tables, and stricter ones let more labels pass as data.
constexpr struct {
  std::size_t short_below =
      5;  ///< chance makes so few numbers nearly even, so they must fit better
  double unevenness_if_short = 0.002;
  std::size_t long_rise = 7;  ///< chance makes one such line in 2520 monotone
  /// Let d be the distance of the second line from the third. The first belongs to a smooth table
  /// if it is within smooth_distance × d of the second, and d is below smooth_share of its range.
  double smooth_distance = 3;
  double smooth_share = 0.2;
  double error_of_totals = 0.02;  ///< since the entries may be rounded to two digits
} tuning;

bool are_whole(const Numbers& line) {
  return all_of(line, [](double value) { return value == std::floor(value); });
}

/// How much a line looks like labels: 2 if it is evenly spaced; 1 if it rises or falls for longer
/// than chance explains, or numbers its entries in another order.
int order_of(Numbers line) {
  if (line.size() < 3) return 0;
  if (line[0] > line.back()) std::ranges::reverse(line);
  const bool is_monotone = std::ranges::is_sorted(line);
  const bool is_short = line.size() < tuning.short_below;
  std::ranges::sort(line);
  if (std::ranges::adjacent_find(line) != line.end()) return 0;
  const double gap = (line.back() - line[0]) / static_cast<double>(line.size() - 1);
  if (!is_monotone) return int{are_whole(line) && gap == 1 && (!is_short || line[0] <= 1)};
  const double room = gap * (is_short ? tuning.unevenness_if_short : unevenness);
  double k = 0;
  if (all_of(line, [&](double t) { return std::abs(t - line[0] - gap * k++) <= room; })) return 2;
  return line.size() >= tuning.long_rise ? 1 : 0;
}

/// Whether the first row, or column, is more like labels than the second. In a smooth table the
/// first three lie close together instead.
bool stands_out(const Body& body, bool is_row, Index from = 0) {
  const auto line = [&](Index k) { return body.line(is_row, k, from); };
  if (order_of(line(0)) <= order_of(line(1))) return false;
  const auto apart = [](const Numbers& a, const Numbers& b) {
    const auto gap = [](double s, double t) { return std::abs(s - t); };
    return std::inner_product(b.begin(), b.end(), a.begin(), 0.0, std::plus{}, gap) /
           static_cast<double>(b.size());
  };
  const double next = apart(line(1), line(2));
  return !(apart(line(0), line(1)) <= tuning.smooth_distance * next &&
           next < tuning.smooth_share * std::abs(line(0).back() - line(0).front()));
}

/// Whether the last row, or column, is the sum of the others. One sum of two numbers may be chance.
bool ends_in_sums(const Body& body, bool is_row) {
  Index additions = 0;
  for (Index k = 0; k < (is_row ? body.columns() : body.rows()); ++k) {
    const Numbers line = body.line(!is_row, k);
    const double sum = std::accumulate(line.begin(), line.end() - 1, 0.0);
    if (std::abs(sum - line.back()) > tuning.error_of_totals * std::abs(sum)) return false;
    additions += std::max<Index>(0, std::ssize(line) - std::ranges::count(line, 0.0) - 2);
  }
  return additions > 1;
}

/// Whether the header sets the first column apart: by the name of an axis, by a name outside a
/// series such as m1, m2, ..., or above whole numbers beside decimals.
bool is_headed_apart(const Body& body) {
  constexpr std::array axes{"t",      "time",  "times", "year", "day", "date",    "step",
                            "sample", "depth", "lat",   "lon",  "n",   "variable"};
  const auto& names = body.layout.names;
  const auto stem = [&](std::size_t k) { return boost::trim_right_copy_if(names[k], is_digit); };
  return names.size() > 1 &&
         (names_an_index(names[0]) || is_among(names[0], axes) ||
          (names.size() > 2 && stem(1) == stem(2) && stem(0) != stem(1)) ||
          (body.rows() > 2 && are_whole(body.line(false, 0)) && !are_whole(body.line(false, 1))));
}

}  // namespace

void warn_of_totals(Body& body) {
  constexpr const char* totals = "{} {} looks like totals, and is read as data; delete it if it is";
  Layout& layout = body.layout;
  const Location last = body.place_of(body.rows() - 1, body.columns() - 1);
  const bool has_label = layout.total_line >= body.place_of(0, 0).line;
  if (has_label || ends_in_sums(body, true))
    layout.warn(totals, "line", has_label ? layout.total_line : last.line);
  const Index named = std::ranges::find_if(layout.names, names_a_total) - layout.names.begin();
  const bool has_name =
      body.columns() > 2 && named < std::min(std::ssize(layout.names), body.columns());
  if (has_name || ends_in_sums(body, false))
    layout.warn(totals, "column", has_name ? body.place_of(0, named).column : last.column);
}

void warn_of_labels(Body& body) {
  constexpr const char* labels = "{} looks like {}, and is read as data; {}";
  Layout& layout = body.layout;
  const auto [rows, columns] = std::pair<double, double>(body.rows(), body.columns());
  const bool headed = !layout.names.empty();
  const bool may_be_header = !layout.options.header && !headed && !layout.shape && rows > 1;
  const bool may_be_index = !layout.options.index && layout.index_column == 0 && columns > 1;
  const auto rises = [&](bool is_row) { return std::ranges::is_sorted(body.line(is_row, 0, 1)); };
  // In gnuplot's nonuniform matrix, the corner counts the coordinates beside it.
  const bool has_axes =
      std::min(rows, columns) > 2 && body(0, 0) == columns - 1 && rises(true) && rises(false);
  const bool has_size =
      columns == 2 && std::minmax({body(0, 0), body(0, 1)}) == std::minmax({rows - 1, columns});
  const bool like_a_pandas_series = columns == 1 && layout.index_column > 0 && body(0, 0) == 0;
  const bool has_labels = columns > 1 && (is_headed_apart(body) || stands_out(body, false));

  if (may_be_header && may_be_index &&
      (has_axes || (stands_out(body, true, 1) && stands_out(body, false, 1))))
    layout.warn(labels, "the first row, like the first column,", "coordinates",
                "--header yes --index yes would skip them");
  else if (may_be_header && (has_size || like_a_pandas_series || stands_out(body, true)))
    layout.warn(labels, "the first row", has_size ? "the size of the table" : "labels",
                "--header yes would skip it");
  else if (may_be_index && has_labels)
    layout.warn(labels, "the first column", "labels", "--index yes would skip it");
  else if (layout.index_column > 0 && has_labels)
    layout.warn(labels, "the column after the index", "labels too", "delete it if it is");
  else if (headed && columns > 3 && stands_out(body, true))
    layout.warn(labels, "the row after the header", "labels too", "delete it if it is");
}

}  // namespace dlpp::tables
