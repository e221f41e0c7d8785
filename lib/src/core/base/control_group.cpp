#include "base/control_group.hpp"

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>

namespace dlpp {

GroupLimits group_limits(const std::filesystem::path& root) {
  namespace fs = std::filesystem;
  constexpr double none = std::numeric_limits<double>::infinity();
  // A file says "max" or -1 for no limit.
  const auto limit_in = [](const fs::path& file, int place = 0) {
    std::ifstream words(file);
    double number = 0;
    for (int k = 0; k <= place; ++k) words >> number;
    return words && number > 0 ? number : none;
  };
  const auto share = [](double quota, double period) {
    return period < none ? quota / period : none;
  };

  GroupLimits limits{none, none};
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controller.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    fs::path folder = root / "sys/fs/cgroup" / controllers;
    for (const fs::path& part : fs::path(path)) {
      folder /= part.relative_path();
      limits.bytes = std::min({limits.bytes, limit_in(folder / "memory.max"),
                               limit_in(folder / "memory.limit_in_bytes")});
      limits.cores = std::min(
          {limits.cores, share(limit_in(folder / "cpu.max"), limit_in(folder / "cpu.max", 1)),
           share(limit_in(folder / "cpu.cfs_quota_us"), limit_in(folder / "cpu.cfs_period_us"))});
    }
  }
  return limits;
}

}  // namespace dlpp
