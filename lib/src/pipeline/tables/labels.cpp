#include "tables/labels.hpp"

#include <algorithm>
#include <array>

#include "tables/points.hpp"

namespace dlpp::tables {
namespace {

using std::ranges::all_of;

/// The first sign that is seen decides, or else refuses the file with its question.
struct Sign {
  bool seen;
  bool labels;
  std::string question{};
};

bool decide(Location place, std::initializer_list<Sign> signs) {
  const auto sign = std::ranges::find_if(signs, &Sign::seen);
  if (sign != signs.end() && !sign->question.empty()) place.fail(sign->question);
  return sign != signs.end() && sign->labels;
}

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

bool labels_after_a_corner(const Cell& corner, Cells labels, Cells column, const Top& top) {
  const bool like_the_rest = top.labelled && corner.is_word();
  const bool is_numbered = labels.size() > 1 && counts_from(labels, labels[0].number.value_or(0));
  const bool rising = increases(labels);
  return decide(
      corner.place,
      {{like_the_rest && is_numbered, false, ask_header},
       {like_the_rest, false},
       {top.options.index == true, rising},
       {rising && (top.labelled || counts_from(labels, 0) || (counts(labels) && counts(column))),
        true},
       {rising && labels[0].number == 0 && column[0].number == 0 && increases(column), true},
       {corner.text.empty() && column[0].text.empty(), false},
       {corner.is_word() && !is_numbered && are_labels(top.column()), false},
       {true, false,
        (corner.text.empty() ? "the cell is empty" : excerpt(corner.text) + " is not a number") +
            "; if this row labels the columns, say --header yes"}});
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
  const bool digits = row.size() == top.width && all_of(row, &Cell::is_digits);
  const bool decimals = rest_is_decimal(top, 1, 0);
  return decide(row[0].place,
                {// pandas numbers its columns 0, 1, 2, ..., and may leave the index without a name.
                 {row.size() + 1 == top.width && counts_from(row, 0) &&
                      (top.labelled || counts_from(column, 0)),
                  true},
                 {digits && (alone_in_quotes(row, top) || (counts_from(row, 0) && decimals)), true},
                 {digits && (counts_from(row, 0) || (decimals && row.size() > 2 && increases(row))),
                  false, ask_header}});
}

bool first_column_is_index(const Top& top) {
  if (top.options.index || top.width < 2) return top.options.index == true;
  constexpr std::array index_names{"index",      "idx",  "id", "row", "rows", "no", "nr",    "#",
                                   "unnamed: 0", "...1", "i",  "j",   "x",    "y",  "sample"};
  const auto column = top.column();
  const Cells names = top.names();
  const bool headed = !names.empty();
  return decide(
      {top.rows[0].line, static_cast<Index>(top.skipped) + 1},
      {{all_of(column, &Cell::is_word) || are_labels(column), true},
       {headed && (names.size() < top.width || names[0].text.empty()), true},
       {headed && names[0].is_word() && std::ranges::any_of(names, &Cell::is_number), true},
       {headed && !top.names_points() && std::ranges::count(index_names, names[0].name()) > 0 &&
            increases(column) && (names[0].name() != "sample" || counts_from(column, 0)),
        true},
       {column.size() > 1 && all_of(column, &Cell::is_digits) && alone_in_quotes(column, top),
        true},
       {column.size() > 1 && counts_from(column, 0) && rest_is_decimal(top, 0, 1), false,
        ask_index}});
}

bool index_may_be_data(const Top& top) {
  const Cells names = top.names();
  return !top.options.index && names.size() == top.width && all_of(names, &Cell::is_word) &&
         increases(top.column()) && !counts(top.column());
}

bool names_all_but_an_index(Cells names, const Top& top) {
  const auto column = top.column();
  const auto is_short = [](const Cell& c) { return c.quoted || c.text.size() <= 3; };
  return decide(
      {top.rows[0].line},
      {{top.options.index.has_value(), top.options.index == true},
       {top.labelled || alone_in_quotes(column, top), true},
       {counts(column) && (all_of(names, is_short) || (top.separator != ' ' && names.size() > 1)),
        true},
       {counts(column), false, ask_index}});
}

}  // namespace dlpp::tables
