#include "tables/formats.hpp"

#include <boost/algorithm/string.hpp>

#include "base/require.hpp"
#include "base/spelling.hpp"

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

constexpr std::array octave_types{"matrix", "scalar", "string", "range", "struct", "cell", "bool"};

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

void Declarations::read(Block& block, Layout& layout) {
  // An ESRI grid begins with a key and a value on each of a few lines, and Octave has them in
  // comments.
  const auto is_keyed = [](const Row& row) { return !row.cells.empty() && row.cells[0].is_word(); };
  const bool is_esri = !layout.shape && !block.rows.empty() && block.rows[0].line < 9 &&
                       (boost::istarts_with(block.rows[0].text, "ncols ") ||
                        boost::istarts_with(block.rows[0].text, "ncols\t"));
  const auto is_octave = [&] {
    return found_.contains("name:") && found_.contains("type:") &&
           std::ranges::any_of(octave_types,
                               [&](const char* type) { return found_["type:"].ends_with(type); });
  };
  const auto data = is_esri ? std::ranges::find_if_not(block.rows, is_keyed) : block.rows.begin();
  for (const Row& row : is_esri ? std::span(block.rows.begin(), data) : block.comments) {
    const std::string text = boost::trim_copy_if(std::string(row.text), boost::is_any_of("# \t"));
    const std::size_t gap = std::min(text.size(), text.find_first_of(" \t"));
    const std::string key = lower_case(text.substr(0, gap));
    const std::string value = boost::trim_copy(text.substr(gap));
    if (key == "name:" && is_octave())
      refuse("the Octave file holds both {} and {}; save one variable", excerpt(found_[key]),
             excerpt(value));
    found_[key] = value;
  }
  block.rows.erase(block.rows.begin(), data);
  const auto number = [&](const char* key) {
    return found_.contains(key) ? Cell({}, found_[key]).number : std::nullopt;
  };
  if (is_octave()) {
    const std::string type =
        boost::erase_first_copy(boost::erase_first_copy(found_["type:"], "global "), "float ");
    require(!number("ndims:") && (type == "matrix" || type == "scalar"),
            "the file holds an Octave variable of the type {}{}; save full(double(A)), in two "
            "dimensions",
            excerpt(type), number("ndims:") ? ", as a flat list" : "");
  }
  const auto [rows, columns] = is_esri ? std::pair(number("nrows"), number("ncols"))
                                       : std::pair(number("rows:"), number("columns:"));
  if (layout.shape || !(is_esri || is_octave()) ||
      !(rows >= 0 && rows < 1e15 && columns >= 0 && columns < 1e15))
    return;
  layout.shape = {static_cast<Index>(rows.value_or(0)), static_cast<Index>(columns.value_or(0))};
  if (!layout.options.header) layout.options.header = false;
  if (!layout.options.index) layout.options.index = false;
  if (!is_esri) return;
  layout.no_data = number("nodata_value").value_or(-9999);
  layout.remarks.emplace_back(
      "read an ESRI grid, with its rows along x; its corner and cell size are not used");
}

}  // namespace dlpp::tables
