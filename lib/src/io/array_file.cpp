#include <dlpp/io/array_file.hpp>

#include <functional>
#include <iterator>
#include <utility>

#include <dlpp/io/csv.hpp>

#include "base/files.hpp"
#include "base/require.hpp"
#include "io/npy.hpp"
#include "io/text_table.hpp"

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
    if (lines.size() > 1'000'000) file.write(std::exchange(lines, {}));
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

ArrayFile parse_array(std::string_view bytes, const ReadOptions& options) {
  ArrayFile file =
      npy::recognises(bytes) ? ArrayFile{npy::parse(bytes), {}} : text::parse_table(bytes, options);
  if (!options.transpose) return file;
  Array turned = make_array(extent(file.values, 1), extent(file.values, 0));
  for (Index i = 0; i < extent(turned, 0); ++i) {
    for (Index j = 0; j < extent(turned, 1); ++j) turned(i, j) = file.values(j, i);
  }
  return {std::move(turned), std::move(file.remarks)};
}

ArrayFile read_array(const std::filesystem::path& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  try {
    return parse_array(bytes, options);
  } catch (const InputError& error) {
    refuse("'{}': {}", path.string(), error.what());
  }
}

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
