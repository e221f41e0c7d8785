#include <dlpp/io/array_file.hpp>

#include <iterator>
#include <utility>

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
  const std::string format = format_of(path, {"npy", "csv"});
  AtomicFile file(path);
  if (format == "csv") {
    write_columns(file, grid);
  } else {
    file.write(npy::header(grid.values));
    file.write(bytes_of(grid.values.data(), grid.values.size()));
  }
  file.commit();
}

}  // namespace dlpp
