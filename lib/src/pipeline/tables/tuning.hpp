// The tuned numbers of the table readers: when data look like something else. Looser ones warn of
// more ordinary tables, and stricter ones let more labels and totals pass as data.
#pragma once

#include <cstddef>

#include <dlpp/base/index.hpp>

namespace dlpp::tables {

struct Tuning {
  /// How much is read to choose the separator, and to tell whether a row or column is an axis.
  std::size_t rows_for_separator = 100;
  Index entries_of_axis = 1000;

  /// Printed coordinates are evenly spaced to this share of their step. A short line must fit
  /// better, since chance makes a few random numbers nearly even.
  double unevenness = 0.05;
  double unevenness_if_short = 0.002;
  std::size_t short_below = 5;
  /// A monotone line of this length looks like an axis. Chance gives one in 2520.
  std::size_t long_rise = 7;

  /// Let d be the distance of the second line from the third. The first belongs to a smooth table
  /// if it is within smooth_distance × d of the second, and d is below smooth_share of its range.
  double smooth_distance = 3;
  double smooth_share = 0.2;

  /// Totals may be off by this share, since the entries may be rounded to two digits.
  double error_of_totals = 0.02;

  /// The most columns of a list of points. Unless it fills its grid, it needs `shortest_list` rows
  /// to be told from a small matrix of whole numbers.
  Index widest_list = 8;
  Index shortest_list = 6;
};

constexpr Tuning tuning;

}  // namespace dlpp::tables
