// Functions that are given as text. docs/reference/formulas.md describes the language.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <dlpp/base/enclosure.hpp>
#include <dlpp/model/geometry.hpp>
#include <dlpp/model/named_array.hpp>

namespace dlpp {

namespace formula {
struct Program;
struct Tree;
}  // namespace formula
class Field;
struct Medium;
struct Obstacle;
struct Warning;

/// Evaluates a function along the diagonals of a tile, whose columns lie at x and whose rows lie at
/// y. runs(a, b, count) points to f(x[a + k], y[b + k]) for k < count, valid until the next call.
using Runs = std::function<const double*(Index a, Index b, Index count)>;

/// A function of x and y given as text, such as "x >= 0.5 || y >= 0.5 ? 1 : 0", and compiled to
/// vector operations. A formula that uses i, j or n has values only after on_lattice(). A formula
/// that uses u or mu can serve only as Medium::weight.
class Formula {
 public:
  /// Parses the text. Throws InputError, naming the column at fault, if it is not a formula.
  explicit Formula(std::string text);

  /// Parses a formula that may read arrays and numbers by name, as in Formula("r/a(i)", {{"a", a},
  /// {"r", 0.5}}). Evaluating it throws InputError if an index is out of range.
  Formula(std::string text, const NamedArrays& arrays);

  double operator()(Point point) const;

  /// Sets values[k] = f(x[k], y[k]). Throws InputError unless the three have the same length.
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const;

  /// Prepares to evaluate the formula on a tile; see Runs. The formula must outlive the result.
  Runs runs(std::span<const double> x, std::span<const double> y) const;

  /// Bounds the formula on a patch by interval arithmetic, so that no jump or spike goes unnoticed.
  Enclosure enclose(const Patch& patch) const;

  /// Returns bounds on every value, other than NaN, that the formula computes on the rectangle.
  /// They are NaN only if it computes no other value there. A side that begins at +0 does not
  /// include -0.
  Bounds bounds(const Rectangle& rectangle) const;

  /// The value, if the formula mentions no variable.
  std::optional<double> constant() const;

  const std::string& text() const { return text_; }

  /// The text, the shape and checksum of each array that it reads, and the n of on_lattice().
  std::string description() const;

  /// The named arrays and numbers that the formula reads.
  const std::vector<std::shared_ptr<const formula::ArrayData>>& arrays() const { return arrays_; }

  /// Whether a variable, a function or an array occurs in the text.
  bool mentions(std::string_view name) const;

  /// Whether the formula uses i, j or n, and so has no values until on_lattice() fixes n.
  bool needs_lattice() const { return needs_lattice_; }
  /// Returns the formula for one n, with i = ⌊nx⌋ and j = ⌊ny⌋.
  Formula on_lattice(Index n) const;

 private:
  friend Obstacle obstacle_in(const Formula& formula, const Rectangle& rectangle);
  friend std::optional<Field> joint_field(const Medium& medium);
  friend std::vector<Warning> ambiguities_in(const Formula& formula);

  void compile(std::optional<Index> n);

  /// Returns the compiled program. Throws InputError unless it is a function of x and y alone.
  const formula::Program& of_x_and_y() const;
  const formula::Tree& tree() const;

  std::string text_;
  std::vector<std::shared_ptr<const formula::ArrayData>> arrays_;
  std::shared_ptr<const formula::Program> program_;
  std::shared_ptr<const formula::Tree> tree_;  // the same, for its bounds; a law has none
  Index n_ = 0;                                // of on_lattice(), if the formula uses it
  bool needs_lattice_ = false;
  bool is_law_ = false;
};

}  // namespace dlpp
