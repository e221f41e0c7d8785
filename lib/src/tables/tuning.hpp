// The tuned numbers of the table readers: when data look like something else. Looser ones warn of
// more ordinary tables, and stricter ones let more labels and totals pass as data.
#pragma once

#include <cstddef>

#include <dlpp/base/index.hpp>

namespace dlpp::tables {

struct Tuning {
  /// So many rows decide the separator, and so many entries whether a row or column is an axis.
  std::size_t rows_for_separator = 100;
  Index entries_of_axis = 1000;

  /// Printed coordinates are evenly spaced to this share of their step. A short line must fit
  /// better, since chance makes a few random numbers nearly even.
  double unevenness = 0.05;
  double unevenness_if_short = 0.002;
  std::size_t short_below = 5;
  /// Chance orders so many random numbers, up or down, once in 2520 times.
  std::size_t long_rise = 7;

  /// A first line belongs to a smooth table if it is at most so many times as far from the second
  /// as that is from the third, and that is below this share of its own range.
  double smooth_distance = 3;
  double smooth_share = 0.2;

  /// Totals may be off by this share, since the entries may be rounded to two digits.
  double error_of_totals = 0.02;

  /// A list of points has at most so many columns. Unless it fills its grid, it needs so many rows
  /// to be told from a small matrix of whole numbers.
  double widest_list = 8;
  double shortest_list = 6;
};

constexpr Tuning tuning;

}  // namespace dlpp::tables
