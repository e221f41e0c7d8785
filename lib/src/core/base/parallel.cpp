#include "base/parallel.hpp"

#include <pthread.h>
#include <tbb/parallel_for.h>

#include <atomic>
#include <exception>
#include <mutex>

#include <dlpp/base/execution.hpp>

#include "base/interruption.hpp"

namespace dlpp {
namespace {

bool is_forked = false;

}  // namespace

bool has_lost_threads() { return is_forked; }

void in_parallel(Index begin, Index end, const std::function<void(Index)>& work) {
  // One thread starts none of TBB's, so a child of this process can still use several.
  if (end - begin <= 1 || threads() == 1) {
    for (Index k = begin; k < end; ++k) {
      check_interruption();
      work(k);
    }
    return;
  }
  [[maybe_unused]] static const int once =
      pthread_atfork(nullptr, nullptr, [] { is_forked = true; });
  std::mutex recording;
  std::atomic<Index> first_failed = end;
  std::exception_ptr failure;
  tbb::parallel_for(begin, end, [&, stop = StopScope::current()](Index k) {
    if (k > first_failed) return;
    try {
      const StopScope scope(stop);
      check_interruption();
      work(k);
    } catch (...) {
      const std::scoped_lock lock(recording);
      if (k > first_failed) return;
      first_failed = k;
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dlpp
