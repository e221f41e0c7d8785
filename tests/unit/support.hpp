// What the unit tests share.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)  // Catch2 3
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <fmt/ranges.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>
#include <random>
#include <string>

#include <dlpp/study.hpp>

using namespace dlpp;
using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;

/// Checks that the statement throws InputError, with a message that contains `words`.
#define CHECK_REFUSED(words, ...) check_refused(words, [&] { static_cast<void>(__VA_ARGS__); })

inline void check_refused(const std::string& words, const std::function<void()>& action) {
  std::string message = "(nothing was thrown)";
  try {
    action();
  } catch (const InputError& error) {
    message = error.what();
  }
  CAPTURE(words, message);
  CHECK(message.find(words) != std::string::npos);
}

/// Checks an estimate with the margin that a correct program exceeds once in a million runs.
inline void check_agrees(const Estimate& estimate, double expected, double bias = 0) {
  CHECK_THAT(estimate.value, WithinAbs(expected, estimate.margin(check_risk) + bias));
}

/// The random choices of one case of a property test.
class Dice {
 public:
  explicit Dice(int seed) : engine_(static_cast<std::uint64_t>(seed)) {}

  Index between(Index low, Index high) {
    return low + static_cast<Index>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  bool coin() { return between(0, 1) == 1; }
  template <class Value>
  Value among(std::initializer_list<Value> choices) {
    return choices.begin()[between(0, std::ssize(choices) - 1)];
  }
  Array array(Index rows, Index columns, double low, double high) {
    Array values = make_array(rows, columns);
    for (double& value : values) value = uniform(low, high);
    return values;
  }

 private:
  std::mt19937_64 engine_;
};

/// Calls `check` with every instruction set, on one thread and on several.
inline void on_every_machine(const std::function<void()>& check) {
  for (const auto& name : simd_available()) {
    for (const int count : {1, 4}) {
      CAPTURE(name, count);
      set_simd(name);
      set_threads(count);
      check();
    }
  }
  set_simd("auto");
}

/// An empty folder that lasts as long as this object.
struct Scratch {
  Scratch() { std::filesystem::create_directories(path); }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("dlpp-test-{}", getpid());
};
