#pragma once

#include <vector>

#include "variational/cell.hpp"

namespace dlpp::variational {

/// The latest chords along one axis, in order, on two stacks that meet where the sweep is.
class LatestChords {
 public:
  /// Removes all between two places, and gives the chords that lie on the edge at `level`. Those on
  /// other edges led into dead cells.
  void take(double from, double to, double level, std::vector<Chord>& taken) {
    taken.clear();
    for (; !before_.empty() && before_.back().chord.to > from; before_.pop_back())
      after_.push_back(before_.back());
    while (!after_.empty() && after_.back().chord.from < to) {
      const auto [chord, on] = after_.back();
      after_.pop_back();
      if (chord.from < from)
        before_.push_back({chord.to <= from ? chord : chord.between(chord.from, from), on});
      if (chord.to > to) after_.push_back({chord.between(to, chord.to), on});
      if (chord.to > from && on == level)
        taken.push_back(chord.between(std::max(chord.from, from), std::min(chord.to, to)));
    }
  }

  /// Adds a chord where the last were taken.
  void put(const Chord& chord, double level) { before_.push_back({chord, level}); }

 private:
  struct Entry {
    Chord chord;
    double level;
  };
  std::vector<Entry> before_;
  std::vector<Entry> after_;
};

}  // namespace dlpp::variational
