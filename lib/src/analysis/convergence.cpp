#include <dlpp/analysis/convergence.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include <dlpp/model/lattice.hpp>

#include "base/require.hpp"

namespace dlpp {
namespace {

/// What rounding can add up to along a path of the sweep.
double rounding_of(const ConvergenceRow& row) {
  return 4 * static_cast<double>(row.n) * std::numeric_limits<double>::epsilon() * row.value;
}

std::optional<double> order_between(double before, double after, double rounding) {
  if (std::min(std::abs(before), std::abs(after)) <= rounding) return std::nullopt;
  return std::log2(std::abs(before / after));
}

/// Uses the last three changes in the value, and never the exact one.
void estimate_limit(Convergence& result, double formal_order) {
  const auto row = result.rows.rbegin();
  const double last = row[0].value - row[1].value;
  const double middle = row[1].value - row[2].value;
  const double first = row[2].value - row[3].value;
  const auto newer = order_between(middle, last, rounding_of(*row));
  const auto older = order_between(first, middle, rounding_of(*row));
  const bool steady = newer && older && last * middle > 0 && middle * first > 0 && *newer > 0.2 &&
                      std::abs(*newer - *older) < 0.25;

  // Without a steady order, assume ½: U is no more regular than that (Theorem 2).
  const double ratio = std::exp2(steady ? std::min({*newer, *older, formal_order}) : 0.5);
  const double change =
      std::max({std::abs(last), std::abs(middle) / ratio, std::abs(first) / (ratio * ratio)});
  constexpr double safety = 2;
  result.error_estimate = safety * change / (ratio - 1) + rounding_of(*row);
  result.order = steady ? newer : std::nullopt;
  result.extrapolated = row->value + (steady ? last / (std::exp2(*newer) - 1) : 0);
}

}  // namespace

Convergence converge(const Medium& medium, Point point, const ConvergenceOptions& options) {
  require(options.levels >= 4 && options.levels <= 24,
          "the levels must number from 4 to 24, not {}", options.levels);
  require(!options.exact || std::isfinite(*options.exact), "the exact value at {} is not finite",
          to_string(point));
  const Index coarsest = Lattice(options.coarsest, medium.box).n();
  const Lattice finest(coarsest << (options.levels - 1), medium.box);

  Convergence result;
  for (Index n = coarsest; n <= finest.n(); n *= 2) {
    result.rows.push_back({n, solve_at(medium, point, {.n = n, .method = options.method})});
  }
  estimate_limit(result, options.method == Method::paper ? 1 : 2);

  auto& rows = result.rows;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k].error = std::abs(rows[k].value - options.exact.value_or(result.extrapolated));
    if (options.exact && k >= 1) {
      rows[k].order = order_between(rows[k - 1].error, rows[k].error, rounding_of(rows[k]));
    } else if (k >= 2) {
      rows[k].order = order_between(rows[k - 1].value - rows[k - 2].value,
                                    rows[k].value - rows[k - 1].value, rounding_of(rows[k]));
    }
  }
  return result;
}

// Under the law, n × error grows by the same amount at each doubling.
double next_order_of_log_law(double first, double second) {
  return std::log2(second / (second - first / 4));
}

}  // namespace dlpp
