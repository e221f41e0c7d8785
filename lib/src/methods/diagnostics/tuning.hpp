// The tuned numbers of assess(). A value passes only if a bracket shows it to be within 1%, so they
// trade time against warnings that were not needed. Work is as in Bracket::work: 10⁸ is a second.
#pragma once

#include <cstddef>

#include <dlpp/base/index.hpp>

namespace dlpp {

struct AssessmentTuning {
  /// A solver's bracket gets about 50 ms, so that its bound is worth printing, and about a second
  /// while the 1% is in doubt. It stops at a gap that is close to its own rounding.
  double least_work = 4e6;
  double most_work = 8e7;
  double closed_gap = 1e-9;

  /// A simulation gets less, since it may take only milliseconds and has few digits.
  double least_work_beside_samples = 6e5;
  double most_work_beside_samples = 2e7;
  double gap_beside_samples = 1e-6;

  /// A point that is still in doubt starts again if the work that the others have left raises its
  /// share by this factor. A smaller factor would repeat too much work for what it adds.
  double least_raise = 1.25;

  /// The most sites on which (S) is solved beside a simulation, and how many take a unit of work.
  /// With more than `few_points`, one sweep of (S) serves them all.
  double affordable_sites = 1e9;
  double sites_per_work = 30;
  std::size_t few_points = 8;

  /// A warning blames the lattice if no more rows or columns than this lie on the way. The error of
  /// (S) is about h ln(1/h), which there is several percent.
  Index few_sites = 100;

  /// Nobody takes an n up to this one in order to approach the limit, so samples on such a lattice
  /// get no warning about U.
  Index small_on_purpose = 10;

  /// A jump through many sites is sought on `sections` columns, from at most `sites_followed`
  /// sites. It is found if its sites are at most `longest_step` rows and columns apart, and is
  /// reported if rounding puts `sites_on_each_side` of them, or more, on either side.
  Index sites_followed = 256;
  Index longest_step = 10;
  Index sites_on_each_side = 5;

  /// No bracket shows a heavy line of no width, so it is sought on `sections` rows and columns. It
  /// must be longer than the space between two. A row that takes more bounds on the mean than
  /// these, to cross the box or a source, has too many jumps to tell.
  int sections = 64;
  Index enclosures_per_section = 300;
  Index enclosures_across_source = 1000;
};

constexpr AssessmentTuning assessment_tuning;

}  // namespace dlpp
