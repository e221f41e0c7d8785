// Argument checks that throw InputError with a formatted message.
#pragma once

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include <dlpp/base/error.hpp>

namespace dlpp {

template <class... Values>
[[noreturn]] void refuse(fmt::format_string<Values...> message, Values&&... values) {
  throw InputError(fmt::format(message, std::forward<Values>(values)...));
}

template <class... Values>
void require(bool condition, fmt::format_string<Values...> message, Values&&... values) {
  if (!condition) refuse(message, std::forward<Values>(values)...);
}

/// Calls `read`, and puts `name` before any complaint about the input.
template <class Read>
auto naming(std::string_view name, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    refuse("{}: {}", name, error.what());
  }
}

}  // namespace dlpp
