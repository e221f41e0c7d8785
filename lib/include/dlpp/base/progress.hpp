// How far a long computation has come. The library only counts; a front end may draw a bar.
#pragma once

#include <optional>
#include <string>

namespace dlpp {

struct Progress {
  std::string task;
  double fraction = 0;
};

/// Returns the progress of the computation under way, if there is one. Any thread may call it.
std::optional<Progress> progress();

/// While a Task exists, progress() reports how many of its `sites` have been computed. Every sweep
/// of a lattice creates a Task. Only the outermost one counts, so a caller can report many sweeps
/// under one name.
class Task {
 public:
  Task(std::string name, double sites);
  ~Task();
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  /// Reports that `sites` more sites have been computed.
  static void advance(double sites);

 private:
  bool outermost_ = false;
};

}  // namespace dlpp
