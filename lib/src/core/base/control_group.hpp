// The limits that a container or a batch system has put on this process. Only Linux has control
// groups; where there is no limit, it is infinite.
#pragma once

#include <filesystem>

namespace dlpp {

struct GroupLimits {
  double bytes;
  double cores;  ///< the share of time, which need not be whole
};

/// The tightest limits on the process's groups and their ancestors, of version 1 or 2.
GroupLimits group_limits(const std::filesystem::path& root = "/");

}  // namespace dlpp
