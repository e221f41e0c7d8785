#include <dlpp/model/field.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/lanes.hpp"
#include "base/lazy.hpp"
#include "base/require.hpp"
#include "model/obstacle.hpp"

namespace dlpp {
namespace {

/// Whether evenly spaced values are smooth: whether their eighth differences are negligible.
bool are_smooth(const double* values, Index count, Index stride) {
  for (Index first = 0; first + 8 < count; ++first) {
    double difference = 0;
    double size = 0;
    for (Index k = first; const double weight : {1, -8, 28, -56, 70, -56, 28, -8, 1}) {
      difference += weight * values[k * stride];
      size = std::max(size, std::abs(values[k++ * stride]));
    }
    if (std::abs(difference) > 1e-9 * size) return false;
  }
  return true;
}

/// If the samples are not smooth, the largest step between them is the first suspect.
Enclosure sampled_enclosure(const Field& field, const Patch& patch) {
  constexpr std::size_t count = 9;
  const auto tau = [](std::size_t k) { return static_cast<double>(k) / 4 - 1; };
  std::array<double, count> x{};
  std::array<double, count> y{};
  std::array<double, count> v{};
  for (std::size_t k = 0; k < count; ++k) {
    x[k] = std::max(0.0, patch.x.centre + tau(k) * patch.x.half);
    y[k] = std::max(0.0, patch.y.centre + tau(k) * patch.y.half);
  }
  field.evaluate(x, y, v);
  const auto [low, high] = std::ranges::minmax(v);
  std::size_t steepest = 1;
  for (std::size_t k = 1; k < count; ++k) {
    if (std::abs(v[k] - v[k - 1]) > std::abs(v[steepest] - v[steepest - 1])) steepest = k;
  }
  const bool stands_out = 2 * std::abs(v[steepest] - v[steepest - 1]) > high - low;
  return {v[count / 2], low, high, are_smooth(v.data(), count, 1) ? 0 : high - low,
          stands_out ? Cut{tau(steepest - 1), tau(steepest)} : Cut{}};
}

/// The plane goes through the middle sample, with the slopes of the middle row and column.
Bounds sampled_bounds(const Field& field, const Rectangle& area, Point spacing) {
  const auto samples_along = [&](std::size_t axis, double step) -> Index {
    return area.side(axis) > 0 ? 2 * std::max(4L, std::lround(area.side(axis) / step / 2)) + 1 : 1;
  };
  const Index rows = samples_along(0, spacing.x);
  const Index columns = samples_along(1, spacing.y);
  const auto place = [&](std::size_t axis, Index k, Index count) {
    return std::lerp(area.low[axis], area.high[axis],
                     static_cast<double>(k) / static_cast<double>(std::max<Index>(1, count - 1)));
  };
  Array x = make_array(rows, columns);
  Array y = x;
  Array v = x;
  for (Index i = 0; i < rows; ++i) std::fill_n(&x(i, 0), columns, place(0, i, rows));
  for (Index j = 0; j < columns; ++j) y(0, j) = place(1, j, columns);
  for (Index i = 1; i < rows; ++i) std::copy_n(y.data(), columns, &y(i, 0));
  field.evaluate(x.storage(), y.storage(), v.storage());

  const auto [low, high] = std::ranges::minmax(v.storage());
  Bounds found{low, high, false, v(rows / 2, columns / 2), {}, 0, 20 + 2 * rows * columns};
  if (low == high) return found;
  if (rows > 1) found.slope[0] = (v(rows - 1, columns / 2) - v(0, columns / 2)) / area.side(0);
  if (columns > 1) found.slope[1] = (v(rows / 2, columns - 1) - v(rows / 2, 0)) / area.side(1);
  for (std::size_t k = 0; k < v.size(); ++k) {
    const double plane = found.centre + found.slope[0] * (x.flat(k) - area.middle(0)) +
                         found.slope[1] * (y.flat(k) - area.middle(1));
    found.rest = std::max(found.rest, std::abs(v.flat(k) - plane));
  }
  for (Index i = 0; i < rows; ++i) found.rough = found.rough || !are_smooth(&v(i, 0), columns, 1);
  for (Index j = 0; j < columns; ++j)
    found.rough = found.rough || !are_smooth(&v(0, j), rows, columns);
  // Between samples that are an eighth of a side apart, a parabola rises by 1/64 of its whole bend.
  if (!found.rough) found.high += found.rest / 32;
  return found;
}

}  // namespace

Field::Field(Evaluator evaluator, std::string description, std::optional<double> constant)
    : evaluator_(std::move(evaluator)),
      description_([text = std::move(description)]() -> const std::string& { return text; }),
      constant_(constant) {}

Field::Field(double value)
    : Field([value](auto, auto, std::span<double> values) { std::ranges::fill(values, value); },
            fmt::format("{}", value), value) {}

Field::Field(const Formula& formula)
    : Field([formula](auto x, auto y, auto values) { formula.evaluate(x, y, values); },
            formula.constant() ? fmt::format("{}", formula(Point{})) : formula.description(),
            formula.constant()) {
  require(!formula.mentions("u") && !formula.mentions("mu"),
          "'{}' uses u or mu, which only the formula of a law can", formula.text());
  runner_ = [formula](auto x, auto y) { return formula.runs(x, y); };
  if (formula.needs_lattice()) family_ = [formula](Index n) { return formula.on_lattice(n); };
  encloser_ = [formula](const Patch& patch) { return formula.enclose(patch); };
  bounder_ = [formula](const Rectangle& rectangle) { return formula.bounds(rectangle); };
  obstacle_ = [formula](const Rectangle& rectangle) { return obstacle_in(formula, rectangle); };
  formula_ = std::make_shared<const Formula>(formula);
}

Field Field::of_lattice(Family family, const std::string& description) {
  Field field(
      [=](auto, auto, auto) {
        refuse("'{}' depends on n, which exists only on the lattice of a simulation", description);
      },
      description);
  field.family_ = std::move(family);
  return field;
}

double Field::operator()(Point point) const {
  if (constant_) return *constant_;
  double value = 0;
  evaluate({&point.x, 1}, {&point.y, 1}, {&value, 1});
  return value;
}

Runs Field::runs(std::span<const double> x, std::span<const double> y) const {
  if (runner_) return runner_(x, y);
  return [this, x, y, values = Buffer<>(std::ssize(x), constant_.value_or(0))](
             Index a, Index b, Index count) mutable {
    const auto size = static_cast<std::size_t>(count);
    if (!constant_) evaluate({x.begin() + a, size}, {y.begin() + b, size}, {values.data(), size});
    return values.data();
  };
}

Enclosure Field::enclose(const Patch& patch) const {
  if (constant_) return {*constant_, *constant_, *constant_};
  return encloser_ ? encloser_(patch) : sampled_enclosure(*this, patch);
}

Bounds Field::bounds(const Rectangle& rectangle, Point spacing) const {
  if (constant_) return {*constant_, *constant_, false, *constant_};
  if (bounder_) return bounder_(rectangle);
  if (!encloser_) return sampled_bounds(*this, rectangle, spacing);
  const Enclosure found = encloser_({{rectangle.middle(0), rectangle.side(0) / 2},
                                     {rectangle.middle(1), rectangle.side(1) / 2},
                                     true});
  return {found.low, found.high, found.rough > 0, found.centre, {}, found.high - found.low, 20};
}

Field Field::described_by(std::function<std::string()> describe) && {
  description_ = lazily(std::move(describe));
  return std::move(*this);
}

Field Field::run_by(Runner runner) && {
  runner_ = std::move(runner);
  return std::move(*this);
}

Field Field::enclosed_by(Encloser encloser) && {
  return std::move(*this).enclosed_by(std::move(encloser), nullptr);
}

Field Field::enclosed_by(Encloser encloser, Bounder bounder) && {
  encloser_ = std::move(encloser);
  bounder_ = std::move(bounder);
  obstacle_ = nullptr;
  return std::move(*this);
}

}  // namespace dlpp
