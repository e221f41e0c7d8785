#include "base/interruption.hpp"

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

}  // namespace

Tidying::Tidying() {
  const std::scoped_lock lock(tidying_mutex);
  if (tidyings++ == 0) replace_handlers(SIG_DFL, note_signal);
}

Tidying::~Tidying() {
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
