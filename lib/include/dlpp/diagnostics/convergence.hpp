// How a solver's value at a point, or any other function of n, behaves as n doubles.
#pragma once

#include <concepts>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

struct ConvergenceOptions {
  Method method = Method::paper;
  Index coarsest = 250;           ///< the n of the first level
  Index levels = 6;               ///< from 4 to 24; n doubles from one level to the next
  std::optional<double> exact{};  ///< the true value, if it is known
};

struct ConvergenceRow {
  Index n = 0;
  double value = 0;
  /// |value - exact| or, if the exact value is not known, |value - extrapolated|. If no order was
  /// observed, the latter is 0 on the finest level, so use Convergence::error_estimate instead.
  double error = 0;
  /// log₂ of the ratio of the last two errors or, if the exact value is not known, of the last two
  /// changes in the value. It is empty in the first rows, and when these are as small as rounding.
  std::optional<double> order{};
};

struct Convergence {
  std::vector<ConvergenceRow> rows;
  /// The observed order, if the last changes in the value shrink steadily enough to have one.
  std::optional<double> order{};
  /// Richardson's extrapolation with `order` or, if there is none, the value on the finest level.
  double extrapolated = 0;
  /// A cautious estimate, not a proved bound, of the error of `extrapolated` and of the finest
  /// value. It is never less than their distance from the bracket on U, and is infinite if assess()
  /// warns about the finest value.
  double error_estimate = 0;
};

/// Solves at the point on each level, and estimates the order of convergence and the limit. Throws
/// InputError for the polished method, which has no mesh.
Convergence converge(const Medium& medium, Point point, const ConvergenceOptions& options = {});

/// Any function from n to a value. Unlike a std::function it cannot be constructed from {}, so {}
/// as the first argument of converge() still means the default medium.
struct FunctionOfN : std::function<double(Index n)> {
  template <std::invocable<Index> Function>
  FunctionOfN(Function value_at) : function(std::move(value_at)) {}
};

/// Estimates the order and the limit of a method of your own, by calling `value_at` once for each
/// level. It ignores `options.method`, and no bracket checks the error estimate.
Convergence converge(const FunctionOfN& value_at, const ConvergenceOptions& options = {});

/// Explains why converge(medium, point, options) left an infinite error estimate in `result`, if it
/// did. It also warns if rounding on a jump spoils the orders, which leaves the estimate as it is.
std::vector<Warning> warnings_for(const Medium& medium, Point point,
                                  const ConvergenceOptions& options, const Convergence& result);

/// Given the errors at n and 2n, returns the order that must be observed from 2n to 4n if the error
/// has the form h(a ln(1/h) + b). Such an error has no single order.
double next_order_of_log_law(double first, double second);

}  // namespace dlpp
