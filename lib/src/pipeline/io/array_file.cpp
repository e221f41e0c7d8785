#include <dlpp/io/array_file.hpp>

#include <functional>
#include <iterator>

#include <dlpp/io/csv.hpp>

#include "base/files.hpp"
#include "base/require.hpp"
#include "tables/npy.hpp"

namespace dlpp {
namespace {

void write_columns(AtomicFile& file, const Grid& grid) {
  file.write("x,y,value\n");
  for (Index a = 0; a < extent(grid.values, 0); ++a) {
    std::string lines;
    for (Index b = 0; b < extent(grid.values, 1); ++b) {
      const auto [x, y] = grid.point(a, b);
      fmt::format_to(std::back_inserter(lines), "{},{},{}\n", x, y, grid.values(a, b));
    }
    file.write(lines);
  }
}

void write_rows(AtomicFile& file, const Array& samples, std::vector<std::string> names) {
  names.insert(names.begin(), "sample");
  std::string lines = CsvTable(names).text();
  for (Index row = 0; row < extent(samples, 0); ++row) {
    lines += std::to_string(row);
    for (Index k = 0; k < extent(samples, 1); ++k)
      lines += ',' + CsvTable::Cell(samples(row, k)).text;
    lines += '\n';
    if (lines.size() > 1'000'000) {
      file.write(lines);
      lines.clear();
    }
  }
  file.write(lines);
}

void write_array(const std::filesystem::path& path, const Array& values,
                 const std::function<void(AtomicFile&)>& as_text) {
  const std::string format = format_of(path, {"npy", "csv"});
  AtomicFile file(path);
  if (format == "csv") {
    as_text(file);
  } else {
    file.write(npy::header(values));
    file.write(bytes_of(values.data(), values.size()));
  }
  file.commit();
}

}  // namespace

void write_grid(const std::filesystem::path& path, const Grid& grid) {
  write_array(path, grid.values, [&](AtomicFile& file) { write_columns(file, grid); });
}

void write_samples(const std::filesystem::path& path, const Array& samples,
                   const std::vector<std::string>& names) {
  require(std::ssize(names) == extent(samples, 1), "{} names do not fit {} columns of samples",
          names.size(), extent(samples, 1));
  write_array(path, samples, [&](AtomicFile& file) { write_rows(file, samples, names); });
}

}  // namespace dlpp
