#pragma once

namespace dlpp::formula {

/// The angle count × π/2 + rest, up to whole turns, with |rest| ≤ π/4.
struct QuarterTurns {
  int count;
  double rest;
};

/// For a finite angle of size 1 or more, with the rest good to its last places however large.
QuarterTurns quarter_turns(double angle);

}  // namespace dlpp::formula
