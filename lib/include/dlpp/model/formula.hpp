#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include <dlpp/model/geometry.hpp>

namespace dlpp {

namespace formula {
struct Program;
}

/// A function of x and y given as text, such as "x >= 0.5 || y >= 0.5 ? 1 : 0", compiled to vector
/// operations on blocks of points. docs/command.md has the language.
class Formula {
 public:
  /// Throws InputError, with the column at fault, unless the text is a formula.
  explicit Formula(std::string text);

  double operator()(Point point) const;

  /// values[k] = f(x[k], y[k]).
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const;

  /// The value, if the formula mentions neither x nor y.
  std::optional<double> constant() const;

  const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::shared_ptr<const formula::Program> program_;
};

}  // namespace dlpp
