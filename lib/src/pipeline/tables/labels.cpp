// The signs that the first row or column of a table holds labels, although they are numbers.
#include "tables/layout.hpp"

namespace dlpp::tables {
namespace {

constexpr const char* ask_header =
    "this row could be the labels of the columns, or data; say --header yes or --header no";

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

/// Whether the cells are in quotes, which the data are not.
bool alone_in_quotes(Cells cells, const Top& top) {
  return all_of(cells, &Cell::quoted) && !top.rows.back().cells.back().quoted;
}

/// Whether every cell but those of the first `rows` and `columns` has a decimal mark.
bool rest_is_decimal(const Top& top, std::size_t rows, std::size_t columns) {
  return all_of(top.rows.subspan(rows), [&](const Row& row) {
    return all_of(Cells(row.cells).subspan(std::min(columns, row.cells.size())),
                  [](const Cell& c) { return c.text.find_first_of(".,eE") != npos; });
  });
}

/// Whether the numbers that follow a word or an empty cell in the first row label the columns.
bool labels_after_a_corner(const Cell& corner, Cells labels, Cells column, const Top& top) {
  const bool is_numbered = labels.size() > 1 && counts_from(labels, labels[0].number.value_or(0));
  if (corner.is_word() && (top.labelled || are_labels(top.column())) && !is_numbered) return false;
  if (top.labelled && corner.is_word()) corner.place.fail(ask_header);
  if (top.layout.options.index == true) return increases(labels);
  const bool from_zero = labels[0].number == 0 && column[0].number == 0 && increases(column);
  if (counts_from(labels, 0) || (counts(labels) && counts(column))) return true;
  if (increases(labels) && (top.labelled || from_zero)) return true;
  const std::string fault =
      corner.is_word() ? excerpt(corner.text) + " is no number" : "the cell is empty";
  corner.place.fail("{}; if this row labels the columns, say --header yes", fault);
}

/// Whether a first row of whole numbers, without a corner, labels the columns.
bool numbers_the_columns(Cells row, Cells column, const Top& top) {
  const bool like_pandas = counts_from(row, 0);
  if (row.size() + 1 == top.width) {  // the index has no name
    if (alone_in_quotes(row, top) && alone_in_quotes(column, top)) return true;
    if (like_pandas && (top.labelled || counts_from(column, 0))) return true;
    if (top.labelled || counts(column)) row[0].place.fail(ask_header);
  }
  if (row.size() != top.width) return false;
  const bool above_decimals = rest_is_decimal(top, 1, 0);
  if (alone_in_quotes(row, top) || (like_pandas && above_decimals)) return true;
  if (like_pandas || (above_decimals && row.size() > 2 && increases(row)))
    row[0].place.fail(ask_header);
  return false;
}

/// Whether the header shows that the first column is an index.
bool header_shows_an_index(Cells names, Cells column, const Top& top) {
  if (names.size() < top.width || names[0].text.empty() ||
      (names[0].is_word() && any_of(names, &Cell::is_number)))
    return true;
  const std::string name = names[0].name();
  if (name == "sample") return counts_from(column, 0);
  if (!names_an_index(name) || find_columns(names_of(names)) || !increases(column)) return false;
  if (!counts(column))
    top.layout.warn("skipped the first column for its name; say --index yes or --index no");
  return true;
}

}  // namespace

std::vector<Cell> Top::column(std::size_t from_row) const {
  std::vector<Cell> cells;
  for (const Row& below : rows.subspan(from_row)) {
    if (!below.cells.empty()) cells.push_back(below.cells[0]);
  }
  return cells;
}

bool are_labels(Cells column) {
  return all_of(column, &Cell::is_label) && any_of(column, &Cell::is_word);
}

bool names_an_index(std::string_view name) {
  constexpr std::array names{"index", "idx",        "id",   "row", "rows", "no", "nr",
                             "#",     "unnamed: 0", "...1", "i",   "j",    "x",  "y"};
  return is_among(name, names);
}

bool names_the_columns(const Row& row, const Top& top) {
  const Cells names = row.cells;
  const Index fields = 1 + std::ranges::count(top.rows[0].text, top.separator);
  if (names.size() > top.width && top.separator != ' ' &&
      (find_columns(names_of(names)) || fields >= std::ssize(names)))
    Location{top.rows[0].line, std::ssize(top.row()) + 1}.fail(
        "the cell is empty, but line {} names {} columns", row.line, names.size());
  if (names.empty() || names.size() + 1 != top.width) return names.size() == top.width;
  if (top.layout.options.index) return *top.layout.options.index;
  const auto column = top.column();
  if (top.labelled || alone_in_quotes(column, top)) return true;
  const auto is_name = [](const Cell& cell) { return cell.quoted || cell.text.size() <= 3; };
  if (counts(column) && !all_of(names, is_name) && (top.separator == ' ' || names.size() < 2))
    Location{row.line}.fail(
        "this could be a title, or a header beside an index; say --index no or --index yes, and "
        "write any decimal commas as points");
  return counts(column);
}

bool first_row_is_header(const Top& top) {
  const Cells row = top.row();
  // Where spaces separate the cells, a title can have as many words as there are columns.
  if (top.header != nullptr &&
      (top.separator != ' ' || !counts_from(row, 0) || find_columns(names_of(top.names()))))
    return false;
  if (top.layout.options.header) return *top.layout.options.header;
  const auto column = top.column(1);
  if (column.empty() || row.empty()) return false;
  if (all_of(row, &Cell::is_digits)) return numbers_the_columns(row, column, top);
  const auto is_corner = [](const Cell& cell) { return cell.text.empty() || cell.is_word(); };
  const Cells labels(std::ranges::find_if_not(row, is_corner), row.end());
  const std::size_t corners = row.size() - labels.size();
  if (row.size() != top.width || labels.empty() || !all_of(labels, &Cell::is_number)) return false;
  if (corners > 1 && counts(labels))
    row[1].place.fail("this looks like the header of a second index; delete all but one index");
  return corners == 1 && labels_after_a_corner(row[0], labels, column, top);
}

bool first_column_is_index(const Top& top) {
  if (top.layout.options.index || top.width < 2) return top.layout.options.index == true;
  const auto column = top.column();
  if (all_of(column, &Cell::is_word) || are_labels(column) ||
      (top.header != nullptr && header_shows_an_index(top.names(), column, top)))
    return true;
  if (column.size() < 2) return false;
  if (all_of(column, &Cell::is_digits) && alone_in_quotes(column, top)) return true;
  if (counts_from(column, 0) && rest_is_decimal(top, 0, 1))
    column[0].place.fail("this column could be an index, or data; say --index yes or --index no");
  return false;
}

}  // namespace dlpp::tables
