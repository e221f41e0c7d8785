// What people paste from Python, NumPy, MATLAB or Mathematica, and how a formula says the same.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formula/program.hpp"

namespace dlpp::formula {

struct Hint {
  std::size_t place;
  std::string advice;
};

/// The first thing in a refused text, in lower case, that only another language allows.
std::optional<Hint> foreign_syntax(const std::string& text, const Bindings& bindings);

/// What to add when a function has too few or too many arguments, as its namesakes have.
std::string_view hint_on_arguments(std::string_view name, int given);

}  // namespace dlpp::formula
