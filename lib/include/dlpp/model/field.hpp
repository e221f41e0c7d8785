// Functions on the plane, such as the mean μ, the deviation σ and the strength of a source.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <dlpp/base/array.hpp>
#include <dlpp/model/formula.hpp>
#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// How a table covers a box.
enum class Interpolation : std::uint8_t {
  cells,  ///< each entry fills one cell, so jumps stay sharp
  nodes   ///< the entries lie on nodes from edge to edge, and are joined bilinearly
};

/// A function on the plane: a number, a formula, a table or any callable. The library evaluates it
/// at many points in one call, and from several threads at once.
class Field {
 public:
  /// Sets values[k] = f(x[k], y[k]).
  using Evaluator = std::function<void(std::span<const double> x, std::span<const double> y,
                                       std::span<double> values)>;
  /// These three compute the results of enclose(), bounds() and runs().
  using Encloser = std::function<Enclosure(const Patch& patch)>;
  using Bounder = std::function<Bounds(const Rectangle& rectangle)>;
  using Runner = std::function<Runs(std::span<const double> x, std::span<const double> y)>;

  /// Returns the field for the lattice with n sites per unit length.
  using Family = std::function<Field(Index n)>;

  Field(double value);
  Field(const Formula& formula);

  /// Parses the text of a formula, as in {.mean = "1 + x*y"}. This is a template so that the
  /// literal 0 is read as a number, and not as a null pointer.
  template <std::convertible_to<std::string_view> Text>
  Field(const Text& text) : Field(Formula(std::string(std::string_view(text)))) {}

  /// A field that depends on n, and so has values only on a lattice.
  static Field of_lattice(Family family, const std::string& description);

  /// Wraps a callable that takes (double x, double y).
  template <std::invocable<double, double> Function>
  Field(Function function)
      : Field(
            [function = std::move(function)](std::span<const double> x, std::span<const double> y,
                                             std::span<double> values) {
              for (std::size_t k = 0; k < values.size(); ++k) values[k] = function(x[k], y[k]);
            },
            "") {}

  /// Sample stores recognise a field by its `description`, so that must determine the function or
  /// be empty. Give `constant` if the function has that value everywhere.
  Field(Evaluator evaluator, std::string description, std::optional<double> constant = {});

  double operator()(Point point) const;
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const {
    evaluator_(x, y, values);
  }

  /// Prepares the field for a tile; see Runs. The field, x and y must outlive the result.
  Runs runs(std::span<const double> x, std::span<const double> y) const;

  /// Bounds the field on a patch, and reports any jump there. A callable can only be sampled, at
  /// nine points of the segment or the diagonal, so a feature between those points goes unnoticed.
  Enclosure enclose(const Patch& patch) const;

  /// Bounds the field on a rectangle. A callable is only sampled, on a grid that includes the edges
  /// and has at least nine points a side, and more if needed to make them about `spacing` apart.
  Bounds bounds(const Rectangle& rectangle, Point spacing = {HUGE_VAL, HUGE_VAL}) const;

  /// Whether enclose() and bounds() are certain, as they are for a number, a formula or a table.
  bool is_enclosed() const { return constant_ || encloser_; }

  /// Returns this field with your own enclose() and bounds(), which the library trusts. Without a
  /// `bounder`, the bounds come from `encloser` too.
  Field enclosed_by(Encloser encloser) &&;
  Field enclosed_by(Encloser encloser, Bounder bounder) &&;

  /// Returns this field with a faster implementation of runs(), which must give the same values.
  Field run_by(Runner runner) &&;

  /// Returns this field with a description that `describe` computes only when it is needed.
  Field described_by(std::function<std::string()> describe) &&;

  /// Whether the field depends on n, as a formula with i, j or n does. on_lattice() then fixes n.
  bool needs_lattice() const { return family_ != nullptr; }
  Field on_lattice(Index n) const { return family_ ? family_(n) : *this; }

  /// The value, if it is known to be the same everywhere.
  std::optional<double> constant() const { return constant_; }

  /// The number, the formula, or the size and checksum of the table. Empty for a callable.
  const std::string& description() const { return description_(); }

 private:
  friend Field geometric_mean(const Field& q);
  friend Obstacle obstacle_in(const Field& field, const Rectangle& rectangle);
  friend std::optional<Field> joint_field(const Medium& medium);

  Evaluator evaluator_;
  std::function<const std::string&()> description_;
  std::optional<double> constant_;
  Runner runner_;
  Encloser encloser_;
  Bounder bounder_;
  std::function<Obstacle(const Rectangle&)> obstacle_;
  std::shared_ptr<const Formula> formula_;  // if the field is one
  Family family_;
};

/// Returns the field of a table that covers the box. Entry (i, j) has i along x and j along y.
Field table_field(Array table, Box box = {}, Interpolation interpolation = Interpolation::cells);

}  // namespace dlpp
