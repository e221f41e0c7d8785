// Tables that list one point in each row, in the columns x, y and a value.
#pragma once

#include "tables/body.hpp"

namespace dlpp::tables {

/// Where x and y (or x1 and x2, or i and j) stand among the names, if they do.
std::optional<std::array<Index, 2>> find_columns(const std::vector<std::string>& names);

/// Throws InputError unless the rows fill a regular grid, each point once. Adds a remark.
Array grid_from_columns(Body& body, std::array<Index, 2> columns);

/// The share of a grid's points that a column and the next list. It is 0 if one comes twice, or if
/// it would be below a half.
double share_of_a_grid(const Body& body, Index column);

}  // namespace dlpp::tables
