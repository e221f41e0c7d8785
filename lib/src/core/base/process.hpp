#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace dlpp {

struct Finished {
  int status = -1;     ///< as a shell gives it; -1 if that was not seen
  std::string output;  ///< standard output and standard error, or why the program did not start

  bool succeeded() const { return status == 0; }

  /// What it said, or else how it ended.
  std::string complaint() const;
};

/// Runs a program from the PATH and waits for it. No argument is expanded or split.
Finished run_program(std::vector<std::string> arguments,
                     const std::filesystem::path& directory = ".");

}  // namespace dlpp
