#include "base/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>

#include "base/control_group.hpp"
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
  const double available = std::min({free_memory(), group_limits().bytes, address_limit()});
  require(bytes <= available, "{} needs {:.2f} GB of memory, and only {:.2f} GB is available", what,
          bytes / 1e9, available / 1e9);
}

}  // namespace dlpp
