// The tuned numbers of the polished method. A value is the energy of a curve whatever they are, so
// they trade only time against digits and maximisers. They were found by trial: the tests tagged
// [many] hold the method to its stated accuracy, and `make bench` has its time.
//
// An ascent raises one route to a local maximum. A leader is a curve that may still be best, and
// a detour is a part of another curve that it tries. Distances are shares of the rectangle from the
// start to the end, errors are relative, and work is as in Bracket::work.
#pragma once

#include <array>
#include <cmath>

#include <dlpp/base/index.hpp>

namespace dlpp::variational {

/// The errors to aim for.
struct Accuracy {
  double straight = 0;       ///< if the best curve is a polygon
  double smooth = 0;         ///< if it bends in a smooth medium
  double arc = 0;            ///< if it runs along a curved interface
  double enough = HUGE_VAL;  ///< an energy at which to stop in any case
  /// A local maximum is wanted unless another is better by more than this share.
  double within = 0;

  double of(bool on_arc, bool bends) const { return on_arc ? arc : bends ? smooth : straight; }
};

struct PolishTuning {
  /// Every route is polished roughly, and only the leaders finely. Their vertices are then off by
  /// about `finishing_offset`, or by √error / `finishing_lead` if that is more. Digits are dearer
  /// on a curve: its error falls like 1/vertices².
  Accuracy rough{.straight = 1e-7, .smooth = 2e-5, .arc = 5e-5};
  Accuracy fine{.straight = 1e-12, .smooth = 2e-8, .arc = 1.5e-7};
  double finishing_offset = 1e-4;
  double finishing_lead = 8;
  double same_route = 1e-3;  ///< curves that stay this close are one route
  double tie = 5e-10;        ///< and energies that are this close tie

  /// The bracket gets `bracket_work`. Below `good_gap` it gets twice that, but only while each
  /// sweep is cheap, as between straight jumps. Each limit grows by `table_passes` over a table's
  /// cells. A table of nodes gets only `bracket_work` more, and only above `good_gap`.
  double good_gap = 1e-3;
  double cheap_sweep = 1e6;
  double bracket_work = 5e7;
  double table_passes = 16;
  /// Finding the routes takes up to four times the memory of the live cells, which may have this
  /// much.
  double most_bytes_for_routes = 9e7;

  /// Live cells reach about √gap from a maximiser. So routes keep `first_clearance` × √gap apart,
  /// and up to `last_clearance` × √gap, but always from the least to the most. Closer routes lead
  /// to the same curve, and wider ones may pass over a maximiser.
  double first_clearance = 0.5;
  double last_clearance = 4;
  double least_clearance = 5e-4;
  double most_clearance = 0.03;
  /// The clearance doubles after a route that leads to a known curve, once this work is spent.
  Index free_work = 5'000'000;
  /// Among rivals, a point has a route of its own only if no point within about this share of the
  /// frame has a much better one.
  double hilltop = 0.025;
  /// Below this gap ties may be exact, and each way through a cell that loses no more is a route.
  double exact_gap = 1e-8;
  double loss_of_exact_route = 1e-6;

  /// Polishing mends the two joints of a detour, and seldom gains more. So a detour that loses more
  /// than `loss_at_joints` is a long shot: the first `long_shots` leaders each try that many.
  double loss_at_joints = 1e-4;
  int long_shots = 6;

  /// The rough ascents get `stage_work`, which ends a hopeless search within three seconds, or
  /// below `good_gap` `generosity` times as much. The fine ones get that larger amount if the rough
  /// ones were all done, and otherwise `last_work`.
  Index stage_work = 60'000'000;
  Index generosity = 10;
  Index last_work = 20'000'000;
  /// A table of nodes gets `work_among_kinks` in all instead, which is some six seconds. The work
  /// of its bracket counts `bracket_weight` times, because it is slower. A medium counts as a table
  /// if one pass over its cells takes the work `least_table`, which is 16 cells.
  Index work_among_kinks = 500'000'000;
  double bracket_weight = 2.5;
  double least_table = 4800;
  /// A curve whose energy takes more work than this is not worth the digits beyond the ninth.
  Index costly_energy = 5000;
  /// The most for one segment, so that a fine texture cannot use up the budget at once.
  Index enclosures_per_segment = 50'000;

  /// An ascent that still gains more than `noticeable` at either limit counts as cut short.
  std::size_t most_rounds = 30;
  std::size_t most_vertices = 100'000;
  double noticeable = 1e-9;
  /// Where a segment is bent, as a share of its length. Rounds alternate, in case one of the two is
  /// an inflection.
  std::array<double, 2> bend_at{0.44, 0.44 + 0.12};
  /// The vertices, to a unit of length, that let a segment leave an arc.
  double vertices_beside_arc = 64;
  /// A vertex that is added starts near its best place. So moves are skipped while adding gains
  /// less than this multiple of the goal: on an arc, or in a smooth medium.
  double skip_on_arc = 5;
  double skip_when_smooth = 25;
  /// A vertex off the interfaces is in the way of a neighbour on one, if its other neighbour is
  /// more than `crowded` times as far.
  double crowded = 8;

  /// After the first round, moves begin with a step of at most `longest_first_step`: a multiple of
  /// the error if the curve bends, and otherwise a share of the spacing of its vertices.
  double longest_first_step = 1e-3;
  double first_step_in_errors = 100;
  double first_step_in_spacings = 0.1;
  /// A step that gains nothing is divided by `shrinking`. One that keeps gaining doubles, up to
  /// `longest_step`. The limit on their number only ends a crawl along a narrow ridge.
  double shrinking = 6;
  int gains_before_doubling = 4;
  double longest_step = 0.03;
  int most_steps = 100;
  /// The shares of Newton's step that are tried, since at a kink the whole may overshoot.
  std::array<double, 2> newton_shares{1, 0.3};

  /// A curve is stretched about each place where its slope is `flat_contrast` times smaller than
  /// before and after. Newton's step for that comes from differences over `stretching_step`.
  double flat_contrast = 10;
  double stretching_step = 1e-4;

  /// A smooth mean acts as an interface where ln μ would rise by this much across the rectangle.
  double steep = 10;
  /// The most interfaces around a vertex that are tried. A smaller step will meet fewer.
  std::size_t most_interfaces = 12;
};

constexpr PolishTuning polish_tuning;

}  // namespace dlpp::variational
