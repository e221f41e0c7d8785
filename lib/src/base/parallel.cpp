#include "base/parallel.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <exception>
#include <mutex>

namespace dlpp {

void in_parallel(Index begin, Index end, const std::function<void(Index)>& work) {
  std::mutex recording;
  std::atomic<Index> first_failed = end;
  std::exception_ptr failure;
  tbb::parallel_for(begin, end, [&](Index k) {
    if (k > first_failed) return;
    try {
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
