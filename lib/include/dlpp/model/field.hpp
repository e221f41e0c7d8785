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

/// A function on the plane: a number, a formula, a table or any callable. It is evaluated a run of
/// points at a time, and from several threads at once.
class Field {
 public:
  /// Sets values[k] = f(x[k], y[k]).
  using Evaluator = std::function<void(std::span<const double> x, std::span<const double> y,
                                       std::span<double> values)>;
  using Encloser = std::function<Enclosure(const Patch& patch)>;
  using Bounder = std::function<Bounds(const Rectangle& rectangle)>;
  using Runner = std::function<Runs(std::span<const double> x, std::span<const double> y)>;

  /// The field on the lattice with n sites per unit length.
  using Family = std::function<Field(Index n)>;

  Field(double value);
  Field(const Formula& formula);

  /// From the text of a formula, as in {.mean = "1 + x*y"}. It is a template so that 0 stays a
  /// number.
  template <std::convertible_to<std::string_view> Text>
  Field(const Text& text) : Field(Formula(std::string(std::string_view(text)))) {}

  /// A field that depends on n, and so has values only on a lattice.
  static Field of_lattice(Family family, const std::string& description);

  /// From a callable that takes (double x, double y).
  template <std::invocable<double, double> Function>
  Field(Function function)
      : Field(
            [function = std::move(function)](std::span<const double> x, std::span<const double> y,
                                             std::span<double> values) {
              for (std::size_t k = 0; k < values.size(); ++k) values[k] = function(x[k], y[k]);
            },
            "") {}

  /// A `description` must determine the function, or be empty: sample stores rely on it.
  Field(Evaluator evaluator, std::string description, std::optional<double> constant = {});

  double operator()(Point point) const;
  void evaluate(std::span<const double> x, std::span<const double> y,
                std::span<double> values) const {
    evaluator_(x, y, values);
  }

  /// The field, x and y must outlive the result.
  Runs runs(std::span<const double> x, std::span<const double> y) const;

  /// What the field does on a whole patch. A callable can only be sampled, at nine points of the
  /// segment or the diagonal, so it can hide a feature between them.
  Enclosure enclose(const Patch& patch) const;

  /// Likewise on a rectangle. A callable is sampled on its edges and inside, at least every
  /// `spacing` along each axis.
  Bounds bounds(const Rectangle& rectangle, Point spacing = {HUGE_VAL, HUGE_VAL}) const;

  /// Whether enclose() and bounds() are certain: for a number, a formula or a table.
  bool is_enclosed() const { return constant_ || encloser_; }

  /// The same field, with enclosures that the caller vouches for. Without a `bounder`, they give
  /// the bounds too.
  Field enclosed_by(Encloser encloser) &&;
  Field enclosed_by(Encloser encloser, Bounder bounder) &&;

  /// The same field, with a faster way to the same values on a tile.
  Field run_by(Runner runner) &&;

  /// The same field, with a description that is worked out only if it is asked for.
  Field described_by(std::function<std::string()> describe) &&;

  /// Whether the field depends on n, as a formula with i, j or n does; and the field for one n.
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

/// The field of a table that covers the box, with row i along x and column j along y.
Field table_field(Array table, Box box = {}, Interpolation interpolation = Interpolation::cells);

}  // namespace dlpp
