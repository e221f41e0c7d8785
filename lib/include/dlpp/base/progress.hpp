// How far a long computation has come. The library only counts; a front end may draw a bar.
#pragma once

#include <optional>
#include <string>

namespace dlpp {

struct Progress {
  std::string task;
  double fraction = 0;
};

/// The state of the computation under way, if there is one. Call it from any thread.
std::optional<Progress> progress();

/// While it lives, progress() reports the sites swept out of `sites`. Every sweep makes one; of
/// several, the outermost counts, so a caller can gather many sweeps under one name.
class Task {
 public:
  Task(std::string name, double sites);
  ~Task();
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  static void advance(double sites);

 private:
  bool outermost_ = false;
};

}  // namespace dlpp
