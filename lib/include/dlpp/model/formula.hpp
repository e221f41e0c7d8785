#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include <dlpp/base/enclosure.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp {

namespace formula {
struct Program;
}

/// How the sweep reads a function on a tile with the columns x and the rows y: runs(a, b, count)
/// points to f(x[a + k], y[b + k]) for k < count, until the next call.
using Runs = std::function<const double*(Index a, Index b, Index count)>;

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

  /// The formula must outlive the result.
  Runs runs(std::span<const double> x, std::span<const double> y) const;

  /// By interval arithmetic, so that no jump or spike on the patch goes unnoticed.
  Enclosure enclose(const Patch& patch) const;

  /// The value, if the formula mentions neither x nor y.
  std::optional<double> constant() const;

  const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::shared_ptr<const formula::Program> program_;
};

}  // namespace dlpp
