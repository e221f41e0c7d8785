#include <dlpp/diagnostics/convergence.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include <dlpp/model/lattice.hpp>

#include "base/require.hpp"
#include "diagnostics/assessor.hpp"
#include "diagnostics/sites_on_jump.hpp"

namespace dlpp {
namespace {

/// The tuned numbers of the error estimate. It is no bound: stricter ones make it wider, and looser
/// ones let it fall short more often. The bracket overrules it where it provably does.
struct ConvergenceTuning {
  /// Two observed orders are regular if both exceed the least, and they differ by less than this.
  double least_order = 0.2;
  double order_drift = 0.25;
  /// The meshes that are not nested, as shares of the finest n. None is near a simple fraction.
  std::array<double, 3> other_meshes{0.618, 0.707, 0.866};
  /// There is no order if those stray by this multiple of the changes that are still to come.
  double most_scatter = 4;
  double safety = 2;          ///< the factor on the estimate
  double bracket_work = 2e7;  ///< a fifth of a second
};
constexpr ConvergenceTuning convergence_tuning;

/// What rounding can add up to along a path of the sweep.
double rounding_of(const ConvergenceRow& row) {
  return 4 * static_cast<double>(row.n) * std::numeric_limits<double>::epsilon() *
         std::abs(row.value);
}

std::optional<double> order_between(double before, double after, double rounding) {
  if (std::min(std::abs(before), std::abs(after)) <= rounding) return std::nullopt;
  return std::log2(std::abs(before / after));
}

/// The values at the nodes before and after a point. (S) reads the first, and U lies between them.
std::pair<double, double> values_around(const Medium& medium, Point point,
                                        const SolveOptions& options) {
  const Lattice lattice(options.n, medium.box);
  const auto after = [&](double x, double side) {
    const Index node = lattice.node(x);
    return std::min(side, lattice.coordinate(node) < x ? lattice.coordinate(node + 1) : x);
  };
  std::vector points{point};
  if (options.method == Method::paper)
    points.push_back({after(point.x, medium.box.x), after(point.y, medium.box.y)});
  const Vector values = solve_at(medium, points, options);
  return {values.front(), values.back()};
}

/// Doubling n can leave a jump of the medium misplaced by the same amount, level after level, and
/// then the value settles on a wrong limit. So this tries meshes that are not nested, and returns
/// how far their values stray from the trend that the last change and the given order set.
double scatter(const Medium& medium, Point point, Method method, const ConvergenceRow& finest,
               double last, double order) {
  double furthest = 0;
  for (const double fraction : convergence_tuning.other_meshes) {
    const auto size = static_cast<double>(finest.n);
    const Index n = 2 * static_cast<Index>(fraction * size / 2) + 1;
    const double trend = finest.value - last *
                                            (std::pow(size / static_cast<double>(n), order) - 1) /
                                            (std::exp2(order) - 1);
    const auto [low, high] = values_around(medium, point, {n, method});
    furthest = std::max({furthest, low - trend, trend - high});
  }
  return furthest;
}

/// The sum of all later changes, if they shrink with this order from the largest of the last three.
double tail_of(const std::vector<double>& values, double order) {
  const double ratio = std::exp2(order);
  const auto value = values.rbegin();
  double change = 0;
  for (int k = 0; k < 3; ++k)
    change = std::max(change, std::abs(value[k] - value[k + 1]) / std::pow(ratio, k));
  return change / (ratio - 1);
}

/// Uses the last three changes in the value, and trusts no order above `highest_order`.
/// `scatter_of` takes the last change and the order.
void estimate_limit(double highest_order, const std::function<double(double, double)>& scatter_of,
                    Convergence& result) {
  std::vector<double> values(result.rows.size());
  std::ranges::transform(result.rows, values.begin(), &ConvergenceRow::value);
  const auto row = result.rows.rbegin();
  const double last = row[0].value - row[1].value;
  const double middle = row[1].value - row[2].value;
  const double first = row[2].value - row[3].value;
  const double newer = order_between(middle, last, rounding_of(*row)).value_or(0);
  const double older = order_between(first, middle, rounding_of(*row)).value_or(0);
  const bool regular = last * middle > 0 && middle * first > 0 &&
                       std::min(newer, older) > convergence_tuning.least_order &&
                       std::abs(newer - older) < convergence_tuning.order_drift;

  // Without a regular order, assume ½: U is no more regular than that (Theorem 2).
  const double order = regular ? std::min({newer, older, highest_order}) : 0.5;
  const double tail = tail_of(values, order);
  const double noise = scatter_of(last, order);
  result.error_estimate = convergence_tuning.safety * (tail + noise) + rounding_of(*row);

  const bool steady = regular && noise < convergence_tuning.most_scatter * tail;
  if (steady) result.order = newer;
  result.extrapolated = row->value + (steady ? last / (std::exp2(newer) - 1) : 0);
}

/// A feature that falls between the nodes of every mesh changes no value, however much it matters.
/// Only the bracket shows it.
Assessment assess_finest(const Medium& medium, Point point, Method method,
                         const ConvergenceRow& finest, const Effort& effort) {
  return assess_values(medium, {point}, {finest.n, method}, Vector{finest.value}, effort).front();
}

/// Only scheme (S) reads the medium at the sites. The finest lattice has the sites of all the
/// others.
std::vector<Warning> spoilers_of_orders(const Medium& medium, Point point, Method method,
                                        const ConvergenceRow& finest) {
  if (method != Method::paper) return {};
  return sites_on_jump(medium, {point}, finest.n);
}

/// Gives each row its error and its order, once the limit has been estimated.
void complete_rows(std::optional<double> exact, Convergence& result) {
  auto& rows = result.rows;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k].error = std::abs(rows[k].value - exact.value_or(result.extrapolated));
    if (exact && k >= 1) {
      rows[k].order = order_between(rows[k - 1].error, rows[k].error, rounding_of(rows[k]));
    } else if (k >= 2) {
      rows[k].order = order_between(rows[k - 1].value - rows[k - 2].value,
                                    rows[k].value - rows[k - 1].value, rounding_of(rows[k]));
    }
  }
}

