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

/// How the sweep reads a function on a tile with the columns x and the rows y: runs(a, b, count)
/// points to f(x[a + k], y[b + k]) for k < count, until the next call.
using Runs = std::function<const double*(Index a, Index b, Index count)>;

/// A function of x and y given as text, such as "x >= 0.5 || y >= 0.5 ? 1 : 0", compiled to vector
/// operations on blocks of points. docs/command.md has the language. A formula that uses i, j or n
/// has values only on a lattice, and one that uses u or mu only as the weight of a medium.
class Formula {
 public:
  /// Throws InputError, with the column at fault, unless the text is a formula.
  explicit Formula(std::string text);

  /// One that may read arrays and numbers by name, as in Formula("r/a(i)", {{"a", a}, {"r", 0.5}}).
  /// A point that needs an entry out of range throws InputError, with the index.
  Formula(std::string text, const NamedArrays& arrays);

  double operator()(Point point) const;

  /// values[k] = f(x[k], y[k]).
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const;

  /// The formula must outlive the result.
  Runs runs(std::span<const double> x, std::span<const double> y) const;

  /// By interval arithmetic, so that no jump or spike on the patch goes unnoticed.
  Enclosure enclose(const Patch& patch) const;

  /// The bounds hold every value, other than NaN, that the formula computes on the rectangle. They
  /// are NaN only if it computes no other value there. A side that begins at +0 does not hold -0.
  Bounds bounds(const Rectangle& rectangle) const;

  /// The value, if the formula mentions no variable.
  std::optional<double> constant() const;

  const std::string& text() const { return text_; }

  /// The text, the shape and checksum of each array that it reads, and the n of on_lattice().
  std::string description() const;

  /// The arrays that it reads.
  const std::vector<std::shared_ptr<const formula::ArrayData>>& arrays() const { return arrays_; }

  /// Whether a variable, a function or an array occurs in the text.
  bool mentions(std::string_view name) const;

  /// Whether it uses i, j or n; and the same formula with i = ⌊nx⌋ and j = ⌊ny⌋.
  bool needs_lattice() const { return needs_lattice_; }
  Formula on_lattice(Index n) const;

 private:
  friend Obstacle obstacle_in(const Formula& formula, const Rectangle& rectangle);
  friend std::optional<Field> joint_field(const Medium& medium);
  friend std::vector<Warning> ambiguities_in(const Formula& formula);

  void compile(std::optional<Index> n);

  /// The program. Throws InputError unless it is a function of x and y alone.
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
