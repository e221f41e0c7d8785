// Lets a struct gain members without breaking `auto [a, b] = value` in users' programs.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

/// Use this inside a struct, to name the members that a structured binding takes.
#define DLPP_BINDS(...)                        \
  template <std::size_t K>                     \
  auto& get() {                                \
    return std::get<K>(std::tie(__VA_ARGS__)); \
  }                                            \
  template <std::size_t K>                     \
  const auto& get() const {                    \
    return std::get<K>(std::tie(__VA_ARGS__)); \
  }

/// Use this after the struct, outside every namespace, to say how many members DLPP_BINDS named.
#define DLPP_BINDING_SIZE(Type, count)                                          \
  template <>                                                                   \
  struct std::tuple_size<Type> : std::integral_constant<std::size_t, count> {}; \
  template <std::size_t K>                                                      \
  struct std::tuple_element<K, Type>                                            \
      : std::remove_reference<decltype(std::declval<Type>().template get<K>())> {}