void require_levels(Index levels) {
  require(levels >= 4 && levels <= 24, "the levels must number from 4 to 24, not {}", levels);
}

}  // namespace

Convergence converge(const Medium& medium, Point point, const ConvergenceOptions& options) {
  require_levels(options.levels);
  require(
      options.method != Method::polished,
      "the value of the polished method does not depend on a mesh, so it has no order to measure");
  require(!options.exact || std::isfinite(*options.exact), "the exact value at {} is not finite",
          to_string(point));
  const Index coarsest = Lattice(options.coarsest, medium.box).n();
  const Lattice finest(coarsest << (options.levels - 1), medium.box);

  Convergence result;
  std::vector<double> beyond;
  for (Index n = coarsest; n <= finest.n(); n *= 2) {
    const auto [value, next] = values_around(medium, point, {n, options.method});
    result.rows.push_back({n, value});
    beyond.push_back(next);
  }
  const auto scatter_of = [&](double last, double order) {
    return scatter(medium, point, options.method, result.rows.back(), last, order);
  };
  estimate_limit(options.method == Method::paper ? 1 : 2, scatter_of, result);
  double& estimate = result.error_estimate;
  const double value = result.rows.back().value;
  if (const double rise = beyond.back() - value; rise > 0)  // the point is no node
    estimate = std::max(estimate, convergence_tuning.safety * tail_of(beyond, 0.5)) + rise;
  const Assessment checked =
      assess_finest(medium, point, options.method, result.rows.back(),
                    {.least = convergence_tuning.bracket_work, .gap = estimate / value / 2});
  logged(checked.warnings);
  logged(spoilers_of_orders(medium, point, options.method, result.rows.back()));
  const Bracket& bounds = checked.bracket;
  const auto [low, high] = std::minmax(value, result.extrapolated);
  if (low + estimate < bounds.lower || high - estimate > bounds.upper)  // then it is too small
    estimate = std::max(bounds.error_of(low), bounds.error_of(high));
  if (!checked.warnings.empty()) estimate = HUGE_VAL;
  complete_rows(options.exact, result);
  return result;
}

Convergence converge(const FunctionOfN& value_at, const ConvergenceOptions& options) {
  require_levels(options.levels);
  require(options.coarsest >= 1 && options.coarsest <= max_side,
          "the coarsest n must be from 1 to {}, not {}", max_side, options.coarsest);
  require(std::isfinite(options.exact.value_or(0)), "the exact value is not finite");
  Convergence result;
  for (Index level = 0; level < options.levels; ++level) {
    const Index n = options.coarsest << level;
    const double value = value_at(n);
    require(std::isfinite(value), "the value at n = {} is {}", n, value);
    result.rows.push_back({n, value});
  }
  estimate_limit(
      HUGE_VAL, [](double, double) { return 0.0; }, result);
  complete_rows(options.exact, result);
  return result;
}

std::vector<Warning> warnings_for(const Medium& medium, Point point,
                                  const ConvergenceOptions& options, const Convergence& result) {
  std::vector<Warning> warnings;
  if (!std::isfinite(result.error_estimate))
    warnings = assess_finest(medium, point, options.method, result.rows.back(), {}).warnings;
  add_new(warnings, spoilers_of_orders(medium, point, options.method, result.rows.back()));
  return logged(warnings);
}

// Under the law, n × error grows by the same amount at each doubling.
double next_order_of_log_law(double first, double second) {
  return std::log2(second / (second - first / 4));
}

}  // namespace dlpp
