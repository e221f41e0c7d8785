// Ending a computation early, by an exception, so that drafts are removed and stores stay whole.
#pragma once

#include <sys/types.h>

#include <atomic>

namespace dlpp {

/// Whether a Tidying has put off a signal, or the flag of this thread's StopScope is set.
bool is_interrupted();

/// Throws Error if so. Every long loop calls it many times a second.
void check_interruption();

/// While any of these lives, a signal that would end the process is only noted. It takes effect
/// when the last one dies. A signal that the program handles or ignores is left to it.
/// A process that is forked meanwhile is not affected.
class Tidying {
 public:
  Tidying();
  ~Tidying();
  Tidying(const Tidying&) = delete;
  Tidying& operator=(const Tidying&) = delete;

 private:
  pid_t process_;
};

/// While it lives, setting `stop` interrupts this thread's work, and what it hands to
/// in_parallel().
class StopScope {
 public:
  using Flag = std::atomic<bool>;

  explicit StopScope(const Flag* stop);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

  /// The flag of this thread, or null.
  static const Flag* current();

 private:
  const Flag* outer_;
};

}  // namespace dlpp
