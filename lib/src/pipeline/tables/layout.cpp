#include "tables/layout.hpp"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <map>
#include <ranges>
#include <set>

#include "base/nth.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"
#include "tables/labels.hpp"
#include "tables/points.hpp"

namespace dlpp::tables {
namespace {

/// The data are what most rows that end in a number look like; in a tie, what the later ones do.
Top measure(const Block& block, const ReadOptions& options) {
  Top top{block.rows, block.separator, options};
  std::map<std::size_t, Index> votes;
  Index lead_of_labels = 0;
  for (const auto& [line, text, cells, is_total] : top.rows) {
    if (cells.empty() || !cells.back().number) continue;
    if (++votes[cells.size()] >= votes[top.width]) top.width = cells.size();
    lead_of_labels += cells[0].is_word() ? 1 : -1;
  }
  top.labelled = lead_of_labels > 0;
  while (!top.rows.empty() && top.rows.back().cells.empty())
    top.rows = top.rows.first(top.rows.size() - 1);
  require(!top.rows.empty(), "the file holds no numbers");
  const Cell& last = top.rows.back().cells.back();
  if (top.width == 0)
    last.place.fail(excerpt(last.text) + " is not a number, and no row ends in one");
  return top;
}

bool is_stars(const Row& row) {
  return row.cells.size() == 1 && row.cells[0].text.find_first_not_of('*') == npos;
}

bool is_text(const Row& row, const Top& top) {
  const Cells cells = row.cells;
  const bool has_word =
      std::ranges::any_of(cells, &Cell::is_word) || row.text.ends_with(" *") || is_stars(row);
  if (std::ranges::none_of(cells, &Cell::is_number)) {
    return has_word || (cells.size() != top.width &&
                        (std::ranges::any_of(row.text, boost::is_alpha(std::locale::classic())) ||
                         std::ranges::none_of(row.text, boost::is_from_range('0', '9'))));
  }
  // Among numbers, a word makes a title only where it is prose, or begins a row of another length.
  const bool like_a_labelled_row =
      top.labelled && std::ranges::all_of(cells.subspan(1), &Cell::is_number);
  return has_word && cells.size() != top.width && !like_a_labelled_row &&
         (cells[0].is_word() || top.separator == ' ');
}

/// pandas heads a stacked frame ",,0", with whatever names its two axes and its values have.
bool heads_a_stack(const Top& top) {
  const Cells cells = top.row();
  if (top.rows.size() < 2 || cells.size() < 3 || cells.size() != top.width ||
      top.options.header == false)
    return false;
  if (cells.size() > (cells[0].text.empty() ? 4 : 3) || top.row(1).empty() ||
      top.row(1)[0].text.empty())
    return false;
  const Cell& x = cells.end()[-3];
  const Cell& y = cells.end()[-2];
  const auto is_name = [](const Cell& cell) { return cell.is_word() || cell.text.empty(); };
  const bool unnamed_axes =
      x.text.empty() && y.text.empty() && cells.size() == 3 && top.options.index != true;
  return (cells.back().text == "0" && is_name(x) && is_name(y)) ||
         (cells.back().is_word() && (unnamed_axes || (x.text == "level_0" && y.text == "level_1")));
}

/// The columns of the rows that are as long as the last and have a number. There are none if one
/// row is all there is to go by, or for pandas' stack, whose labels are coordinates.
std::vector<std::vector<Cell>> columns_of(const Block& block, const ReadOptions& options) {
  std::vector<std::vector<Cell>> columns;
  Index alike = 0;
  for (const Row& row : std::views::reverse(block.rows)) {
    if (columns.empty()) columns.resize(row.cells.size());
    if (row.cells.size() != columns.size()) continue;
    const std::span<const Row> rest(&row, std::to_address(block.rows.cend()));
    if (heads_a_stack({rest, block.separator, options, columns.size()})) return {};
    ++alike;
    if (std::ranges::none_of(row.cells, &Cell::is_finite)) continue;
    for (std::size_t k = 0; k < columns.size(); ++k) columns[k].push_back(row.cells[k]);
  }
  if (alike < 2) columns.clear();
  return columns;
}

/// What else the column k of words may be, if anything.
std::string_view other_reading(const std::vector<std::vector<Cell>>& columns, std::size_t k,
                               char separator) {
  const std::set<std::string> truths{"f", "falsch", "faux", "t", "vrai", "wahr"};
  std::set<std::string> names;
  for (const Cell& cell : columns[k]) names.insert(cell.name());
  if (std::ranges::includes(truths, names)) return "it may be data; write 1 and 0 for that";
  const bool is_before_numbers = k + 1 < columns.size() && !are_labels(columns[k + 1]);
  if (!is_before_numbers) return "";
  if (separator == ' ') return "the numbers beside it may be part of a text; delete those that are";
  if (k + 2 == columns.size() && k < 3 && names.size() < columns[k].size())
    return "it may name the column of each value; for that, number the labels and head three "
           "columns x, y and value";
  return "";
}

/// Takes out the columns of labels after the first.
void drop_label_columns(Block& block, Layout& layout) {
  const auto columns = columns_of(block, layout.options);
  for (std::size_t k = 1; k < columns.size(); ++k) {
    if (!are_labels(columns[k]) || columns[k - 1][0].text.empty()) continue;
    layout.label_columns.push_back(columns[k][0].place.column);
    const std::string skipped = fmt::format("skipped column {} as labels", k + 1);
    if (const std::string_view warning = other_reading(columns, k, block.separator);
        warning.empty()) {
      layout.remarks.push_back(skipped);
    } else {
      layout.warnings.push_back(fmt::format("{}, but {}", skipped, warning));
    }
  }
  for (Row& row : block.rows) layout.drop_labels(row);
}

/// Whether the line above the data may be a mistyped first entry of a single column, or the stars
/// that Fortran writes for numbers that do not fit.
bool may_be_spoiled(const Row& row, const Top& top) {
  const auto starts_decimals = [](char a, char b) { return (a == '.' || a == ',') && is_digit(b); };
  const bool has_decimals = std::ranges::adjacent_find(row.text, starts_decimals) != row.text.end();
  return (top.width == 1 && has_decimals) ||
         (is_stars(row) && (top.width == 1 || row.text.size() == top.rows[0].text.size()));
}

void skip_title(const Row& row, Layout& layout) {
  if (row.text.ends_with(" *"))
    Location{row.line}.fail(excerpt(row.text) + " scales the numbers below it; save them in full");
  layout.remarks.push_back(
      row.cells.empty()
          ? fmt::format("skipped line {}, whose cells are all empty", row.line)
          : fmt::format("skipped line {} as a title: {}", row.line, excerpt(row.text)));
}

void set_header(const Row& row, Top& top, Layout& layout) {
  if (top.header != nullptr) skip_title(*top.header, layout);
  top.header = &row;
}

/// The last line of text is the header, if it has a name for each column.
void skip_titles(Top& top, Layout& layout) {
  const auto rows = top.rows;
  while (!top.rows.empty() && is_text(top.rows[0], top) && !heads_a_stack(top)) top.drop_row();
  require(!top.rows.empty(), "the file holds no numbers");
  for (const Row& row : rows.first(rows.size() - top.rows.size())) {
    const std::size_t count = row.cells.size();
    const Index fields = 1 + std::ranges::count(top.rows[0].text, top.separator);
    // A header with more names than there are values must not pass for a title.
    if (count > top.width && top.separator != ' ' &&
        (find_columns(names_of(row.cells)) || fields >= std::ssize(row.cells))) {
      Location{top.rows[0].line, std::ssize(top.row()) + 1}.fail(
          fmt::format("the cell is empty, but line {} names {} columns", row.line, count));
    }
    const bool fits =
        count > 0 &&
        (count == top.width || (count + 1 == top.width && names_all_but_an_index(row.cells, top)));
    (fits && !top.names_points()) ? set_header(row, top, layout) : skip_title(row, layout);
  }
}

/// A short first row that gives the width, and maybe the height, of the rest.
std::optional<Shape> size_line(const Top& top) {
  const Cells cells = top.row();
  const auto width = static_cast<double>(top.width);
  if (cells.empty() || cells.size() >= std::min<std::size_t>(top.width, 3) || top.rows.size() < 2 ||
      !std::ranges::all_of(cells, &Cell::is_digits) ||
      (cells[0].number != width && cells.back().number != width))
    return std::nullopt;
  const double rows = (cells.back().number == width ? cells[0] : cells.back()).number.value_or(0);
  return rows < 1e15 ? std::optional<Shape>({static_cast<Index>(rows), static_cast<Index>(width)})
                     : std::nullopt;
}

/// NumPy writes its header as a comment. Only "x y value" or the like is taken for one.
std::vector<std::string> commented_names(const Block& block, const Top& top) {
  for (const Row& comment : block.comments) {
    std::vector<std::string> names;
    const std::string text =
        boost::trim_copy_if(std::string(comment.text), boost::is_any_of("#%/! \t"));
    boost::split(names, lower_case(text), boost::is_any_of(",; \t"), boost::token_compress_on);
    if (comment.line < top.rows[0].line && names.size() == 3 &&
        find_columns({names[0], names[1], "value"}))
      return names;
  }
  return {};
}

}  // namespace

void Layout::drop_labels(Row& row) const {
  std::erase_if(row.cells, [&](const Cell& cell) {
    const bool is_dropped = std::ranges::count(label_columns, cell.place.column) > 0;
    if (is_dropped && cell.is_finite() && row.line >= second_block)
      cell.place.fail(excerpt(cell.text) +
                      " is a number, but the rows above have labels in this column");
    row.is_total = row.is_total || (is_dropped && cell.names_a_total());
    return is_dropped;
  });
}

Index find_layout(Block& block, Layout& layout) {
  layout.second_block = block.next_line;
  drop_label_columns(block, layout);
  Top top = measure(block, layout.options);
  skip_titles(top, layout);
  if (const auto shape = size_line(top); shape && top.options.header != false) {
    layout.shape = shape;
    layout.remarks.push_back(
        fmt::format("read line {} as the size of the table", top.drop_row().line));
    top.options.header = false;
  }
  layout.is_stacked = top.header == nullptr && heads_a_stack(top);
  // A spreadsheet's table need not begin in column A. Its header then does not, either.
  const auto is_empty = [](const Cell& cell) { return cell.text.empty(); };
  for (; std::ranges::all_of(top.column(), is_empty) &&
         (top.header == nullptr || is_empty(top.names()[0]));
       --top.width) {
    layout.empty_columns = ++top.skipped;
    layout.remarks.emplace_back("skipped an empty first column");
  }
  if (layout.is_stacked || first_row_is_header(top)) {
    if (top.rows.size() == 1)
      Location{top.rows[0].line}.fail("there are no data below this header");
    set_header(top.drop_row(), top, layout);
  }
  layout.has_index = layout.is_stacked ? top.width == 4 : first_column_is_index(top);
  if (layout.has_index) layout.remarks.emplace_back("skipped the first column as an index");
  if (layout.has_index && !layout.is_stacked && index_may_be_data(top))
    layout.warnings.emplace_back(
        "skipped the first column for its name, which --index no would keep, and --index yes "
        "confirms");
  const Index above = top.rows.data() - block.rows.data();
  if (above > 0 && !layout.options.header && may_be_spoiled(nth(block.rows, above - 1), top))
    layout.warnings.push_back(fmt::format(
        "skipped {} above the data, which may be spoiled data; mend it, or say --header yes",
        excerpt(nth(block.rows, above - 1).text)));
  if (top.header != nullptr)
    layout.remarks.push_back(fmt::format("skipped line {} as a header", top.header->line));

  const std::size_t width = top.width - (layout.has_index ? 1 : 0);
  layout.names = names_of(top.names());
  if (top.header == nullptr && width == 3) layout.names = commented_names(block, top);
  if (layout.names.size() == width + 1) layout.names.erase(layout.names.begin());
  if (layout.is_stacked && !find_columns(layout.names)) layout.names = {"x", "y", "value"};
  return above;
}

}  // namespace dlpp::tables
