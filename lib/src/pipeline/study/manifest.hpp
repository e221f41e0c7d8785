#pragma once

#include <filesystem>
#include <string>

#include <dlpp/study/run.hpp>

namespace dlpp {

struct ExperimentInfo {
  std::string name;
  std::string summary;
  std::filesystem::path checkout;  ///< of its source
};

/// Writes the tables of a finished run and then run.json, which vouches for them.
/// Tables that an earlier run.json lists, and this run did not make, are removed.
void save_run(const Run& run, const ExperimentInfo& info, const std::filesystem::path& folder);

}  // namespace dlpp
