#include "tables/labels.hpp"

#include <algorithm>
#include <array>

#include "tables/points.hpp"

namespace dlpp::tables {
namespace {

using std::ranges::all_of;

const std::string ask_header =
    "this row could be the labels of the columns, or data; say --header yes or --header no";
const std::string ask_index =
    "this column counts the rows, so it could be an index or data; say --index yes or --index no";

/// Whether the cells are start, start + 1, ..., written as whole numbers.
bool counts_from(Cells cells, double start) {
  return !cells.empty() &&
         all_of(cells, [&](const Cell& c) { return c.is_digits() && c.number == start++; });
}

bool counts(Cells cells) { return counts_from(cells, 0) || counts_from(cells, 1); }

bool increases(Cells cells) {
  return !cells.empty() && all_of(cells, &Cell::is_number) &&
         std::ranges::adjacent_find(cells, std::greater_equal{}, &Cell::number) == cells.end();
}

bool alone_in_quotes(Cells cells, const Top& top) {
  return all_of(cells, &Cell::quoted) && !top.rows.back().cells.back().quoted;
}

/// Whether every cell but those of the first `rows` and `columns` has a decimal mark.
bool rest_is_decimal(const Top& top, std::size_t rows, std::size_t columns) {
  return all_of(top.rows.subspan(rows), [&](const Row& row) {
    return all_of(Cells(row.cells).subspan(std::min(top.skipped + columns, row.cells.size())),
                  [](const Cell& c) { return c.text.find_first_of(".,eE") != npos; });
  });
}

/// Whether the numbers that follow a word or an empty cell in the first row label the columns.
bool labels_after_a_corner(const Cell& corner, Cells labels, Cells column, const Top& top) {
  const bool is_numbered = labels.size() > 1 && counts_from(labels, labels[0].number.value_or(0));
  const bool is_like_other_rows = top.labelled && corner.is_word();
  if (is_like_other_rows) {
    if (is_numbered) corner.place.fail(ask_header);
    return false;
  }
  if (top.options.index == true) return increases(labels);

  const bool both_count = counts(labels) && counts(column);
  const bool both_rise_from_zero =
      labels[0].number == 0 && column[0].number == 0 && increases(column);
  if (increases(labels) &&
      (top.labelled || counts_from(labels, 0) || both_count || both_rise_from_zero))
    return true;

  const bool column_begins_empty = corner.text.empty() && column[0].text.empty();
  const bool corner_labels_its_row = corner.is_word() && !is_numbered && are_labels(top.column());
  if (column_begins_empty || corner_labels_its_row) return false;
  corner.place.fail(
      (corner.text.empty() ? "the cell is empty" : excerpt(corner.text) + " is not a number") +
      "; if this row labels the columns, say --header yes");
}

/// Whether a first row without a corner numbers the columns.
bool numbers_the_columns(Cells row, Cells column, const Top& top) {
  // pandas numbers its columns 0, 1, 2, ..., and may leave the index without a name.
  const bool like_pandas = counts_from(row, 0);
  const bool has_index = top.labelled || counts_from(column, 0);
  if (like_pandas && has_index && row.size() + 1 == top.width) return true;

  if (row.size() != top.width || !all_of(row, &Cell::is_digits)) return false;
  const bool above_decimals = rest_is_decimal(top, 1, 0);
  if (alone_in_quotes(row, top) || (like_pandas && above_decimals)) return true;
  if (like_pandas || (above_decimals && row.size() > 2 && increases(row)))
    row[0].place.fail(ask_header);
  return false;
}

/// Whether the header shows that the first column is an index.
bool header_shows_an_index(const Top& top) {
  constexpr std::array index_names{"index",      "idx",  "id", "row", "rows", "no", "nr",    "#",
                                   "unnamed: 0", "...1", "i",  "j",   "x",    "y",  "sample"};
  const Cells names = top.names();
  if (names.empty()) return false;
  const auto column = top.column();
  const bool has_no_name = names.size() < top.width || names[0].text.empty();
  const bool is_word_before_numbers =
      names[0].is_word() && std::ranges::any_of(names, &Cell::is_number);
  const bool is_named_as_index =
      !top.names_points() && std::ranges::count(index_names, names[0].name()) > 0;
  const bool runs_like_index =
      names[0].name() == "sample" ? counts_from(column, 0) : increases(column);
  return has_no_name || is_word_before_numbers || (is_named_as_index && runs_like_index);
}

}  // namespace

std::vector<Cell> Top::column(std::size_t from_row) const {
  std::vector<Cell> cells;
  for (std::size_t k = from_row; k < rows.size(); ++k) {
    if (!row(k).empty()) cells.push_back(row(k)[0]);
  }
  return cells;
}

bool Top::names_points() const { return find_columns(names_of(names())).has_value(); }

std::vector<std::string> names_of(Cells cells) {
  std::vector<std::string> names(cells.size());
  std::ranges::transform(cells, names.begin(), &Cell::name);
  return names;
}

bool are_labels(Cells column) {
  return all_of(column, &Cell::is_label) && std::ranges::any_of(column, &Cell::is_word);
}

bool first_row_is_header(const Top& top) {
  const Cells row = top.row();
  // Where spaces separate the cells, a title can have as many words as there are columns.
  if (top.header != nullptr && (top.separator != ' ' || !counts_from(row, 0) || top.names_points()))
    return false;
  if (top.options.header) return *top.options.header;
  const auto column = top.column(1);
  if (column.empty() || row.empty()) return false;
  if (row.size() == top.width && row.size() > 1 && (row[0].text.empty() || row[0].is_word()) &&
      all_of(row.subspan(1), &Cell::is_number))
    return labels_after_a_corner(row[0], row.subspan(1), column, top);
  return numbers_the_columns(row, column, top);
}

bool first_column_is_index(const Top& top) {
  if (top.options.index || top.width < 2) return top.options.index == true;
  const auto column = top.column();
  if (all_of(column, &Cell::is_word) || are_labels(column) || header_shows_an_index(top))
    return true;
  if (column.size() < 2) return false;
  if (all_of(column, &Cell::is_digits) && alone_in_quotes(column, top)) return true;
  const bool counts_beside_decimals = counts_from(column, 0) && rest_is_decimal(top, 0, 1);
  if (counts_beside_decimals)
    Location{top.rows[0].line, static_cast<Index>(top.skipped) + 1}.fail(ask_index);
  return false;
}

bool index_may_be_data(const Top& top) {
  const Cells names = top.names();
  return !top.options.index && names.size() == top.width && all_of(names, &Cell::is_word) &&
         increases(top.column()) && !counts(top.column());
}

bool names_all_but_an_index(Cells names, const Top& top) {
  if (top.options.index) return *top.options.index;
  const auto column = top.column();
  if (top.labelled || alone_in_quotes(column, top)) return true;
  if (!counts(column)) return false;
  const auto is_short = [](const Cell& c) { return c.quoted || c.text.size() <= 3; };
  const bool may_be_title = !all_of(names, is_short) && (top.separator == ' ' || names.size() < 2);
  if (may_be_title) Location{top.rows[0].line}.fail(ask_index);
  return true;
}

}  // namespace dlpp::tables
