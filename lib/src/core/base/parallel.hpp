#pragma once

#include <functional>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// Calls work(k) for begin ≤ k < end, on several threads. Of several exceptions it throws the one
/// that a single thread would have met first.
void in_parallel(Index begin, Index end, const std::function<void(Index)>& work);

/// Whether this process was forked from one that had started threads. TBB's do not survive a fork,
/// and may have held its locks, so such a process keeps away from TBB and works on one thread.
bool has_lost_threads();

}  // namespace dlpp
