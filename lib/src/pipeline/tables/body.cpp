#include "tables/body.hpp"

#include "base/memory.hpp"

namespace dlpp::tables {
namespace {

/// Numbers from 10 on without a decimal mark, and numbers with one.
constexpr unsigned whole = 1;
constexpr unsigned marked = 2;

/// Whether the mark in a cell could separate thousands, as in 1,250.
bool could_group_thousands(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t at = text.find(mark);
  return at >= 1 && at <= 3 && text[0] != '0' && text.size() == at + 4 &&
         text.find_first_not_of("0123456789.,") == npos;
}

std::size_t decimals_of(std::string_view text) {
  return text.size() - std::min(text.size(), text.find_first_of(".,"));
}

}  // namespace

void Body::note_marks(const Cell& cell, std::size_t column) {
  const std::size_t at = cell.text.find_last_of(".,");
  kinds_.resize(std::max(kinds_.size(), column + 1));
  kinds_[column] |= at != npos ? marked : std::abs(cell.number.value_or(0)) >= 10 ? whole : 0;
  ++decimals_[decimals_of(cell.text)];
  if (at == npos) return;
  if (mark_ == 0) {
    mark_ = cell.text[at];
    example_ = fmt::format("{} on line {}", excerpt(cell.text), cell.place.line);
  }
  if (cell.text[at] != mark_)
    cell.place.fail("{} is unlike {}; use one decimal mark", excerpt(cell.text), example_);
  like_thousands_ = like_thousands_ && could_group_thousands(cell.text, mark_);
}

double Body::number_of(const Cell& cell, std::size_t column) {
  const auto fail = [&](const char* problem) {
    cell.place.fail("{} {}", excerpt(cell.text), problem);
  };
  if (cell.text.empty()) cell.place.fail("the cell is empty");
  if (layout.is_stacked && column < 2 &&
      (!labels_[column].empty() || (lines_.empty() && !cell.number)))
    return labels_[column].emplace(cell.text, labels_[column].size()).first->second;
  if (!cell.number && column == 0 && columns() != 1 && layout.index_column == 0 && cell.is_label())
    fail("is not a plain number; if the first column holds labels, say --index yes");
  if (cell.text == "*") fail("shows that the numbers below are scaled; save them in full");
  if (!cell.number) fail("is not a plain number");
  if (!cell.is_finite()) fail("is not a finite number; to bar a site, use a weight such as -1e9");
  if (cell.number == layout.no_data) fail("is this grid's mark for no data; give the cell a value");
  if (separator_ == ',' && column > 0 && cell.text.size() > 1 && cell.text[0] == '0' &&
      cell.is_digits() && !cell.quoted)
    fail("looks like the end of a number with a comma in it, but commas separate the cells");
  note_marks(cell, column);
  return cell.number.value_or(0);
}

void Body::add(Row& row) {
  if (row.cells.empty()) {  // In a list of points, a missing row cannot pass unnoticed.
    if (empty_line_ == 0 && !find_columns(layout.names)) empty_line_ = row.line;
    return;
  }
  for (const Cell& cell : row.cells) {
    if (is_among(cell.place.column, layout.skipped_columns) && cell.is_finite())
      cell.place.fail("this is a number, but the rows above have none in this column");
  }
  layout.drop_labels(row);
  const Cells cells = row.cells;
  if (cells.empty()) empty_line_ = row.line;
  if (empty_line_ > 0) Location{empty_line_}.fail("the row is empty; fill it in, or delete it");
  for (std::size_t k = 0; k < cells.size(); ++k) {
    values_.push_back(number_of(cells[k], k));
    if (values_.size() % 10'000'000 == 0)
      require_memory(static_cast<double>(values_.size()) * sizeof(double), "reading the table");
    if (lines_.empty()) places_.push_back(cells[k].place.column);
  }
  if (std::ssize(cells) != columns()) {
    Location{row.line, nth(cells, std::min(std::ssize(cells), columns()) - 1).place.column + 1}
        .fail("the row has {} values, but line {} has {}{}", cells.size(), lines_[0], columns(),
              rows() == 1 && layout.names.empty() ? "; if that is a header, say --header yes" : "");
  }
  const Index above = lines_.empty() ? layout.header_line : Index{lines_.back()};
  if (columns() == 1 && above > 0) steps_.emplace(row.line - above, row.line - 1);
  if (layout.may_be_one_column) layout.may_be_one_column = Cell({}, row.text).is_number();
  lines_.push_back(static_cast<std::uint32_t>(row.line));
  last_ = cells.back().text;
}

void Body::warn_of_marks() {
  constexpr const char* doubt =
      "the '{}' in {} could mark thousands or decimals; save the numbers without marks for "
      "thousands, or give one of them a fourth decimal";
  require(!like_thousands_ || mark_ != ',' || separator_ == ';', doubt, mark_, example_);
  // Three decimals are common, but a column of them seldom has whole numbers too.
  if (like_thousands_ && is_among(whole | marked, kinds_)) layout.warn(doubt, mark_, example_);
  const bool is_tiny = rows() < 3 && lines_[0] == 1;  // as a matrix that is typed for a trial is
  if (layout.may_be_one_column && !is_tiny)
    layout.warn(
        "read two columns, but each line could be one number with a comma in it; if so, write it "
        "with a decimal point alone, and if not, say --index no");
}

void Body::finish(bool last_line_ended) {
  require(rows() > 0, "the file holds no numbers");
  // A spreadsheet saves an empty cell of a single column as an empty line.
  if (steps_.size() > 1) empty_line_ = steps_.rbegin()->second;
  if (empty_line_ > 0) layout.warn("skipped line {}, which {}", empty_line_, has_no_values);
  const auto [high, wide] = layout.shape.value_or(Shape{rows(), columns()});
  require(high == rows() && wide == columns() + (layout.shape && layout.index_column > 0 ? 1 : 0),
          "the file declares {} x {} values, and holds {} x {}", high, wide, rows(), columns());
  warn_of_marks();
  // A file of fixed precision that ends, without a line ending, in a shorter number was cut off.
  const auto [fewest, count] = *decimals_.begin();
  const bool is_cut = decimals_.size() == 2 && decimals_.rbegin()->first > 4 && count == 1 &&
                      fewest == decimals_of(last_);
  require(last_line_ended || !is_cut,
          "the file is truncated: line {} ends in {}, which is shorter than every other number; if "
          "it is whole, end the line",
          lines_.back(), excerpt(last_));
}

std::vector<double> Body::line(bool is_row, Index k, Index from) const {
  std::vector<double> entries;
  for (Index at = from; is_row ? k < rows() && at < columns() : k < columns() && at < rows(); ++at)
    entries.push_back(is_row ? (*this)(k, at) : (*this)(at, k));
  return entries;
}

Array Body::array() {
  if (const auto coordinates = find_columns(layout.names))
    return grid_from_columns(*this, *coordinates);
  warn_of_totals(*this);
  if (!warn_of_points(*this)) warn_of_labels(*this);
  Array values = make_array(rows(), columns());
  std::ranges::copy(values_, values.data());
  return values;
}

}  // namespace dlpp::tables
