// Building a CSV table in memory, and saving it.
#pragma once

#include <concepts>
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace dlpp {

/// A CSV file with named columns. Numbers get the fewest digits that read back exactly.
class CsvTable {
 public:
  struct Cell {
    Cell(double number);
    template <std::integral Integer>
    Cell(Integer number) : text(std::to_string(number)) {}
    template <std::convertible_to<std::string_view> Text>
    Cell(const Text& words) : text(quoted(words)) {}

    static std::string quoted(std::string_view words);
    std::string text;
  };

  explicit CsvTable(const std::vector<std::string>& columns);

  /// Adds a row. Throws InputError unless it has a cell for each column.
  void add(std::initializer_list<Cell> row);

  /// Adds an empty line, which ends a curve in gnuplot. NumPy, pandas and R skip such lines.
  void end_curve() { text_ += '\n'; }

  const std::string& text() const { return text_; }

  /// Writes the file whole or not at all.
  void save(const std::filesystem::path& path) const;

 private:
  std::size_t width_;
  std::string text_;
};

}  // namespace dlpp
