#include "base/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "base/require.hpp"

namespace dlpp {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// What Linux can hand out without swapping; elsewhere, all of the machine's memory.
double free_memory() {
  std::ifstream info("/proc/meminfo");
  for (std::string word; info >> word;) {
    double kibibytes = 0;
    if (word == "MemAvailable:" && info >> kibibytes) return 1024 * kibibytes;
  }
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/// The tightest limit on the process's control group or its ancestors: that of a container or a
/// job.
double container_limit() {
  namespace fs = std::filesystem;
  double tightest = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool version_1 = line.find(":memory:") != std::string::npos;
    if (!version_1 && !line.starts_with("0::")) continue;
    fs::path folder = version_1 ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup";
    for (const fs::path& part : fs::path(line.substr(line.find('/')))) {
      folder /= part.relative_path();
      double bytes = 0;
      if (std::ifstream(folder / (version_1 ? "memory.limit_in_bytes" : "memory.max")) >> bytes)
        tightest = std::min(tightest, bytes);
    }
  }
  return tightest;
}

/// The limit of `ulimit -v`.
double address_limit() {
  rlimit limit{};
  const bool limited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(limit.rlim_cur) : unlimited;
}

}  // namespace

void require_memory(double bytes, std::string_view what) {
  constexpr double not_worth_asking = 64e6;
  if (bytes < not_worth_asking) return;
  const double available = std::min({free_memory(), container_limit(), address_limit()});
  require(bytes <= available, "{} needs {:.2f} GB of memory, and only {:.2f} GB is available", what,
          bytes / 1e9, available / 1e9);
}

}  // namespace dlpp
