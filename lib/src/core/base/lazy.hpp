#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>

namespace dlpp {

/// A function that gives the result of `compute`, which runs when that is first asked for. Copies
/// share the result, and any thread may ask.
template <class Compute, class Value = std::invoke_result_t<Compute>>
std::function<const Value&()> lazily(Compute compute) {
  return [compute = std::move(compute),
          state = std::make_shared<std::pair<std::once_flag, Value>>()]() -> const Value& {
    std::call_once(state->first, [&] { state->second = compute(); });
    return state->second;
  };
}

}  // namespace dlpp
