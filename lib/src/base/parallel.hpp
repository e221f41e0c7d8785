#pragma once

#include <functional>

#include <dlpp/base/index.hpp>

namespace dlpp {

/// Calls work(k) for begin ≤ k < end, on several threads. Of several exceptions it throws the one
/// that a single thread would have met first.
void in_parallel(Index begin, Index end, const std::function<void(Index)>& work);

}  // namespace dlpp
