#include "base/interruption.hpp"

#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <mutex>
#include <utility>

#include <dlpp/base/error.hpp>

namespace dlpp {
namespace {

using SignalHandler = void (*)(int);

std::atomic<int> waiting_signal = 0;
std::mutex tidying_mutex;
int tidyings = 0;
thread_local const StopScope::Flag* stop_flag = nullptr;

void note_signal(int number) { waiting_signal = number; }

/// Without SA_RESTART, so that a wait for another program ends too.
void replace_handlers(SignalHandler old_handler, SignalHandler new_handler) {
  // All that come from a user, a limit or a batch system, and end a process unless it handles them.
  for (const int number :
       {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ, SIGUSR1, SIGUSR2, SIGALRM, SIGPIPE}) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler != old_handler) continue;
    action = {};
    action.sa_handler = new_handler;
    sigaction(number, &action, nullptr);
  }
}

/// A child of fork() has none of its parent's work to tidy, so it gets the default handlers back.
/// Signals are blocked until then, or one that came at once would be noted and lost.
void watch_forks() {
  static sigset_t mask_before;
  static constexpr auto before = [] {
    tidying_mutex.lock();
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask_before);
  };
  static constexpr auto after = [] {
    pthread_sigmask(SIG_SETMASK, &mask_before, nullptr);
    tidying_mutex.unlock();
  };
  [[maybe_unused]] static const int once = pthread_atfork(before, after, [] {
    if (std::exchange(tidyings, 0) > 0) replace_handlers(note_signal, SIG_DFL);
    waiting_signal = 0;
    after();
  });
}

}  // namespace

Tidying::Tidying() : process_(getpid()) {
  watch_forks();
  const std::scoped_lock lock(tidying_mutex);
  if (tidyings++ == 0) replace_handlers(SIG_DFL, note_signal);
}

Tidying::~Tidying() {
  if (process_ != getpid()) return;
  const std::scoped_lock lock(tidying_mutex);
  if (--tidyings > 0) return;
  replace_handlers(note_signal, SIG_DFL);
  if (const int number = waiting_signal.exchange(0)) std::raise(number);
}

StopScope::StopScope(const Flag* stop) : outer_(std::exchange(stop_flag, stop)) {}
StopScope::~StopScope() { stop_flag = outer_; }
const StopScope::Flag* StopScope::current() { return stop_flag; }

bool is_interrupted() { return waiting_signal != 0 || (stop_flag != nullptr && *stop_flag); }

void check_interruption() {
  if (is_interrupted()) throw Error("interrupted");
}

}  // namespace dlpp
