#include "tables/layout.hpp"

#include <boost/algorithm/string.hpp>
#include <map>
#include <ranges>
#include <set>

#include "base/spelling.hpp"

namespace dlpp::tables {
namespace {

/// The data are what most rows that end in a number look like; in a tie, what the later ones do.
Top measure(Block& block, Layout& layout) {
  Top top{block.rows, block.separator, layout};
  std::map<std::size_t, Index> votes;
  Index lead_of_labels = 0;
  for (const auto& [line, text, cells] : top.rows) {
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
    last.place.fail("{} is not a number, and no row ends in one", excerpt(last.text));
  return top;
}

/// Whether a row is a title or a header of words, and no row of data with a fault in it.
bool is_text(const Row& row, const Top& top) {
  const Cells cells = row.cells;
  if (cells.empty() || (cells.size() == 1 && row.text.find_first_not_of("* ") == npos)) return true;
  const bool has_word = any_of(cells, &Cell::is_word);
  const bool is_prose = any_of(cells, &Cell::is_label) || !any_of(row.text, is_digit);
  if (!any_of(cells, &Cell::is_number)) return has_word || (cells.size() != top.width && is_prose);
  // Among numbers, a word makes a title only where it is prose, or begins a row of another length.
  const bool like_a_labelled_row = top.labelled && all_of(cells.subspan(1), &Cell::is_number);
  return has_word && cells.size() != top.width && !like_a_labelled_row &&
         (cells[0].is_word() || top.separator == ' ');
}

/// pandas heads a stacked frame ",,0", with whatever names its two axes and its values have.
bool heads_a_stack(Cells cells, Cells next, const ReadOptions& options) {
  if (cells.size() < 3 || cells.size() > (cells[0].text.empty() ? 4 : 3) ||
      options.header == false || next.size() != cells.size() || next[0].text.empty())
    return false;
  const Cell& x = cells.last(3)[0];
  const Cell& y = cells.last(3)[1];
  const auto is_name = [](const Cell& cell) { return cell.is_word() || cell.text.empty(); };
  const bool blank = x.text.empty() && y.text.empty() && cells.size() == 3 && options.index != true;
  return (cells.back().text == "0" && is_name(x) && is_name(y)) ||
         (cells.back().is_word() && (blank || (x.text == "level_0" && y.text == "level_1")));
}

/// The columns of the rows that are as long as the last and have a number. One row alone does not
/// show columns of labels.
std::vector<std::vector<Cell>> columns_of(std::span<const Row> rows) {
  std::vector<std::vector<Cell>> columns;
  Index alike = 0;
  for (const Row& row : std::views::reverse(rows)) {
    if (columns.empty()) columns.resize(row.cells.size());
    if (row.cells.empty() || row.cells.size() != columns.size()) continue;
    ++alike;
    if (std::ranges::none_of(row.cells, &Cell::is_finite)) continue;
    for (std::size_t k = 0; k < columns.size(); ++k) columns[k].push_back(row.cells[k]);
  }
  if (alike == 0 || columns[0].empty() || (alike == 1 && !columns[0][0].text.empty())) return {};
  return columns;
}

/// Whether the column k of words may matter: as truth values, as the text that the next numbers
/// belong to, or as the names of the columns in a list of values.
bool may_matter(const std::vector<std::vector<Cell>>& columns, std::size_t k, char separator) {
  const std::set<std::string> truths{"f", "falsch", "faux", "t", "vrai", "wahr"};
  std::set<std::string> names;
  for (const Cell& cell : columns[k]) names.insert(cell.name());
  if (std::ranges::includes(truths, names)) return true;
  if (k + 1 == columns.size() || are_labels(columns[k + 1])) return false;
  return separator == ' ' || (k + 2 == columns.size() && k < 3 && names.size() < columns[k].size());
}

/// Takes out the empty columns at the left, and the columns of labels after the next.
void skip_columns(Block& block, Layout& layout) {
  constexpr const char* doubt =
      "skipped column {} as labels, but it may be data, coordinates or part of a text; write 1 and "
      "0 for T and F, number coordinates, and delete the numbers in a text";
  const auto columns = columns_of(block.rows);
  for (std::size_t k = 0, empty = 0; k < columns.size(); ++k) {
    if (k == empty && all_of(columns[k], [](const Cell& cell) { return cell.text.empty(); }))
      layout.warn("skipped column {}, which {}", ++empty, has_no_values);
    else if (k == empty || !are_labels(columns[k]))
      continue;
    else if (may_matter(columns, k, block.separator))
      layout.warn(doubt, k + 1);
    else
      layout.remark("skipped column {} as labels", k + 1);
    layout.skipped_columns.push_back(static_cast<Index>(k + 1));
  }
  for (Row& row : block.rows) layout.drop_labels(row);
}

/// Skips the lines of text before a line. The last one that names the columns is the header.
void skip_titles(Top& top, Index before) {
  const auto rows = top.rows;
  while (!top.rows.empty() && top.rows[0].line != before && is_text(top.rows[0], top))
    top.drop_row();
  require(!top.rows.empty(), "the file holds no numbers");
  for (const Row& row : rows.first(rows.size() - top.rows.size())) {
    if (names_the_columns(row, top) && !find_columns(names_of(top.names()))) top.header = &row;
  }
}

/// Whether a short first row gives the width, and maybe the height, of the rest. It is then noted.
bool begins_with_its_size(const Top& top) {
  const Cells cells = top.row();
  const auto width = static_cast<double>(top.width);
  if (cells.empty() || cells.size() >= std::min<std::size_t>(top.width, 3) || top.rows.size() < 2 ||
      top.layout.options.header == false || !all_of(cells, &Cell::is_digits) ||
      (cells[0].number != width && cells.back().number != width))
    return false;
  const double rows = (cells.back().number == width ? cells[0] : cells.back()).number.value_or(0);
  top.layout.shape = {static_cast<Index>(std::min(rows, 1e15)), static_cast<Index>(width)};
  return true;
}

/// Why the line just above the data may be something else than a title or a header, if it may.
std::string_view doubt_about(const Row& row, const Top& top) {
  if (&row + 1 != top.rows.data() || top.layout.shape) return "";
  const Cells cells = row.cells;
  if (row.text == "\"\"") Location{row.line}.fail("the cell is empty");  // as pandas writes NaN
  if (cells.empty() || (cells.size() == 1 && top.labelled && row.text.ends_with(top.separator)))
    return has_no_values;
  if (top.layout.options.header || (top.header != nullptr && top.header != &row)) return "";
  if (cells.size() == top.width && all_of(cells, &Cell::is_number) && !cells[0].quoted)
    return "could be data; --header no would keep it, and --header yes confirms";
  const bool has_decimals = (any_of(row.text, is_digit) && row.text.find_first_of(".,") != npos) ||
                            row.text.find("．") != npos;
  if (row.text.find_first_not_of("* ") == npos || (top.width == 1 && has_decimals))
    return "may be spoiled data; mend it, or delete it";
  if (top.header != nullptr || cells.size() == 1 || top.separator == ' ') return "";
  return "does not name each column; look for decimal commas and lost cells, or say --header no";
}

/// NumPy writes its header as a comment. Only "x y value" or the like is taken for one.
std::vector<std::string> commented_names(const Block& block, const Top& top) {
  for (const Row& comment : block.comments) {
    std::vector<std::string> names;
    const std::string text =
        boost::trim_copy_if(lower_case(comment.text), boost::is_any_of("#%/! \t"));
    boost::split(names, text, boost::is_any_of(",; \t"), boost::token_compress_on);
    if (comment.line < top.rows[0].line && names.size() == 3 &&
        find_columns({names[0], names[1], "value"}))
      return names;
  }
  return {};
}

}  // namespace

std::vector<std::string> names_of(Cells cells) {
  std::vector<std::string> names(cells.size());
  std::ranges::transform(cells, names.begin(), &Cell::name);
  return names;
}

void Layout::drop_labels(Row& row) {
  std::erase_if(row.cells, [&](const Cell& cell) {
    const bool is_label =
        cell.place.column == index_column || is_among(cell.place.column, skipped_columns);
    if (is_label && !cell.number && names_a_total(cell.name())) total_line = row.line;
    return is_label;
  });
}

void find_layout(Block& block, Layout& layout) {
  const auto stack = std::ranges::adjacent_find(block.rows, [&](const Row& row, const Row& next) {
    return heads_a_stack(row.cells, next.cells, layout.options);
  });
  const Index stack_line = stack == block.rows.end() ? 0 : stack->line;
  if (stack_line == 0) skip_columns(block, layout);  // The labels of a stack are its coordinates.
  Top top = measure(block, layout);
  skip_titles(top, stack_line);
  layout.is_stacked =
      top.header == nullptr && top.rows[0].line == stack_line && top.row().size() == top.width;
  const Row* const size = begins_with_its_size(top) ? &top.drop_row() : nullptr;
  if (size == nullptr && (layout.is_stacked || first_row_is_header(top)))
    top.header = &top.drop_row();
  require(!top.rows.empty(), "there are no data below the header");
  for (const Row& row : std::span(block.rows.data(), top.rows.data())) {
    const char* const kind = &row == size ? "size line" : &row == top.header ? "header" : "title";
    const std::string_view doubt = doubt_about(row, top);
    doubt.empty()
        ? layout.remark("skipped line {} as a {}: {}", row.line, kind, excerpt(row.text))
        : layout.warn("skipped line {}, {}, which {}", row.line, excerpt(row.text), doubt);
  }
  // A line with a comma in it may be a mere title, unless it stands directly above the data.
  const bool is_headed = top.names().size() > 1 && top.header + 1 == top.rows.data();
  layout.may_be_one_column =
      top.separator == ',' && top.width > 1 && !is_headed && !layout.options.index;
  if (layout.is_stacked ? top.width == 4 : first_column_is_index(top)) {
    layout.index_column = top.column()[0].place.column;
    layout.remark("skipped the first column as an index");
    --top.width;
  }
  if (top.header != nullptr) layout.header_line = top.header->line;
  layout.names =
      top.header == nullptr && top.width == 3 ? commented_names(block, top) : names_of(top.names());
  if (layout.names.size() == top.width + 1) layout.names.erase(layout.names.begin());
  if (layout.is_stacked && !find_columns(layout.names)) layout.names = {"x", "y", "value"};
  block.rows.erase(block.rows.begin(), block.rows.begin() + (top.rows.data() - block.rows.data()));
}

}  // namespace dlpp::tables
