#pragma once

#include <future>
#include <thread>

namespace dlpp {

/// While it lives, it shows progress() on standard error: only if that is a terminal, and only
/// after a second. It leaves nothing behind.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

 private:
  std::promise<void> finished_;
  std::thread painter_;
};

}  // namespace dlpp
