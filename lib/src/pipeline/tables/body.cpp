#include "tables/body.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.hpp"
#include "base/nth.hpp"
#include "base/require.hpp"
#include "tables/points.hpp"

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

Body::Body(Layout layout_found, char separator)
    : layout(std::move(layout_found)),
      separator_(separator),
      skipped_(static_cast<Index>(layout.empty_columns) + (layout.has_index ? 1 : 0)) {}

double Body::number_of(const Cell& cell, std::size_t column) {
  const auto fail = [&](const char* problem) { cell.place.fail(excerpt(cell.text) + problem); };
  if (cell.text.empty()) cell.place.fail("the cell is empty");
  if (layout.is_stacked && column < 2 &&
      (!labels_[column].empty() || (lines_.empty() && !cell.number)))
    return labels_[column].emplace(cell.text, labels_[column].size()).first->second;
  if (!cell.number && column == 0 && columns() != 1 && !layout.has_index && cell.is_label())
    fail(" is not a plain number; if the first column holds labels, say --index yes");
  if (!cell.number) fail(" is not a plain number");
  if (std::isinf(cell.number.value_or(0)))
    fail(" is infinite; to bar a site, give it a weight such as -1e9");
  if (!cell.is_finite()) fail(" is not a finite number in double precision");
  if (cell.number == layout.no_data)
    fail(" is this grid's mark for no data; give the cell a value");
  if (separator_ == ',' && column > 0 && cell.text.size() > 1 && cell.text[0] == '0' &&
      cell.is_digits() && !cell.quoted)
    fail(" looks like the end of a number with a comma in it, but commas separate the cells");
  const std::size_t mark = cell.text.find_last_of(".,");
  if (mark != npos || std::abs(cell.number.value_or(0)) >= 10) {
    kinds_.resize(std::max(kinds_.size(), column + 1));
    kinds_[column] |= mark == npos ? whole : marked;
  }
  if (mark != npos) {
    MarkUse& use = marks_[cell.text[mark] == ',' ? 1 : 0];
    if (use.example.empty()) use = {use.mark, excerpt(cell.text), cell.place};
    use.like_thousands = use.like_thousands && could_group_thousands(cell.text, use.mark);
  }
  ++decimals_[decimals_of(cell.text)];
  return cell.number.value_or(0);
}

void Body::add(Row& row) {
  layout.drop_labels(row);
  if (row.cells.empty()) {
    empty_lines_.push_back(row.line);
    return;
  }
  // In a list of points a missing row cannot pass unnoticed, so an empty one can be dropped.
  if (!empty_lines_.empty() && !find_columns(layout.names))
    Location{empty_lines_[0]}.fail("the row is empty; fill it in, or delete the line");
  empty_lines_.clear();
  for (const Cell& cell :
       Cells(row.cells).first(std::min(layout.empty_columns, row.cells.size()))) {
    if (!cell.text.empty()) cell.place.fail("the rows above have nothing in this column");
  }
  const Cells cells =
      Cells(row.cells).subspan(static_cast<std::size_t>(std::min(skipped_, std::ssize(row.cells))));
  if (cells.empty())
    Location{row.line, skipped_ + 1}.fail("the row is empty; fill it in, or delete the line");
  for (std::size_t k = 0; k < cells.size(); ++k) {
    values_.push_back(number_of(cells[k], k));
    if (values_.size() % 10'000'000 == 0)
      require_memory(static_cast<double>(values_.size()) * sizeof(double), "reading the table");
  }
  for (const Cell& cell : lines_.empty() ? cells : Cells{}) places_.push_back(cell.place.column);
  if (std::ssize(cells) != columns()) {
    Location{row.line, nth(cells, std::min(std::ssize(cells), columns()) - 1).place.column + 1}
        .fail(fmt::format("the row has {} values, but line {} has {}", cells.size(), lines_[0],
                          columns()));
  }
  if (row.is_total || (layout.has_index && row.cells[layout.empty_columns].names_a_total()))
    named_total = rows();
  lines_.push_back(static_cast<std::uint32_t>(row.line));
  last_ = cells.back().text;
}

void Body::finish(bool last_line_ended) {
  require(rows() > 0, "the file holds no numbers");
  for (const Index line : empty_lines_)
    layout.remarks.push_back(fmt::format("skipped line {}, whose cells are all empty", line));
  const auto [high, wide] = layout.shape.value_or(Shape{rows(), columns()});
  require(high == rows() && wide == columns() + (layout.shape ? skipped_ : 0),
          "the file declares {} x {} values, and holds {} x {}", high, wide, rows(), columns());

  const auto& [point, comma] = marks_;
  if (!point.example.empty() && !comma.example.empty()) {
    comma.place.fail(
        fmt::format("{} has a comma, but {} on line {} has a point; use one decimal mark, and none "
                    "for thousands",
                    comma.example, point.example, point.place.line));
  }
  if (!comma.example.empty() && comma.like_thousands && separator_ != ';') {
    comma.place.fail("the comma in " + comma.example +
                     " could mark decimals or thousands; write a decimal point, or no mark");
  }
  // Three decimals are common, but a column of them seldom has whole numbers too.
  const bool is_mixed = std::ranges::count(kinds_, whole | marked) > 0;
  for (const auto& [mark, example, place, like_thousands] : marks_) {
    if (example.empty() || !like_thousands || !is_mixed) continue;
    layout.warnings.push_back(fmt::format(
        "read the '{}' in {} as a decimal mark, but it could mark thousands; if so, save the "
        "numbers without it, and if not, give one of them a fourth decimal",
        mark, example));
  }
  // A file of fixed precision that ends, without a line ending, in a shorter number was cut off.
  const auto [fewest, count] = *decimals_.begin();
  if (!last_line_ended && decimals_.size() == 2 && decimals_.rbegin()->first > 4 && count == 1 &&
      fewest == decimals_of(last_)) {
    place_of(rows() - 1, columns() - 1)
        .fail("the file is truncated: it ends in " + excerpt(last_) +
              ", which is shorter than every other number; if it is whole, end the line");
  }
}

Array Body::matrix() const {
  Array values = make_array(rows(), columns());
  std::ranges::copy(values_, values.data());
  return values;
}

}  // namespace dlpp::tables
