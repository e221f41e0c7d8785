// Writing grids and samples to files. This header also includes the functions that read tables.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/tables/reading.hpp>

namespace dlpp {

/// Writes the grid as NAME.npy, or as NAME.csv with the columns x, y and value. The file is written
/// whole or not at all. Throws InputError if `path` has any other extension.
void write_grid(const std::filesystem::path& path, const Grid& grid);

/// Writes the rows of an ensemble as NAME.npy, or as NAME.csv with the column `sample` and then
/// `names`, whole or not at all. Throws InputError unless there is one name for each column.
void write_samples(const std::filesystem::path& path, const Array& samples,
                   const std::vector<std::string>& names);

}  // namespace dlpp
