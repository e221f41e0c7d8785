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
  Index coarsest = 250;
  Index levels = 6;               ///< n doubles from one level to the next; at least 4
  std::optional<double> exact{};  ///< the true value, if it is known
};

struct ConvergenceRow {
  Index n = 0;
  double value = 0;
  /// |value - exact| or, if the exact value is not known, |value - extrapolated|. Without an
  /// order, that is 0 on the finest level and says nothing; see error_estimate.
  double error = 0;
  /// log₂ of the ratio of the last two errors or, if the exact value is not known, of the last two
  /// changes in the value. There is none in the first rows, nor at the level of rounding.
  std::optional<double> order{};
};

struct Convergence {
  std::vector<ConvergenceRow> rows;
  /// The observed order, if the last changes in the value shrink steadily enough to have one.
  std::optional<double> order{};
  /// Richardson's extrapolation with that order; without one, the value on the finest level.
  double extrapolated = 0;
  /// A cautious estimate, not a proved bound, of the error of that and of the finest value. It
  /// is never less than their distance from the bracket, and is infinite if assess() warns of the
  /// finest value.
  double error_estimate = 0;
};

Convergence converge(const Medium& medium, Point point, const ConvergenceOptions& options = {});

/// Any function from n to a value. Unlike a std::function it cannot be made from {}, which
/// therefore stays a medium.
struct FunctionOfN : std::function<double(Index n)> {
  template <std::invocable<Index> Function>
  FunctionOfN(Function value_at) : function(std::move(value_at)) {}
};

/// The same for a method of your own, so options.method is not read. The function is called once
/// for each level. No bracket checks the error estimate, which rests on those values alone.
Convergence converge(const FunctionOfN& value_at, const ConvergenceOptions& options = {});

/// Why converge(medium, point, options) gave no error estimate in `result`, if it gave none; and
/// whether rounding on a jump spoils its orders, which leaves the estimate as it is.
std::vector<Warning> warnings_for(const Medium& medium, Point point,
                                  const ConvergenceOptions& options, const Convergence& result);

/// An error of the form h(a ln(1/h) + b) has no one order. Given two errors, at n and 2n, this is
/// the order that such a law must show from 2n to 4n.
double next_order_of_log_law(double first, double second);

}  // namespace dlpp
