// The formats that a file can declare, each of which is read or else refused by its name.
#include <boost/algorithm/string.hpp>

#include "base/spelling.hpp"
#include "tables/table.hpp"

namespace dlpp::tables {
namespace {

struct Unread {
  std::string_view signature;
  std::string_view name;
  std::string_view advice = "save the table as CSV or .npy";
};

constexpr auto unread =
    std::to_array<Unread>({{"PK\x03\x04", "a zip archive, such as .xlsx, .ods or .npz"},
                           {"\xD0\xCF\x11\xE0", "an .xls workbook"},
                           {"MATLAB 5.0 MAT", "a MATLAB .mat file"},
                           {"MATLAB 7.3 MAT", "a MATLAB .mat file"},
                           {"\x89HDF", "an HDF5 file"},
                           {"CDF\x01", "a NetCDF file"},
                           {"CDF\x02", "a NetCDF file"},
                           {"PAR1\x15", "a Parquet file"},
                           {"SIMPLE  =", "a FITS file"},
                           {"\x89PNG", "a PNG picture"},
                           {"P2\n", "a PGM picture"},
                           {"DSAA\n", "a Surfer grid"},
                           {"# vtk DataFile", "a VTK file"},
                           {"%%MatrixMarket", "in Matrix Market format"},
                           {"<?xml", "XML"},
                           {"<!DOCTYPE", "a web page", "download the raw file"},
                           {"\x1F\x8B", "compressed, such as .gz or .rds"},
                           {"\x93NUMP", "a truncated .npy file"},
                           {"version https://git-lfs", "a Git LFS pointer",
                            "the table was not downloaded, so run git lfs pull"},
                           {"/annex/objects/", "a git-annex pointer",
                            "the table was not downloaded, so run git annex get"}});

using Keys = std::map<std::string, std::string>;

/// The first word of each line, and the rest.
Keys keys_of(std::span<const Row> rows) {
  Keys keys;
  for (const Row& row : rows) {
    const std::string text = boost::trim_copy_if(lower_case(row.text), boost::is_any_of("# \t"));
    const std::size_t gap = std::min(text.size(), text.find_first_of(" \t"));
    keys[text.substr(0, gap)] = boost::trim_copy(text.substr(gap));
  }
  return keys;
}

void declare_shape(std::string_view rows, std::string_view columns, Layout& layout) {
  const auto [high, wide] = std::pair(Cell({}, rows).number, Cell({}, columns).number);
  if (!(high >= 0 && high < 1e15 && wide >= 0 && wide < 1e15)) return;
  layout.shape = {static_cast<Index>(high.value_or(0)), static_cast<Index>(wide.value_or(0))};
  layout.options.header = layout.options.header.value_or(false);
  layout.options.index = layout.options.index.value_or(false);
}

}  // namespace

void refuse_unread_formats(std::string_view start) {
  start.remove_prefix(std::min(start.size(), start.find_first_not_of(" \t\n")));
  for (const auto& [signature, name, advice] : unread)
    require(!boost::istarts_with(start, signature, std::locale::classic()), "the file is {}; {}",
            name, advice);
  require(!start.substr(std::min(start.size(), start.find_first_not_of("[ \n"))).starts_with('{') ||
              start.substr(0, 200).find("\":") == npos,
          "the file holds a JSON object; save the array alone, as [[1, 2], [3, 4]]");
}

void read_declarations(Block& block, Layout& layout) {
  constexpr std::array types{"matrix", "scalar", "string", "range", "struct", "cell", "bool"};
  Keys keys = keys_of(block.comments);
  const std::string type =
      boost::erase_first_copy(boost::erase_first_copy(keys["type:"], "global "), "float ");
  if (keys.contains("name:") && any_of(types, [&](auto end) { return type.ends_with(end); })) {
    const auto is_name = [](const Row& row) { return row.text.starts_with("# name:"); };
    require(std::ranges::count_if(block.comments, is_name) < 2,
            "the Octave file holds several variables; save one");
    require(!keys.contains("ndims:") && (type == "matrix" || type == "scalar"),
            "the file holds an Octave {}{}; save full(double(A)), in two dimensions", excerpt(type),
            keys.contains("ndims:") ? ", as a flat list" : "");
    declare_shape(keys["rows:"], keys["columns:"], layout);
  }
  const auto is_keyed = [](const Row& row) { return !row.cells.empty() && row.cells[0].is_word(); };
  const auto data = std::ranges::find_if_not(block.rows, is_keyed);
  keys = keys_of({block.rows.begin(), data});
  if (!keys.contains("ncols") || !boost::istarts_with(block.rows[0].text, "ncols")) return;
  block.rows.erase(block.rows.begin(), data);
  declare_shape(keys["nrows"], keys["ncols"], layout);
  layout.no_data = Cell({}, keys["nodata_value"]).number.value_or(-9999);
  layout.remark("read an ESRI grid, with its rows along x; its corner and cell size are not used");
}

}  // namespace dlpp::tables
