#include <dlpp/io/csv.hpp>

#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "base/files.hpp"
#include "base/require.hpp"

namespace dlpp {

CsvTable::Cell::Cell(double number) : text(std::isnan(number) ? "NaN" : fmt::to_string(number)) {}

std::string CsvTable::Cell::quoted(std::string_view words) {
  if (words.find_first_of(",\"\r\n#") == std::string_view::npos) return std::string(words);
  return '"' + boost::replace_all_copy(std::string(words), "\"", "\"\"") + '"';
}

CsvTable::CsvTable(const std::vector<std::string>& columns) : width_(columns.size()) {
  require(!columns.empty(), "a table needs at least one column");
  for (const auto& column : columns) text_ += Cell::quoted(column) + ',';
  text_.back() = '\n';
}

void CsvTable::add(std::initializer_list<Cell> row) {
  if (row.size() != width_) {
    refuse("a row of {} cells does not fit the columns {}", row.size(),
           text_.substr(0, text_.find('\n')));
  }
  for (const auto& cell : row) text_.append(cell.text).push_back(',');
  text_.back() = '\n';
}

void CsvTable::save(const std::filesystem::path& path) const { write_file(path, text_); }

}  // namespace dlpp
